import { InputError } from "../errors.ts";
import { quoted } from "../faults.ts";
import { numberWith } from "./numbers.ts";

const LONGEST_ANGLE = 60;
const PART = String.raw`\d+(?:[.,]\d+)?`;
const SEXAGESIMAL = new RegExp(
  String.raw`^(?<before>[NSEW])? ?(?<sign>[-+−–])?(?<degrees>${PART})` +
    String.raw`(?:(?: ?[°ºD:] ?| )(?<minutes>${PART})(?:(?: ?['′’M:] ?| )(?<seconds>${PART}) ?(?:["″”]|['′’]{2})?| ?['′’])?| ?(?:[°º]|DEG))?` +
    " ?(?<after>[NSEW])?$",
);

/**
 * Decimal degrees, or degrees, minutes and seconds. `hemispheres` are the letters that may go with it, the positive
 * one first. No angle reaches a thousand, so a comma can only be a decimal comma.
 */
export function parseAngle(text: string, hemispheres: "NS" | "EW" | "" = ""): number {
  const plain = text.includes(" ") ? NaN : numberWith(text.replace(",", "."), "point");
  if (Number.isFinite(plain)) return plain;
  const parts = SEXAGESIMAL.exec(text.slice(0, LONGEST_ANGLE).toUpperCase())?.groups;
  if (!parts) throw new InputError(`${quoted(text)} is not an angle in degrees`);
  const hemisphere = parts.before ?? parts.after;
  if (hemisphere && !hemispheres.includes(hemisphere))
    throw new InputError(`${quoted(text)} has the letter ${hemisphere}, which belongs to another coordinate`);
  const [degrees, minutes, seconds] = [parts.degrees, parts.minutes, parts.seconds].map((part = "0") =>
    Number(part.replace(",", ".")),
  );
  const isSplitWrongly =
    (parts.minutes && degrees % 1) || (parts.seconds && minutes % 1) || minutes >= 60 || seconds > 60;
  if (isSplitWrongly || (hemisphere && parts.sign) || (parts.before && parts.after))
    throw new InputError(`${quoted(text)} is not an angle in degrees`);
  const isNegative = hemisphere ? hemisphere === hemispheres[1] : parts.sign !== undefined && parts.sign !== "+";
  return Number(((isNegative ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600)).toFixed(10));
}
