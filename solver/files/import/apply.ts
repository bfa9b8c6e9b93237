import { notingGeometry } from "../../editing/geometry.ts";
import { removeRows } from "../../editing/remove.ts";
import { countOf, rowsOf, withRows, type Row } from "../../editing/tables.ts";
import { isAccessStale } from "../../geometry/digest.ts";
import { samePassFinder } from "../../geometry/merge.ts";
import { indexById } from "../../model/collections.ts";
import { highestUsed, idCounter } from "../../model/ids.ts";
import { LIMITS } from "../../model/limits.ts";
import {
  TABLE_NAMES,
  type Contact,
  type Opportunity,
  type Request,
  type Scenario,
  type TableName,
} from "../../model/scenario.ts";
import { followsFromOrder } from "../../model/versions.ts";
import { upgradeScenario } from "../../operations/upgrade.ts";
import { tooMany } from "../limits.ts";
import { Ids } from "./rows/names.ts";
import type { ImportBatch, ImportKind, NewWindow } from "./types.ts";

type Window = Opportunity | Contact;

export interface ImportOutcome {
  scenario: Scenario;
  /** What is added, replaced and deleted, one phrase each, such as "12 requests added". */
  changes: string[];
  /** What else the import brings about, one sentence each. */
  consequences: string[];
}

export const tableOfKind = (kind: ImportKind): TableName => (kind === "orbits" ? "satellites" : kind);

/**
 * Gives imported windows their ids, and finds the rows that they would double or call off. A window with no id takes over the
 * pass that it overlaps. One with an id displaces only a computed window of its pass.
 */
function placeWindows(
  rows: Window[],
  incoming: NewWindow<Window>[],
  calledOff: NonNullable<ImportBatch["cancelledWindows"]>,
  prefix: string,
  highest?: number,
): { placed: Window[]; doubled: Set<string> } {
  const samePass = samePassFinder(rows);
  const ids = new Ids(rows.map(({ id }) => id));
  const nextId = idCounter(prefix, [...rows, ...incoming], highest);
  const taken = new Set(incoming.flatMap(({ id }) => (id ? (ids.find(id) ?? id) : [])));
  const doubled = new Set(
    calledOff.flatMap((window) =>
      window.id
        ? (ids.find(window.id) ?? [])
        : samePass(window as Window).flatMap(({ id, computed }) => (computed ? [] : id)),
    ),
  );
  const placed = incoming.map(({ id: given, ...window }) => {
    const earlier = samePass(window as Window).filter(({ computed }) => computed || !given);
    for (const { id } of earlier) doubled.add(id);
    const id = given ? (ids.find(given) ?? given) : (earlier.find((row) => !taken.has(row.id))?.id ?? nextId());
    taken.add(id);
    return { id, ...window } as Window;
  });
  return { placed, doubled };
}

function outdatedWindows(before: Scenario, after: Scenario): string[] {
  const earlier = indexById(before.requests);
  const aimOf = ({ mode, target }: Request): string => `${mode} ${target?.latDeg} ${target?.lonDeg}`;
  const moved = indexById(
    after.requests.filter((row) => earlier.get(row.id)?.target && aimOf(earlier.get(row.id)!) !== aimOf(row)),
  );
  const stranded = after.opportunities.filter(({ request, computed }) => !computed && moved.has(request)).length;
  if (stranded > 0)
    return [
      `Requests change their place or mode under ${countOf(stranded, "opportunities")} that access computation did not make: compute access, and have it replace imported windows.`,
    ];
  return isAccessStale(after) && !isAccessStale(before)
    ? ["The geometry changes: compute access again afterwards."]
    : [];
}

/** The scenario with a batch in it. Rows and tables that do not change keep their identity. */
export function applyImport(given: Scenario, kind: ImportKind, batch: ImportBatch, replace = false): ImportOutcome {
  const { scenario, changes: upgrades } = batch.needsVersion2
    ? upgradeScenario(given)
    : { scenario: given, changes: [] };
  let next = scenario;
  const changes: string[] = [];
  const consequences =
    scenario === given ? [] : ["The scenario becomes version 2, which these rows need.", ...upgrades];
  for (const table of TABLE_NAMES) {
    const calledOff = (table === kind && batch.cancelledWindows) || [];
    if (table === "modes" || !batch[table] || batch[table].length + calledOff.length === 0) continue;
    const before = rowsOf(next, table);
    const prefix = table === "contacts" ? "C" : "D";
    const { placed, doubled } =
      table === "contacts" || table === "opportunities"
        ? placeWindows(next[table], batch[table], calledOff, prefix, highestUsed(next, prefix))
        : { placed: batch[table], doubled: new Set(table === "requests" ? batch.supersededRequests : []) };
    const cancelled = new Set(table === tableOfKind(kind) ? batch.cancelled : []);
    const incoming = indexById<Row>(placed.filter(({ id }) => !cancelled.has(id)));
    if (cancelled.size > 0) changes.push(`${countOf(cancelled.size, table)} left out as cancelled`);
    const isWhole = replace && table === tableOfKind(kind);
    // What access computation makes of an order is not the file's to list.
    const isListed = (row: Row): boolean =>
      isWhole && !(table === "requests" && followsFromOrder(next, row as Request));
    const gone = new Set(
      before.flatMap((row) =>
        !incoming.has(row.id) && (isListed(row) || doubled.has(row.id) || cancelled.has(row.id)) ? row.id : [],
      ),
    );
    const known = indexById<Row>(before);
    const added = [...incoming.values()].filter(({ id }) => !known.has(id));
    if (before.length - gone.size + added.length > LIMITS[table]) throw tooMany(table, LIMITS[table]);
    if (gone.size > 0) {
      const removal = removeRows(next, table, gone);
      next = removal.scenario;
      consequences.push(...removal.consequences);
    }
    next = withRows(next, table, [...rowsOf(next, table).map((row) => incoming.get(row.id) ?? row), ...added]);
    const counts = { added: added.length, replaced: incoming.size - added.length, deleted: gone.size };
    for (const [verb, count] of Object.entries(counts)) if (count > 0) changes.push(`${countOf(count, table)} ${verb}`);
  }
  next = notingGeometry(scenario, next);
  return { scenario: next, changes, consequences: [...consequences, ...outdatedWindows(scenario, next)] };
}
