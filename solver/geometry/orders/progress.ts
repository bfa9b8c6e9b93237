import type { OrderProgress } from "../../model/history.ts";
import type { Position } from "../../model/order.ts";

export const noProgress = (order: string): OrderProgress => ({ order, done: [], images: [] });

export const isDone = ({ done }: OrderProgress, occurrence: number): boolean =>
  done.some(([first, last]) => first <= occurrence && occurrence <= last);

export function footprintsIn({ images }: OrderProgress, occurrence: number): Position[][] {
  return images.flatMap((image) => (image.occurrence === occurrence && image.footprint ? [image.footprint] : []));
}

export function withDone({ done }: OrderProgress, occurrences: number[]): OrderProgress["done"] {
  const runs: OrderProgress["done"] = [];
  for (const [first, last] of [...done, ...occurrences.map((number) => [number, number])].sort((a, b) => a[0] - b[0])) {
    const run = runs.at(-1);
    if (run && first <= run[1] + 1) run[1] = Math.max(run[1], last);
    else runs.push([first, last]);
  }
  return runs;
}
