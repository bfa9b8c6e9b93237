// The fields of each table by version, and which of version 3's a scenario has a use for.
import type { Scenario, TableName } from "../model/scenario.ts";
import { has } from "../model/versions.ts";
import { cellReader } from "./cell-text.ts";
import { type Field, list, number, olderFieldsOf, optional } from "./fields.ts";
import { type Row, rowsOf } from "./tables.ts";

const flag = (key: string, label: string, help: string): Field => ({
  key,
  label,
  kind: "flag",
  ...optional(help, "no"),
});

type Test = (scenario: Scenario) => boolean;
const never: Test = () => false;
const isAgile: Test = ({ satellites }) => satellites.some(({ setup }) => setup.twoAxis);
const hasBattery: Test = ({ satellites }) => satellites.some(({ battery }) => battery);
const squints: Test = ({ modes }) => modes.some(({ squintsDeg }) => squintsDeg);
const hasUplink: Test = ({ stations }) => stations.some(({ uplink }) => uplink);
const hasAreas: Test = ({ orders }) => !!orders?.some(({ area }) => area);
const onlyWhere = (applies: Test, ...fields: Field[]): Field[] => fields.map((field) => ({ ...field, applies }));

const SQUINT_HELP = "From broadside, and positive forwards.";
const SQUINT_LIMITS = onlyWhere(
  squints,
  number("minSquintDeg", "Min squint", "°", optional(SQUINT_HELP)),
  number("maxSquintDeg", "Max squint", "°", optional(SQUINT_HELP)),
);

const VERSION_3_FIELDS: Partial<Record<TableName, Field[]>> = {
  modes: [
    ...onlyWhere(isAgile, {
      key: "squintsDeg",
      label: "Squints",
      unit: "°",
      kind: "numbers",
      ...optional(`A point gets an opportunity at each, such as -15; 0; 15. ${SQUINT_HELP}`, "0"),
    }),
    ...onlyWhere(never, number("beamDeg", "Beam", "°", optional("Its width across the track, in place of the swath."))),
    ...onlyWhere(
      hasBattery,
      number("powerW", "Power", "W", optional("What it draws, in place of the satellite's imaging load.")),
    ),
  ],
  satellites: [
    ...onlyWhere(
      isAgile,
      flag("setup.twoAxis", "Two axes", "It turns in any direction, and not only across the track."),
      number("setup.slewDegPerS2", "Acceleration", "°/s²", optional("With none, it turns at its full rate at once.")),
      number("setup.leastS", "Least set-up", "s", optional("No set-up is shorter.", "0")),
      number(
        "profile.imagingS",
        "Imaging time",
        "s/orbit",
        optional("The most in any one orbit, of all modes.", "no limit"),
      ),
    ),
    ...onlyWhere(
      hasBattery,
      number(
        "battery.capacityWh",
        "Battery",
        "Wh",
        optional("Its capacity. A battery also needs its three powers.", "none"),
      ),
      number("battery.floorWh", "Floor", "Wh", optional("No acquisition takes the charge below this.", "0")),
      number("battery.initialWh", "Charge at start", "Wh", optional("Telemetry can correct it.", "full")),
      number("battery.chargeW", "Solar power", "W", optional("What it gains outside eclipses.")),
      number("battery.idleW", "Idle load", "W", optional("What it always draws.")),
      number("battery.imagingW", "Imaging load", "W", optional("What an acquisition draws on top.")),
    ),
    ...onlyWhere(
      hasUplink,
      number(
        "commandLeadS",
        "Command lead",
        "s",
        optional("From the present to the first contact that can carry a new plan.", "0"),
      ),
      number("relayS", "Relay", "s", optional("A relay brings it a new plan this soon.", "none")),
    ),
    ...onlyWhere(
      never,
      number("minLookDeg", "Min look", "°", optional("From nadir.")),
      number("maxLookDeg", "Max look", "°", optional("From nadir.")),
    ),
  ],
  stations: [
    flag("uplink", "Uplink", "It can send a satellite its plan. A campaign's replan then waits for such a contact."),
  ],
  orders: [
    ...onlyWhere(
      hasAreas,
      flag("mixPasses", "Mix passes", "The strips of an area may be both ascending and descending."),
    ),
    ...onlyWhere(
      never,
      list("modes", "Any of the modes", {
        refersTo: "modes",
        ...optional("Several, with commas between. They count in place of Mode."),
      }),
    ),
    ...SQUINT_LIMITS,
  ],
  requests: SQUINT_LIMITS,
  opportunities: onlyWhere(squints, number("squintDeg", "Squint", "°", optional(SQUINT_HELP, "0"))),
};

const isOfPeaks = ({ key }: Field): boolean => /^profile\.(peak|triplet|spotlightEquivalentS)/.test(key);
const hasPeaks: Test = (scenario) => scenario.satellites.some(({ profile }) => profile.peak) || !isAgile(scenario);

/** The fields of a table in a scenario's version. */
export function fieldsOf(scenario: Pick<Scenario, "version">, table: TableName): Field[] {
  const older = olderFieldsOf(scenario, table);
  return has(scenario, "agility") ? [...older, ...(VERSION_3_FIELDS[table] ?? [])] : older;
}

/** Those that the editor shows unasked. */
export function fieldsInUse(scenario: Scenario, table: TableName): Field[] {
  const rows: Row[] = rowsOf(scenario, table);
  return fieldsOf(scenario, table).filter((field) => {
    if (isOfPeaks(field)) return !has(scenario, "agility") || hasPeaks(scenario);
    const valueOfCell = cellReader(field);
    return !field.applies || field.applies(scenario) || rows.some((row) => valueOfCell(row) !== undefined);
  });
}
