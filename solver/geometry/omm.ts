import { parseNumber } from "../model/text/numbers.ts";
import { parseTime, type DateOrder } from "../model/text/times.ts";
import { InputError, messageOf } from "../model/errors.ts";
import { quoted } from "../model/faults.ts";
import { toIso } from "../model/time.ts";
import { SGP4_XP_TYPE, sgp4XpRefusal } from "./tle.ts";

type Omm = Record<string, string | number>;

const NAMES = ["OBJECT_NAME", "OBJECT_ID"];
const OMM_ELEMENTS = [
  "MEAN_MOTION",
  "ECCENTRICITY",
  "INCLINATION",
  "RA_OF_ASC_NODE",
  "ARG_OF_PERICENTER",
  "MEAN_ANOMALY",
];
const DRAG_TERMS = ["BSTAR", "MEAN_MOTION_DOT", "MEAN_MOTION_DDOT"];
/** SGP4 gives wrong positions, and no error, for elements fitted in any other way. */
const CONVENTIONS = {
  CENTER_NAME: ["EARTH"],
  REF_FRAME: ["TEME"],
  TIME_SYSTEM: ["UTC"],
  MEAN_ELEMENT_THEORY: ["SGP4", "SGP/SGP4", "SDP4", "SGP4/SDP4", "TLE"],
};
export const OMM_KEYS = [
  ...NAMES,
  "NORAD_CAT_ID",
  "EPOCH",
  "EPHEMERIS_TYPE",
  ...OMM_ELEMENTS,
  ...DRAG_TERMS,
  ...Object.keys(CONVENTIONS),
];

/** The keys of an orbit mean-elements message that Sarplan uses, with numbers as numbers and an ISO epoch. */
export function standardOmm(record: Record<string, unknown>, dateOrder?: DateOrder): Omm {
  const textOf = (key: string): string => {
    const value = record[key] ?? "";
    return typeof value === "object" ? quoted(value) : String(value).trim();
  };
  const read = <Value>(key: string, parse: (text: string) => Value): Value => {
    if (!textOf(key)) throw new InputError(`${key} is missing`);
    try {
      return parse(textOf(key));
    } catch (error) {
      (error as Error).message = `${key}: ${messageOf(error)}`;
      throw error;
    }
  };
  // No element reaches a thousand, so a comma in one can only be a decimal comma.
  const number = (key: string): number =>
    read(key, (text) => parseNumber(text.replace(/\[[^[]*\]$/, "").replace(",", "."), "point"));

  if (textOf("EPHEMERIS_TYPE") === SGP4_XP_TYPE) throw sgp4XpRefusal();
  for (const [key, allowed] of Object.entries(CONVENTIONS))
    if (textOf(key) && !allowed.includes(textOf(key).toUpperCase()))
      throw new InputError(`${key} is ${quoted(textOf(key))}, and Sarplan propagates only ${allowed[0]} elements`);
  const omm: Omm = {};
  for (const key of NAMES) if (textOf(key)) omm[key] = textOf(key);
  const catalogueId = textOf("NORAD_CAT_ID");
  if (catalogueId) omm.NORAD_CAT_ID = Number(catalogueId) || catalogueId;
  omm.EPOCH = toIso(read("EPOCH", (text) => parseTime(text, dateOrder)));
  for (const key of OMM_ELEMENTS) omm[key] = number(key);
  for (const key of DRAG_TERMS) omm[key] = textOf(key) ? number(key) : 0;
  return omm;
}
