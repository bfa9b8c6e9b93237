import { InputError } from "../errors.ts";
import { quoted } from "../faults.ts";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** A number such as 4,200, which the caller can settle by giving the decimal mark. */
export class AmbiguousNumberError extends InputError {}

const LONGEST_NUMBER = 60;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** NaN where the text is no number with that decimal mark. */
export function numberWith(text: string, mark: DecimalMark): number {
  const plain = text.trim().replace(/\s/g, " ").replace(/[−–]/g, "-");
  if (plain.length > LONGEST_NUMBER || !SPELLINGS[mark].test(plain)) return NaN;
  return Number(mark === "point" ? plain.replace(/[, '’]/g, "") : plain.replace(/[. '’]/g, "").replace(",", "."));
}

/** The decimal mark that this number proves, as 45,5 does and 4,200 does not. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  const fitting = DECIMAL_MARKS.filter((mark) => !Number.isNaN(numberWith(text, mark)));
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** With no mark given, a lone point is a decimal point, and a lone comma before three digits is refused. */
export function parseNumber(text: string, mark?: DecimalMark): number {
  const known = mark ?? decimalMarkOf(text);
  const value = numberWith(text, known ?? "point");
  if (!Number.isFinite(value)) {
    const reason = mark && decimalMarkOf(text) ? ` with a decimal ${mark}` : "";
    throw new InputError(`${quoted(text)} is not a number${reason}`);
  }
  if (!known && text.includes(",")) throw ambiguousNumber(text);
  return value;
}

export function ambiguousNumber(text: string): AmbiguousNumberError {
  const [point, comma] = DECIMAL_MARKS.map((mark) => numberWith(text, mark));
  return new AmbiguousNumberError(
    `${quoted(text)} is ambiguous: ${point} with a decimal point, or ${comma} with a decimal comma`,
  );
}
