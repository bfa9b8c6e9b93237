import { InputError } from "../errors.ts";
import { MS_PER_DAY, toIso } from "../time.ts";

/** Takes a reading of a zone's clocks, counted as if they showed UTC, to epoch milliseconds. */
export type Zone = (clockMs: number) => number;

export const UTC: Zone = (clockMs) => clockMs;

const UTC_NAME = /^(z|zulu|utc|utcg|ut|gmt)$/i;
/** Only quarter hours are fractions: 5.30 may well mean half past five. */
const OFFSET = /^(?:utc|gmt)? ?([-+−–]?)(\d\d?)(?::?([0-5]\d)|(\.(?:0|25|5|75)0*))?$/i;
const REGION =
  "(?:Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific|US)(?:/[\\w+-]+)+";
/** People write CET in summer too, and IST or CST for three zones each, so these name a zone without settling it. */
const ABBREVIATIONS =
  "CES?T|EES?T|WET|MES?Z|BST|MSK|IST|JST|KST|SGT|HKT|PKT|ICT|GST|SAST|BRT|ART|CLS?T|A[CEW][SD]T|NZ[SD]T|[ACEMNP][SD]T|AK[SD]T|HST|LCLG|LT";
/** Seconds ahead of UTC. GPS alone more often speaks of positions. */
const TIME_SCALES =
  "(?:GPS|TAI|TT|TDB) (?:[Tt]ime|TIME)|(?<=(?:[Tt]ime|TIME)[ _]?(?:[Ss]ystem|SYSTEM|[Ss]cale|s in)? ?[:=]? )(?:GPS|TAI|TT|TDB)";
const MENTION = new RegExp(
  `\\b(?:(?:UTC|GMT) ?[-+−–] ?\\d\\d?(?::?\\d\\d)?|${REGION}|${ABBREVIATIONS}|${TIME_SCALES}|(?:[Ll]ocal|LOCAL|Eastern|Central|Mountain|Pacific|European|Standard|Daylight|Summer) (?:[Tt]ime|TIME))\\b`,
);

/** The words with which a text speaks of a zone other than UTC. */
export const zoneMentionIn = (text: string): string | undefined => MENTION.exec(text)?.[0];

function regionalZone(timeZone: string): Zone {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  const offsetMsAt = (epochMs: number): number => -zoneNamed(/GMT.*/.exec(format.format(epochMs))![0].slice(0, 9))!(0);
  return (clockMs) => {
    const offsetsMs = new Set([clockMs - MS_PER_DAY, clockMs + MS_PER_DAY].map(offsetMsAt));
    const fitting = [...offsetsMs].filter((offsetMs) => offsetMsAt(clockMs - offsetMs) === offsetMs);
    if (fitting.length === 1) return clockMs - fitting[0];
    const clock = toIso(clockMs).slice(0, 16).replace("T", " ");
    throw new InputError(
      `the clocks of ${timeZone} ${fitting.length ? `show ${clock} twice` : `skip ${clock}`}: write the time with its offset`,
    );
  };
}

/** The zone of `UTC`, `+01:00`, `GMT-5` or `Europe/Rome`. Nothing for any other name. */
export function zoneNamed(name: string): Zone | undefined {
  if (UTC_NAME.test(name)) return UTC;
  const [, sign, hours, minutes = 0, fraction = 0] = OFFSET.exec(name.replace(/ /g, "")) ?? [];
  if (Number(hours) <= 14) {
    const offsetMs = (/[-−–]/.test(sign) ? -60_000 : 60_000) * (60 * (+hours + +fraction) + +minutes);
    return (clockMs) => clockMs - offsetMs;
  }
  try {
    return name.includes("/") ? regionalZone(name) : undefined;
  } catch {
    return undefined;
  }
}
