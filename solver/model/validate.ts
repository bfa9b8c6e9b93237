import type { z } from "zod";
import { InputError, type Fault } from "./errors.ts";
import { faultAt, quoted, shapeFaults, valueAt } from "./faults.ts";
import { checkHistory } from "./history-faults.ts";
import { LIMITS } from "./limits.ts";
import type { Order } from "./order.ts";
import { acquisitionSchema, downlinkSchema, peakWindowSchema, PLAN_VERSION, planSchema, type Plan } from "./plan.ts";
import { checkRegions } from "./regions.ts";
import {
  rowSchemasOf,
  SCENARIO_SCHEMAS,
  SCENARIO_VERSION,
  tableNamesOf,
  type Interval,
  type Request,
  type Scenario,
  type TableName,
} from "./scenario.ts";
import { checkSpacecraft } from "./spacecraft-faults.ts";
import { MS_PER_DAY, msOf, spanOf } from "./time.ts";
import { has, meaningOf } from "./versions.ts";

const MOST_FAULTS = 200;
const PLAN_ROW_SCHEMAS = { acquisitions: acquisitionSchema, peakWindows: peakWindowSchema, downlinks: downlinkSchema };

/** Checks tables row by row, so that a million bad rows cost no more than the first few. */
function documentFaults(
  schema: z.ZodType,
  tables: Partial<Record<string, z.ZodType>>,
  data: unknown,
  most: number,
): Fault[] {
  if (typeof data !== "object" || data === null || Array.isArray(data)) return shapeFaults(schema, data);
  const header: Record<string, unknown> = { ...data };
  const faults: Fault[] = [];
  for (const [table, rowSchema] of Object.entries(tables)) {
    const rows = header[table];
    if (!Array.isArray(rows)) continue;
    header[table] = [];
    const limit = (LIMITS as Record<string, number>)[table] ?? Infinity;
    if (rows.length > limit) {
      const [found, allowed] = [rows.length, limit].map((count) => count.toLocaleString("en"));
      return [faultAt(data, [table], `has ${found} rows, and the limit is ${allowed}`)];
    }
    for (let row = 0; row < rows.length && faults.length < most; row++)
      if (!rowSchema!.safeParse(rows[row]).success)
        faults.push(...shapeFaults(rowSchema!, data, [table, row]).slice(0, most));
  }
  return [...shapeFaults(schema, header), ...faults];
}

function relationFaults(scenario: Scenario, most: number): Fault[] {
  const faults: Fault[] = [];
  const fail = (path: Fault["path"], cause: string): void => {
    if (faults.length < most) faults.push(faultAt(scenario, path, cause));
  };
  const rowOfId = {} as Record<TableName, Map<string, number>>;
  for (const table of tableNamesOf(scenario)) {
    const seen = (rowOfId[table] = new Map());
    scenario[table]?.forEach(({ id }, row) => {
      if (seen.has(id)) fail([table, row, "id"], `duplicate id, already used by ${table}[${seen.get(id)}]`);
      else seen.set(id, row);
    });
  }
  const refer = (table: TableName, id: string, ...path: Fault["path"]): void => {
    if (!rowOfId[table].has(id)) fail(path, `${quoted(id)} is not one of the ${table}`);
  };
  const ordered = (interval: Interval, ...path: Fault["path"]): void => {
    if (msOf(interval.end) <= msOf(interval.start)) fail([...path, "end"], "must be after the start");
  };

  ordered(scenario.horizon, "horizon");
  const { startMs, endMs } = spanOf(scenario.horizon);
  if (endMs - startMs > LIMITS.horizonDays * MS_PER_DAY)
    fail(["horizon", "end"], `the horizon is longer than the limit of ${LIMITS.horizonDays} days`);
  scenario.modes.forEach(({ minIncidenceDeg = 0, maxIncidenceDeg = 90 }, row) => {
    if (minIncidenceDeg > maxIncidenceDeg) fail(["modes", row, "maxIncidenceDeg"], "must be at least minIncidenceDeg");
  });
  scenario.satellites.forEach(({ profile, unavailable }, row) => {
    if (profile.triplet && !profile.peak) fail(["satellites", row, "profile", "triplet"], "needs a peak profile too");
    unavailable?.forEach((period, index) => ordered(period, "satellites", row, "unavailable", index));
  });
  const demanding = ["requests", "orders"] as const;
  for (const table of demanding)
    scenario[table]?.forEach((request: Request | Order, row) => {
      if (request.mode === undefined) fail([table, row, "mode"], "is missing");
      else if ("modes" in request && table === "orders")
        request.modes?.forEach((mode, index) => refer("modes", mode, table, row, "modes", index));
      else refer("modes", request.mode, table, row, "mode");
      // With no users table there are no quotas, and a user is only a label.
      if (request.user && scenario.users) refer("users", request.user, table, row, "user");
      request.stations?.forEach((station, index) => refer("stations", station, table, row, "stations", index));
      if (request.window) ordered(request.window, table, row, "window");
    });
  scenario.opportunities.forEach((opportunity, row) => {
    refer("requests", opportunity.request, "opportunities", row, "request");
    refer("satellites", opportunity.satellite, "opportunities", row, "satellite");
    ordered(opportunity, "opportunities", row);
  });
  scenario.contacts.forEach((contact, row) => {
    refer("satellites", contact.satellite, "contacts", row, "satellite");
    refer("stations", contact.station, "contacts", row, "station");
    ordered(contact, "contacts", row);
  });

  scenario.satellites.forEach(({ modes }, row) =>
    modes?.forEach((mode, index) => refer("modes", mode, "satellites", row, "modes", index)),
  );
  scenario.stations.forEach(({ unavailable }, row) =>
    unavailable?.forEach((period, index) => ordered(period, "stations", row, "unavailable", index)),
  );
  for (const table of demanding)
    scenario[table]?.forEach(({ satellites, minIncidenceDeg = 0, maxIncidenceDeg = 90 }: Request | Order, row) => {
      satellites?.forEach((satellite, index) => refer("satellites", satellite, table, row, "satellites", index));
      if (minIncidenceDeg > maxIncidenceDeg) fail([table, row, "maxIncidenceDeg"], "must be at least minIncidenceDeg");
    });
  scenario.orders?.forEach(({ target, area }, row) => {
    if (!target === !area)
      fail(
        ["orders", row, "target"],
        target ? "must be left out where there is an area" : "is missing, and so is the area",
      );
  });
  scenario.satellites.forEach(({ ephemeris }, row) =>
    ephemeris?.segments.forEach(({ states }, segment) => {
      const late = states.findIndex((state, index) => index > 0 && state[0] <= states[index - 1][0]);
      if (late > 0)
        fail(
          ["satellites", row, "ephemeris", "segments", segment, "states", late],
          "must be later than the state before it",
        );
    }),
  );
  if (has(scenario, "regions")) {
    checkRegions(scenario, fail);
    checkSpacecraft(scenario, fail);
  }
  if (scenario.history) checkHistory(scenario, scenario.history, fail);
  return faults;
}

/** The first faults of a would-be scenario. References are checked once every field has the right shape. */
export function scenarioFaults(data: unknown, most: number = MOST_FAULTS): Fault[] {
  const { version } = (data ?? {}) as { version?: unknown };
  const faults = documentFaults(
    (typeof version === "number" && SCENARIO_SCHEMAS[version as Scenario["version"]]) || SCENARIO_SCHEMAS[1],
    rowSchemasOf(version),
    data,
    most,
  );
  return faults.length > 0 ? faults : relationFaults(meaningOf(data as Scenario), most);
}

export function checkFormat(data: unknown, kind: "scenario" | "plan" | "campaign", knownVersion: number): void {
  const { format, version } = (data ?? {}) as { format?: unknown; version?: unknown };
  if (format !== `sarplan-${kind}`) {
    const cause = format === undefined ? "is missing" : `is ${quoted(format)}`;
    throw new InputError(`This is not a Sarplan ${kind}:`, [
      faultAt(data, ["format"], `${cause}, and must be "sarplan-${kind}"`),
    ]);
  }
  if (typeof version === "number" && version > knownVersion)
    throw new InputError(
      `This ${kind} has format version ${version}, from a newer Sarplan. ` +
        `This one reads up to version ${knownVersion}: upgrade it to open the file.`,
    );
}

/** Many programs write null for a field that they leave out. */
function withoutNulls(value: unknown, depth = 0): unknown {
  if (typeof value !== "object" || value === null || depth > LIMITS.nestingDepth) return value;
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item, depth + 1));
  const kept = Object.entries(value).filter(([, field]) => field !== null);
  return Object.fromEntries(kept.map(([key, field]) => [key, withoutNulls(field, depth + 1)]));
}

/** Fields that Sarplan does not know are kept. */
export function parseScenario(data: unknown): Scenario {
  checkFormat(data, "scenario", SCENARIO_VERSION);
  let faults = scenarioFaults(data);
  if (faults.some(({ path }) => typeof path.at(-1) === "string" && valueAt(data, path) === null)) {
    data = withoutNulls(data);
    faults = scenarioFaults(data);
  }
  if (faults.length > 0) throw new InputError("The scenario is not valid:", faults);
  return data as Scenario;
}

/** Checks a plan's shape. Whether it obeys the rules is for `checkPlan`. */
export function parsePlan(data: unknown): Plan {
  checkFormat(data, "plan", PLAN_VERSION);
  const plan = data as Plan;
  const schema = has(plan, "history") ? planSchema : planSchema.omit({ unmet: true });
  const faults = documentFaults(schema, PLAN_ROW_SCHEMAS, data, MOST_FAULTS);
  if (faults.length > 0) throw new InputError("The plan is not well formed:", faults);
  return { ...plan, peakWindows: plan.peakWindows ?? [], downlinks: plan.downlinks ?? [] };
}

export function checkSettings(schema: z.ZodType, settings: unknown): void {
  const faults = shapeFaults(schema, settings);
  if (faults.length > 0) throw new InputError("The settings are not valid:", faults);
}
