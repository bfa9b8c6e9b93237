import { DEFAULT_MODES, defaultSatellite } from "../geometry/examples/defaults.ts";
import { highestUsed, idCounter } from "../model/ids.ts";
import type { Interval, Scenario, TableName } from "../model/scenario.ts";
import { toIso } from "../model/time.ts";
import { ROW_NOUNS, rowsOf, type Row } from "./tables.ts";

const ID_PREFIXES: Record<TableName, string> = {
  modes: "MODE",
  satellites: "SAT",
  stations: "GS",
  users: "USER",
  orders: "O",
  requests: "R",
  opportunities: "D",
  contacts: "C",
};

export function blankScenario(name: string, horizon: Interval): Scenario {
  return {
    format: "sarplan-scenario",
    version: 3,
    name,
    horizon,
    modes: DEFAULT_MODES,
    satellites: [],
    stations: [],
    requests: [],
    opportunities: [],
    contacts: [],
  };
}

export function freshIds(scenario: Scenario, table: TableName, alsoTaken: string[] = []): () => string {
  const prefix = ID_PREFIXES[table];
  // The scenes of an area go by their group's id, and a single order's request by the order's.
  const namesakes =
    table === "requests" || table === "orders"
      ? [...rowsOf(scenario, "orders"), ...scenario.requests, ...scenario.requests.map(({ group }) => ({ id: group }))]
      : [];
  return idCounter(
    prefix,
    [...rowsOf(scenario, table), ...namesakes, ...alsoTaken.map((id) => ({ id }))],
    highestUsed(scenario, prefix),
  );
}

/** The usual size of an image, by mode: the mode's own figure, or else that of its first request. */
export function standardSizes({ modes, requests }: Scenario): (modeId: string) => number | undefined {
  const sizes = new Map<string, number | undefined>();
  return (modeId) => {
    if (!sizes.has(modeId))
      sizes.set(
        modeId,
        modes.find(({ id }) => id === modeId)?.sizeMbit ?? requests.find(({ mode }) => mode === modeId)?.sizeMbit,
      );
    return sizes.get(modeId);
  };
}

/** A well-formed row to start from. */
export function blankRow(scenario: Scenario, table: TableName, id: string): Row {
  const first = (other: TableName): string => rowsOf(scenario, other)[0]?.id ?? ROW_NOUNS[other];
  const { start } = scenario.horizon;
  const lasting = (seconds: number): Interval => ({ start, end: toIso(Date.parse(start) + 1000 * seconds) });
  switch (table) {
    case "modes":
      return { ...DEFAULT_MODES[1], id };
    case "satellites":
      return defaultSatellite(id);
    case "stations":
      return { id, minElevationDeg: 5 };
    case "users":
      return { id };
    case "orders": {
      // With no priority it would outrank all that have one.
      const priority = [...rowsOf(scenario, "orders"), ...scenario.requests].reduce(
        (lowest, row) => Math.max(lowest, row.priority ?? 1),
        1,
      );
      return { id, mode: first("modes"), target: { latDeg: 0, lonDeg: 0 }, ...(priority > 1 && { priority }) };
    }
    case "requests":
      return { id, mode: first("modes"), sizeMbit: DEFAULT_MODES[0].sizeMbit! };
    case "opportunities":
      return {
        id,
        request: first("requests"),
        satellite: first("satellites"),
        ...lasting(10),
        side: "right",
        lookAngleDeg: 30,
      };
    case "contacts":
      return { id, satellite: first("satellites"), station: first("stations"), ...lasting(600) };
  }
}
