import { InputError } from "../model/errors.ts";

const NUMBER = String.raw`([A-HJ-NP-Z]\d{4}|\d{1,5})`;
const POWER = String.raw`([+-]?\d{5}[+ -]\d)`;
const ANGLE = String.raw`(\d{1,3}\.\d{4})`;
// Fields are found by their shape, not their column, because pasting collapses the spaces between them.
const LINE_1 = new RegExp(
  String.raw`^1 ${NUMBER}([A-Z]?) (?:(\S.{0,7}) )?(\d\d ?\d{1,3}\.\d{8}) ([+-]?0?\.\d{8}) ${POWER} ${POWER}(?: (\d))? (\d{1,5})$`,
);
const LINE_2 = new RegExp(
  String.raw`^2 ${NUMBER} ${ANGLE} ${ANGLE} (\d{1,7}) ${ANGLE} ${ANGLE} (\d{1,2}\.\d{8}) ?(\d{1,6})$`,
);
const LINE_LENGTH = 69;
const EPHEMERIS_TYPE_COLUMN = 62;
export const SGP4_XP_TYPE = "4";

export const sgp4XpRefusal = (): InputError =>
  new InputError(
    "these are SGP4-XP elements, which SGP4 would propagate wrongly: give SGP4 elements or an OEM ephemeris",
  );

function checksumOf(line: string): number {
  let sum = 0;
  for (const character of line) sum += character === "-" ? 1 : Number(character) || 0;
  return sum % 10;
}

/** A line ends in a counter and then, if it is there, the checksum, with nothing between them. */
function withChecksum(head: string, tail: string, original: string): string {
  const counterWidth = LINE_LENGTH - 1 - head.length;
  const inColumns = original.length >= LINE_LENGTH - 1 && original.indexOf(".", 30) === head.indexOf(".", 30);
  const hasChecksum = tail.length > counterWidth || (inColumns && original.length === LINE_LENGTH);
  const shortened = head + tail.slice(0, -1).padStart(counterWidth);
  const expected = checksumOf(shortened);
  if (expected === Number(tail.at(-1)) && (hasChecksum || !inColumns)) return shortened + expected;
  if (hasChecksum)
    throw new InputError(
      `TLE line ${head[0]} ends in the checksum ${tail.at(-1)}, but its digits give ${expected}: it is damaged`,
    );
  const line = head + tail.padStart(counterWidth);
  return line + checksumOf(line);
}

/** One line of a two-line element set, put back into its standard columns. */
export function standardTleLine(text: string, lineNumber: 1 | 2): string {
  const original = text.trim().replace(/\s/g, " ");
  const match = (lineNumber === 1 ? LINE_1 : LINE_2).exec(original.replace(/ +/g, " "));
  if (!match) throw new InputError(`TLE line ${lineNumber} is cut short or does not have the standard fields`);
  const [, number, ...fields] = match;
  const tail = fields.pop()!;
  const start = `${lineNumber} ${number.padStart(5, "0")}`;
  if (lineNumber === 2) {
    const widths = [8, 8, 7, 8, 8, 11];
    const columns = fields.map((field, index) => field.padStart(widths[index], field.includes(".") ? " " : "0"));
    return withChecksum([start, ...columns].join(" "), tail, original);
  }
  const [secrecy, designator = "", epoch, firstRate, secondRate, drag, ephemerisType = "0"] = fields;
  const columns = [
    start + (secrecy || "U"),
    designator.padEnd(8),
    epoch.slice(0, 2) + epoch.slice(2).trim().padStart(12, "0"),
    firstRate.replace(/^([+-])0/, "$1").padStart(10),
    ...[secondRate, drag].map((power) => power.replace(" ", "+").padStart(8)),
    `${ephemerisType} `,
  ];
  return withChecksum(columns.join(" "), tail, original);
}

const catalogueFieldOf = (standardLine: string): string => standardLine.slice(2, 7);

export function standardTle([first, second]: [string, string]): [string, string] {
  const lines: [string, string] = [standardTleLine(first, 1), standardTleLine(second, 2)];
  const [one, two] = lines.map(catalogueFieldOf);
  if (one !== two) throw new InputError(`the two TLE lines are of different satellites, ${one} and ${two}`);
  if (lines[0][EPHEMERIS_TYPE_COLUMN] === SGP4_XP_TYPE) throw sgp4XpRefusal();
  return lines;
}
