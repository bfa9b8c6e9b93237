import { MS_PER_DAY, toIso } from "../time.ts";

export type TimeStyle = "calendar" | "day-of-year";

/** Stands where there is no figure. */
export const NONE = "–";

const numberFormats: Intl.NumberFormat[] = [];

/** `1,234.5`, with at most `decimals` places. The same in every locale. */
export function formatNumber(value: number | null | undefined, decimals = 2): string {
  if (value === undefined || value === null || !Number.isFinite(value)) return NONE;
  numberFormats[decimals] ??= new Intl.NumberFormat("en-US", { maximumFractionDigits: decimals });
  const text = numberFormats[decimals].format(value);
  return text === "-0" ? "0" : text.replace("-", "−");
}

/** The value of requests, which may be in any unit. One that is too small for two decimals keeps three digits. */
export function formatValue(value: number | null | undefined): string {
  return value && Math.abs(value) < 0.1 ? String(Number(value.toPrecision(3))).replace(/^-/, "−") : formatNumber(value);
}

/** `+12`, `−3` or `0`. */
export function formatChange(change: number): string {
  const text = formatNumber(change);
  return change > 0 && text !== "0" ? `+${text}` : text;
}

/** A share of 1 as `12.3 %`. A share that is not zero never reads as zero. */
export function formatPercent(share: number | null | undefined, decimals = 1): string {
  if (share === undefined || share === null || !Number.isFinite(share)) return NONE;
  const smallest = 10 ** -decimals;
  const percent = Math.abs(share) * 100;
  const sign = share < 0 ? "−" : "";
  if (percent > 1e-7 && percent < smallest / 2)
    return `${share < 0 ? "> " : "< "}${sign}${smallest.toFixed(decimals)}\u00a0%`;
  return `${percent > 1e-7 ? sign : ""}${percent.toFixed(decimals)}\u00a0%`;
}

/** `1 request`, `2,000 requests`. */
export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** `0.25 s`, `12.5 s`, `3 min 20 s`, `5 h 4 min`, `2 d 3 h`. */
export function formatDuration(seconds: number | null | undefined): string {
  if (seconds === undefined || seconds === null || !Number.isFinite(seconds)) return NONE;
  if (seconds < 0) return `−${formatDuration(-seconds)}`;
  if (seconds < 59.95) return `${formatNumber(seconds, seconds < 10 ? 2 : 1)} s`;
  const inTwoUnits = (smallUnits: number, perLarge: number, large: string, small: string): string => {
    const rest = smallUnits % perLarge;
    return `${Math.floor(smallUnits / perLarge)} ${large}${rest > 0 ? ` ${rest} ${small}` : ""}`;
  };
  if (Math.round(seconds) < 3600) return inTwoUnits(Math.round(seconds), 60, "min", "s");
  if (Math.round(seconds / 60) < 1440) return inTwoUnits(Math.round(seconds / 60), 60, "h", "min");
  return inTwoUnits(Math.round(seconds / 3600), 24, "d", "h");
}

/** `850 Mbit`, `12.5 Gbit`, `1.2 Tbit`. */
export function formatMbit(mbit: number): string {
  if (mbit >= 1e6) return `${formatNumber(mbit / 1e6, 2)} Tbit`;
  return mbit >= 1e3 ? `${formatNumber(mbit / 1e3, 1)} Gbit` : `${formatNumber(mbit, 1)} Mbit`;
}

/** `Rome (R12)`, or the id alone where there is no name. */
export function formatNameAndId({ id, name }: { id: string; name?: string }): string {
  return name ? `${name} (${id})` : id;
}

/** The UTC date: `2026-02-01`, or `2026-032` by day of year. */
export function formatDate(epochMs: number, style: TimeStyle = "calendar"): string {
  const date = toIso(epochMs).slice(0, 10);
  if (style === "calendar") return date;
  const year = date.slice(0, 4);
  const day = Math.floor((epochMs - Date.parse(`${year}-01-01T00:00:00Z`)) / MS_PER_DAY) + 1;
  return `${year}-${String(day).padStart(3, "0")}`;
}

const CLOCK_END = { minute: 16, second: 19, millisecond: 23 };
export type TimePrecision = keyof typeof CLOCK_END;

/** The UTC time of day: `08:30:05`. */
export function formatClock(epochMs: number, precision: TimePrecision = "second"): string {
  return toIso(epochMs).slice(11, CLOCK_END[precision]);
}

/** The UTC date and time, from milliseconds since 1970 or ISO 8601: `2026-02-01 08:30:05`. */
export function formatTime(time: number | string, style?: TimeStyle, precision?: TimePrecision): string {
  const epochMs = typeof time === "string" ? Date.parse(time) : time;
  return Number.isFinite(epochMs) ? `${formatDate(epochMs, style)} ${formatClock(epochMs, precision)}` : NONE;
}

/** Within a sentence, as in "at priority 2". */
export const namePriority = (priority: number): string =>
  priority === 0 ? "committed priority" : `priority ${priority}`;
export const briefPriority = (priority: number): string => (priority === 0 ? "committed" : `P${priority}`);

/** `Priority 2`, or `Committed` for what ranks above all priorities. */
export const formatPriority = (priority: number): string => (priority === 0 ? "Committed" : `Priority ${priority}`);

/** `12 new, 3 amended, 1 cancelled, 250 unchanged`. */
export const describeCounts = (counts: Record<string, number>): string =>
  Object.entries(counts)
    .map(([effect, count]) => `${formatNumber(count)} ${effect}`)
    .join(", ");

/** A value for a narrow place: `12.35`, `196,015`, `24.5 M`. */
export function formatBrief(value: number): string {
  const size = Math.abs(value);
  if (size < 1e7) return size < 1000 ? formatValue(value) : formatNumber(value, 0);
  return size < 1e10 ? `${formatNumber(value / 1e6, 1)} M` : value.toExponential(2);
}

const MOST_NAMED = 12;

/** The first few ids, and how many more there are. */
export function named(ids: Iterable<string>): string {
  const all = [...new Set(ids)];
  return all.slice(0, MOST_NAMED).join(", ") + (all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : "");
}
