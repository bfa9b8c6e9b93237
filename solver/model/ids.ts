import type { Scenario } from "./scenario.ts";
import { historyOf } from "./versions.ts";

/** The highest number among the ids of the form `prefix` + number, or 0. */
export function highestNumber(prefix: string, rows: Iterable<{ id?: string }>): number {
  let highest = 0;
  for (const { id } of rows)
    if (id?.toUpperCase().startsWith(prefix) && /^\d{1,15}$/.test(id.slice(prefix.length)))
      highest = Math.max(highest, Number(id.slice(prefix.length)));
  return highest;
}

/** The highest number that earlier periods used after `prefix`. A campaign gives no id twice. */
export function highestUsed(scenario: Pick<Scenario, "version" | "history">, prefix: string): number {
  return historyOf(scenario)?.highestIds?.[prefix] ?? 0;
}

/** Gives ids that follow the highest among the rows, and `used`. */
export function idCounter(prefix: string, rows: Iterable<{ id?: string }>, used = 0): () => string {
  let highest = Math.max(used, highestNumber(prefix, rows));
  return () => prefix + ++highest;
}
