import { InputError } from "../solver/model/errors.ts";

export const now = (): string => new Date().toISOString();

export function found<Row>(row: Row | undefined, what: string): Row {
  if (row === undefined) throw new InputError(`The library has no ${what}.`);
  return row;
}
