import { parseTime } from "../solver/model/text/times.ts";
import { toIso } from "../solver/model/time.ts";

/** A typed time as ISO text, or nothing where it is none. */
export function timeIn(text: string): string | undefined {
  try {
    return toIso(parseTime(text));
  } catch {
    return undefined;
  }
}

export const faultInTime = (text: string): string | undefined =>
  timeIn(text) ? undefined : "Give a time, such as 2026-01-31 08:00.";
