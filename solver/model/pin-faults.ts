import { InputError, type Fault } from "./errors.ts";

const MOST_NAMED = 12;

export const fault = (id: string, cause: string): Fault => ({ path: ["pins"], place: id, cause });

export function refuse(faults: Fault[]): void {
  if (faults.length > 0) throw new InputError("The pins cannot all be honoured:", faults);
}

export function named(ids: Iterable<string>): string {
  const all = [...new Set(ids)];
  return all.slice(0, MOST_NAMED).join(", ") + (all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : "");
}
