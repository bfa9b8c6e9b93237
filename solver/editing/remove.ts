import { TABLE_NAMES, type Request, type Scenario, type TableName } from "../model/scenario.ts";
import { keepingAccessCurrent } from "./geometry.ts";
import { REFERENCES, changeRows, countOf, referenceOf, rowsOf } from "./tables.ts";

interface Removal {
  scenario: Scenario;
  /** What goes with the rows, one sentence each. It is empty where nothing else changes. */
  consequences: string[];
}

function removeWithDependants(scenario: Scenario, table: TableName, ids: ReadonlySet<string>): Scenario {
  if (ids.size === 0) return scenario;
  let next = changeRows(scenario, table, (row) => (ids.has(row.id) ? undefined : row));
  for (const reference of REFERENCES) {
    // A request outlives its user.
    if (reference.to !== table || table === "users") continue;
    const dependants = rowsOf(next, reference.table).filter((row) => ids.has(referenceOf(row, reference.field)));
    next = removeWithDependants(next, reference.table, new Set(dependants.map(({ id }) => id)));
  }
  return next;
}

function splitRequestsCut(before: Scenario, after: Scenario): number {
  const kept = new Set(after.requests);
  const groupsCut = new Set(before.requests.filter((request) => !kept.has(request)).map(({ group }) => group));
  return after.requests.filter(({ group }) => group !== undefined && groupsCut.has(group)).length;
}

/** Removes rows and whatever cannot stand without them. */
export function removeRows(scenario: Scenario, table: TableName, ids: ReadonlySet<string>): Removal {
  let next = removeWithDependants(scenario, table, ids);
  const consequences = TABLE_NAMES.flatMap((other) => {
    const count = other === table ? 0 : rowsOf(scenario, other).length - rowsOf(next, other).length;
    return count > 0 ? [`${countOf(count, other)} will be deleted too.`] : [];
  });
  const tell = (count: number, consequence: string): void => {
    if (count > 0) consequences.push(`${countOf(count, "requests")} ${consequence}.`);
  };
  const changeRequests = (
    affected: (request: Request) => boolean,
    change: (request: Request) => Request,
  ): Request[] => {
    const changed: Request[] = [];
    next = changeRows(next, "requests", (request) => {
      if (!affected(request)) return request;
      changed.push(change(request));
      return changed.at(-1);
    });
    return changed;
  };

  if (next.requests !== scenario.requests)
    tell(splitRequestsCut(scenario, next), "will be left in a split request that has lost a scene");
  if (table === "users") {
    const changed = changeRequests(
      ({ user }) => user !== undefined && ids.has(user),
      ({ user: _user, ...request }) => request,
    );
    tell(changed.length, "will have no user, and so no quota");
  }
  if (table === "stations") {
    const changed = changeRequests(
      ({ stations = [] }) => stations.some((id) => ids.has(id)),
      (request) => ({ ...request, stations: request.stations!.filter((id) => !ids.has(id)) }),
    );
    // The list stays, empty: dropping it would let a restricted image go to every station.
    const stranded = changed.filter(({ stations }) => stations!.length === 0).length;
    tell(changed.length - stranded, "will have fewer allowed stations");
    tell(stranded, "will have no allowed station left");
  }
  return { scenario: keepingAccessCurrent(scenario, next), consequences };
}
