import { InputError, type Fault } from "./errors.ts";

export const fault = (id: string, cause: string): Fault => ({ path: ["pins"], place: id, cause });

export function refuse(faults: Fault[]): void {
  if (faults.length > 0) throw new InputError("The pins cannot all be honoured:", faults);
}
