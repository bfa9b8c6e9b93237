import { InputError } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";

export function tooLarge(what: string): InputError {
  return new InputError(`${what} is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
}

export function tooMany(what: string, limit: number): InputError {
  return new InputError(`there are more ${what} than the limit of ${limit.toLocaleString("en")}`);
}

export function tooDeep(line: number): InputError {
  return new InputError(`line ${line}: the nesting is deeper than the limit of ${LIMITS.nestingDepth} levels`);
}

/** Cells or JSON values in one file. The largest scenario that fits in a file has fewer. */
export const MOST_VALUES = 20_000_000;
export const MOST_POSITIONS = 2_000_000;

/** Adds up what all the parts of a file hold, and throws once that passes the limit. */
export function tally(what: string, limit: number): (count: number) => void {
  let total = 0;
  return (count) => {
    if ((total += count) > limit) throw tooMany(what, limit);
  };
}
