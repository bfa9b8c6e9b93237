import { hasClock, parseTime } from "../../../solver/model/text/times.ts";
import { MS_PER_DAY, type Span } from "../../../solver/model/time.ts";

const TIME_OF_DAY = /^\d\d?:\d\d(:\d\d(\.\d+)?)?z?$/;

/** To be equal, a typed time stands for all that it could be short for: a date for its day, and 12:00 for that minute. */
function spanMeantBy(text: string): Span {
  const startMs = parseTime(text);
  if (!hasClock(text)) return { startMs, endMs: startMs + MS_PER_DAY };
  return { startMs, endMs: startMs + (/:\d\d[.,]\d/.test(text) ? 1 : /\d:\d\d:\d\d/.test(text) ? 1000 : 60_000) };
}

/** Compares a time with one that is typed, which may be a time of day alone. Throws where that is no time. */
export function timeTest(operator: string, text: string): (epochMs: number) => boolean {
  const isOfDay = TIME_OF_DAY.test(text);
  const { startMs, endMs } = spanMeantBy(isOfDay ? `1970-01-01 ${text}` : text);
  const [fromMs, untilMs] = {
    "<": [-Infinity, startMs],
    "<=": [-Infinity, startMs + 1],
    ">": [startMs + 1, Infinity],
    ">=": [startMs, Infinity],
  }[operator] ?? [startMs, endMs];
  return (epochMs) => {
    const atMs = isOfDay ? epochMs % MS_PER_DAY : epochMs;
    return fromMs <= atMs && atMs < untilMs;
  };
}
