import { InputError } from "../errors.ts";
import { quoted } from "../faults.ts";
import { numberWith } from "./numbers.ts";

const LONGEST_ANGLE = 60;
const PART = String.raw`\d+(?:[.,]\d+)?`;
const SEXAGESIMAL = new RegExp(
  String.raw`^(?<before>[NSEW])? ?(?<sign>[-+−–])?(?<degrees>${PART})` +
    String.raw`(?:(?: ?[°:_-] ?| )(?<minutes>${PART})(?:(?: ?[':_-] ?| )(?<seconds>${PART}) ?"?| ?')?| ?°)?` +
    " ?(?<after>[NSEW])?$",
);
/** As on aeronautical charts and from satellite receivers: 431536N, 07045.00W. */
const PACKED = /^([NSEW]?)(\d{2,3})(\d\d)(\d\d)?(\.\d+)? ?([NSEW]?)$/;

/** With one spelling for each mark and each hemisphere. */
function plainAngle(text: string): string {
  return (
    text
      .slice(0, LONGEST_ANGLE)
      .replace(/\s+/g, " ")
      .replace(/\b(north|south|east|west)\b/i, (word) => word[0].toUpperCase())
      .replace(/(?<=\d ?)(deg(ree)?s?\.?|[d°º˚*])/i, "°")
      // After an m for minutes, an s is seconds and not south, unless only the s is a capital.
      .replace(/(?<=m ?[\d.,]+ ?)s(?!ec)|(?<=M ?[\d.,]+ ?)S(?= ?[NSEW]$)/, '"')
      .replace(/(?<=\d ?)(sec(ond)?s?\.?|[″”“]|['′’‘´`]{2})/i, '"')
      .replace(/(?<=\d ?)(min(ute)?s?\.?|[m′’‘´`])/i, "'")
      .toUpperCase()
      .replace(PACKED, (whole, before, degrees, minutes, seconds, fraction = "", after) =>
        before || after ? `${before}${degrees} ${minutes}${seconds ? ` ${seconds}` : ""}${fraction}${after}` : whole,
      )
  );
}

export const hemisphereIn = (text: string): string | undefined => /^[NSEW]|[NSEW]$/.exec(plainAngle(text))?.[0];

/**
 * Decimal degrees, or degrees, minutes and seconds. `hemispheres` are the letters that may go with it, the positive
 * one first. No angle reaches a thousand, so a comma can only be a decimal comma.
 */
export function parseAngle(text: string, hemispheres: "NS" | "EW" | "" = ""): number {
  const plain = text.includes(" ") ? NaN : numberWith(text.replace(",", "."), "point");
  if (Number.isFinite(plain)) return plain;
  const parts = SEXAGESIMAL.exec(plainAngle(text))?.groups;
  if (!parts) throw new InputError(`${quoted(text)} is not an angle in degrees`);
  const hemisphere = parts.before ?? parts.after;
  if (hemisphere && !hemispheres.includes(hemisphere))
    throw new InputError(`${quoted(text)} has the letter ${hemisphere}, which belongs to another coordinate`);
  if (/M ?[\d.,]+S$/.test(text)) throw new InputError(`${quoted(text)} is ambiguous: its S may be seconds or south`);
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
