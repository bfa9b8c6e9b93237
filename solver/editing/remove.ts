import type { Order } from "../model/order.ts";
import {
  TABLE_NAMES,
  type Contact,
  type Opportunity,
  type Request,
  type Scenario,
  type TableName,
} from "../model/scenario.ts";
import { followsFromOrder, has, historyOf } from "../model/versions.ts";
import { keepingAccessCurrent } from "./geometry.ts";
import { followInPast } from "./past-references.ts";
import {
  changeIdLists,
  changeRows,
  countOf,
  referenceOf,
  REFERENCES,
  ROW_NOUNS,
  rowsOf,
  shownRowsOf,
} from "./tables.ts";

interface Removal {
  scenario: Scenario;
  /** What goes with the rows, one sentence each. It is empty where nothing else changes. */
  consequences: string[];
}

function removeWithDependants(scenario: Scenario, table: TableName, ids: ReadonlySet<string>): Scenario {
  if (ids.size === 0) return scenario;
  let next = changeRows(scenario, table, (row) => (ids.has(row.id) ? undefined : row));
  next = followInPast(next, table, (id) => (ids.has(id) ? undefined : id));
  if (table === "orders" && has(next, "regions") && next.regions)
    next = { ...next, regions: next.regions.filter(({ order }) => !ids.has(order!)) };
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
    const count = other === table ? 0 : shownRowsOf(scenario, other).length - shownRowsOf(next, other).length;
    return count > 0 ? [`${countOf(count, other)} will be deleted too.`] : [];
  });
  const tell = (count: number, consequence: string, of: TableName = "requests"): void => {
    if (count > 0) consequences.push(`${countOf(count, of)} ${consequence}.`);
  };

  if (next.requests !== scenario.requests)
    tell(splitRequestsCut(scenario, next), "will be left in a split request that has lost a scene");
  if (table === "users") {
    const losesUser = ({ user }: Request | Order): boolean => user !== undefined && ids.has(user);
    const withoutUser = <Row extends Request | Order>({ user: _user, ...row }: Row): Row => row as Row;
    tell(next.requests.filter(losesUser).length, "will have no user, and so no quota");
    for (const own of ["orders", "requests"] as const)
      next = changeRows(next, own, (row) => (losesUser(row) ? withoutUser(row) : row));
  }
  // A list stays, even empty: dropping it would allow every row.
  const [narrowed, lists] = changeIdLists(next, table, (listed) => listed.filter((id) => !ids.has(id)));
  const stranded = lists.filter((list) => list.length === 0).length;
  const owners = table === "modes" ? "satellites" : "requests";
  tell(lists.length - stranded, `will have fewer allowed ${table}`, owners);
  tell(stranded, `will have no allowed ${ROW_NOUNS[table]} left`, owners);
  const forgotten = (historyOf(scenario)?.onBoard?.length ?? 0) - (historyOf(next)?.onBoard?.length ?? 0);
  tell(forgotten, "will no longer count as on board");
  return { scenario: keepingAccessCurrent(scenario, narrowed), consequences };
}

/** As `removeRows`, but for a deletion by the planner: a window is noted, so that access computation leaves it out. */
export function deleteForGood(scenario: Scenario, table: TableName, ids: ReadonlySet<string>): Removal {
  const removal = removeRows(scenario, table, ids);
  if (
    table === "requests" &&
    scenario.requests.some((request) => ids.has(request.id) && followsFromOrder(scenario, request))
  )
    removal.consequences.push(
      "A request that an order gives comes back when access is computed. To be rid of it, change or delete the order.",
    );
  if (table !== "opportunities" && table !== "contacts") return removal;
  const rows: (Opportunity | Contact)[] = scenario[table];
  const notes = rows
    .filter(({ id }) => ids.has(id))
    .map(({ satellite, start, end, ...row }) => ({
      satellite,
      ...(table === "opportunities"
        ? { request: (row as Opportunity).request }
        : { station: (row as Contact).station }),
      start,
      end,
    }));
  return {
    ...removal,
    scenario: { ...removal.scenario, deletedWindows: [...(scenario.deletedWindows ?? []), ...notes] },
  };
}
