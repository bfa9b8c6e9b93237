import { indexById, isSameJson } from "../model/collections.ts";
import { TABLE_NAMES, type Scenario } from "../model/scenario.ts";
import { has } from "../model/versions.ts";
import { upgradeScenario, upgradeToNewest } from "../operations/upgrade.ts";
import { renameRows } from "./rename.ts";
import { rowsOf, type Row } from "./tables.ts";

function mergeFields<Fields extends object>(base: Fields, own: Fields, other: Fields): Fields {
  const keys = Object.keys({ ...other, ...base, ...own }) as (keyof Fields)[];
  const entries = keys.map((key) => [key, isSameJson(own[key], base[key]) ? other[key] : own[key]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Fields;
}

function mergeRows(base: Row[], own: Row[], other: Row[]): Row[] {
  const [before, mine, theirs] = [base, own, other].map((rows) => indexById(rows));
  const merged = other.flatMap((row) => {
    const [old, edited] = [before.get(row.id), mine.get(row.id)];
    if (!old || edited === old) return row;
    if (!edited) return isSameJson(row, old) ? [] : row;
    return mergeFields(old, edited, row);
  });
  for (const row of own) if (!theirs.has(row.id) && !isSameJson(row, before.get(row.id))) merged.push(row);
  return merged;
}

/** Where both have added a row under the next free id, that of `own` gets another, unless `other` has it there already. */
function withOwnIds(base: Scenario, own: Scenario, other: Scenario): Scenario {
  for (const table of TABLE_NAMES) {
    if (own[table] === base[table]) continue;
    const [before, mine, theirs] = [base, own, other].map((scenario) => indexById<Row>(rowsOf(scenario, table)));
    const newIds = new Map<string, string>();
    for (const row of mine.values()) {
      if (before.has(row.id)) continue;
      const isTaken = (id: string): boolean =>
        (theirs.has(id) && !isSameJson({ ...row, id }, theirs.get(id))) || (id !== row.id && mine.has(id));
      let id = row.id;
      for (let count = 2; isTaken(id); count++) id = `${row.id} (${count})`;
      if (id !== row.id) newIds.set(row.id, id);
    }
    own = renameRows(own, table, newIds);
  }
  return own;
}

/** Makes on `other` the edits that lead from `base` to `own`. Where both have changed a field, `own` wins, and an edit beats a deletion. */
export function mergeEdits(base: Scenario, own: Scenario, other: Scenario): Scenario {
  if (own === base || other === base) return own === base ? other : own;
  if (own.version !== other.version) {
    const upgrade = [own, other].some((one) => has(one, "regions")) ? upgradeToNewest : upgradeScenario;
    [base, own, other] = [base, own, other].map((one) => upgrade(one).scenario);
  }
  own = withOwnIds(base, own, other);
  const headerOf = (scenario: Scenario): object =>
    Object.fromEntries(Object.entries(scenario).filter(([key]) => !TABLE_NAMES.includes(key as never)));
  const merged: Record<string, unknown> = { ...mergeFields(headerOf(base), headerOf(own), headerOf(other)) };
  for (const table of TABLE_NAMES) {
    const rows =
      own[table] === base[table]
        ? other[table]
        : mergeRows(rowsOf(base, table), rowsOf(own, table), rowsOf(other, table));
    if (rows) merged[table] = rows;
  }
  const isNews = Object.keys({ ...merged, ...other }).some(
    (key) => !isSameJson(merged[key], other[key as keyof Scenario]),
  );
  return isNews ? (merged as Scenario) : other;
}
