// Long work that the page may do is a generator, so that it can pause between steps.

const ROWS_PER_STEP = 2000;

/** Does all the steps at once. */
export function completed<Result>(steps: Generator<void, Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

export function* filtering<Row>(rows: readonly Row[], isKept: (row: Row) => unknown): Generator<void, Row[]> {
  const kept: Row[] = [];
  for (let index = 0; index < rows.length; index++) {
    if (isKept(rows[index])) kept.push(rows[index]);
    if (index % ROWS_PER_STEP === 0) yield;
  }
  return kept;
}
