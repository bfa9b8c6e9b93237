import {
  briefPriority,
  formatChange,
  formatCount,
  formatDuration,
  formatNumber,
  namePriority,
} from "../model/text/format.ts";
import type { CaseResult, Change, Range, ScaledField } from "../model/what-if.ts";
import { LATENCY_WORDS } from "../operations/analysis/wording.ts";

export const FIELD_WORDS: Record<ScaledField, string> = {
  memoryMbit: "Memory",
  downlinkMbps: "Downlink rate",
  widefieldS: "Widefield time",
  spotlightCount: "Spotlight images",
  peakWorkloadS: "Peak workload",
  setupS: "Set-up time",
  slewDegPerS: "Slew rate",
  capacityWh: "Battery",
  chargeW: "Solar power",
};
const IDS_NAMED = 3;

const listed = (ids: string[], noun: string): string =>
  ids.length > IDS_NAMED ? formatCount(ids.length, noun) : ids.join(", ");

/** `Memory × 2`, or `Without KIRUNA`. */
export function describeChange(change: Change): string {
  switch (change.kind) {
    case "scale":
      return `${FIELD_WORDS[change.field]} × ${formatNumber(change.factor, 4)}`;
    case "add-stations":
      return `With ${listed(
        change.stations.map(({ id }) => id),
        "more station",
      )}`;
    case "add-satellites":
      return `${formatCount(change.count, "more satellite")} like ${change.like}`;
    case "remove-stations":
      return `Without ${listed(change.ids, "station")}`;
    case "remove-satellites":
      return `Without ${listed(change.ids, "satellite")}`;
    case "lift-quotas": {
      const users = listed(change.ids, "user");
      return change.factor ? `Quota × ${formatNumber(change.factor, 4)} for ${users}` : `No quota for ${users}`;
    }
  }
}

/** `+120 to +180`, or `+120` where both ends meet. */
export const formatRange = ({ low, high }: Range): string =>
  formatChange(low) === formatChange(high) ? formatChange(low) : `${formatChange(low)} to ${formatChange(high)}`;

/** Urgent work may be bought with total value, so with priorities it names the most urgent that differs: `+7 P2`. */
export function formatFound({ found, byPriority }: CaseResult): string {
  const deciding = byPriority.length > 1 ? byPriority.find((row) => row.found !== 0) : undefined;
  return deciding ? `${formatChange(deciding.found)} ${briefPriority(deciding.priority)}` : formatChange(found);
}

export function verdictOn({ low, high }: Range): string {
  if (low > 0) return "Proven gain";
  if (high < 0) return "Proven loss";
  return low === high ? "No gain, proven" : "No gain shown";
}

export function describeGain(range: Range): string {
  const figures = formatRange(range);
  if (range.low > 0 || range.high < 0) return `${verdictOn(range)}: the best plan changes by ${figures} in value.`;
  return range.low === range.high
    ? "There is no gain: the best plan is worth the same."
    : `No gain is shown: the change in value is ${figures}.`;
}

/** A figure that moves by less than this share is no news. */
const TELLING_SHARE = 0.1;

/** What differs between the two plans, the most telling first. Empty where they are much the same. */
export function changesFound(result: CaseResult): string[] {
  const { base, latency, byPriority, found, gain } = result;
  const deciding = byPriority.length > 1 ? byPriority.find((row) => row.found !== 0) : undefined;
  const value = deciding
    ? [`Value ${formatChange(deciding.found)} at ${namePriority(deciding.priority)}`]
    : found === 0
      ? []
      : [`Value ${formatChange(found)}`];
  const times = (["longestS", "medianS"] as const).flatMap((key) => {
    const [before, after] = [base.latency?.[key], latency?.[key]];
    const isTelling = before !== undefined && after !== undefined && Math.abs(after - before) > TELLING_SHARE * before;
    return isTelling ? `${LATENCY_WORDS[key]} from ${formatDuration(before)} to ${formatDuration(after)}` : [];
  });
  // A change of value that is not proven may be the search's own scatter.
  const { low, high } = deciding?.gain ?? gain;
  return low > 0 || high < 0 ? [...value, ...times] : [...times, ...value];
}
