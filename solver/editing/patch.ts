import { tableNamesOf, type Scenario, type TableName } from "../model/scenario.ts";
import { rowsOf, type Row } from "./tables.ts";

/** A run of rows kept from the old table, or one new row. */
type Piece = [from: number, count: number] | Row;

/** The difference between two scenarios, as JSON. Its size follows the edit, not the scenario. */
export interface Patch {
  /** Everything but the tables. */
  header: Record<string, unknown>;
  /** The tables that changed. `null` removes one. */
  tables: Partial<Record<TableName, Piece[] | null>>;
}

function piecesBetween(before: readonly Row[], after: readonly Row[]): Piece[] {
  const pieces: Piece[] = [];
  let positions: Map<Row, number> | undefined;
  let expected = 0;
  after.forEach((row, index) => {
    const replacesExpected = before[expected] !== row && before[expected + 1] === after[index + 1];
    let from: number | undefined = expected;
    if (replacesExpected) from = undefined;
    else if (before[expected] !== row) from = (positions ??= new Map(before.map((old, at) => [old, at]))).get(row);
    expected = (from ?? expected) + 1;
    const last = pieces.at(-1);
    if (from === undefined) pieces.push(row);
    else if (Array.isArray(last) && last[0] + last[1] === from) last[1]++;
    else pieces.push([from, 1]);
  });
  return pieces;
}

export function patchBetween(before: Scenario, after: Scenario): Patch {
  const patch: Patch = { header: { ...after }, tables: {} };
  for (const table of tableNamesOf(after)) {
    delete patch.header[table];
    const rows = after[table];
    if (rows !== before[table]) patch.tables[table] = rows ? piecesBetween(rowsOf(before, table), rows) : null;
  }
  return patch;
}

export function applyPatch(before: Scenario, { header, tables }: Patch): Scenario {
  const after = { ...header };
  for (const table of tableNamesOf(after as Scenario)) {
    const pieces = tables[table];
    const rows: readonly Row[] | undefined = before[table];
    if (pieces)
      after[table] = pieces.flatMap((piece) =>
        Array.isArray(piece) ? rows!.slice(piece[0], piece[0] + piece[1]) : piece,
      );
    else if (pieces === undefined && rows) after[table] = rows;
  }
  return after as Scenario;
}
