export function indexById<Row extends { id: string }>(rows: readonly Row[] = []): Map<string, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}

export function groupBy<Row, Key>(rows: Iterable<Row>, keyOf: (row: Row) => Key): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

export function sumBy<Row>(rows: Iterable<Row>, amountOf: (row: Row) => number): number {
  let total = 0;
  for (const row of rows) total += amountOf(row);
  return total;
}

/** The first index in `[from, to)` of an ascending list whose entry is at least `value`, or `to`. */
export function firstAtLeast(sorted: ArrayLike<number>, value: number, from = 0, to: number = sorted.length): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (sorted[middle] < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** 0 to `count - 1`. An order of magnitude faster than filling a typed array from an iterator. */
export function indices(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let index = 0; index < count; index++) all[index] = index;
  return all;
}

/** Whether two values would be written alike, the order of their keys included. */
export const isSameJson = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);
