import { indexById } from "../../model/collections.ts";
import { compareByPriority, valueLead } from "../../model/objective.ts";
import { NONE, formatCount, formatDuration, formatNumber, formatValue, namePriority } from "../../model/text/format.ts";
import type { Latency, StationUse } from "../../model/what-if.ts";
import { valueByPriorityOf, type PlanSummary } from "./summary.ts";

export const LATENCY_WORDS: Record<keyof Latency, string> = {
  medianS: "Median latency",
  ninetiethS: "Nine in ten within",
  longestS: "Worst latency",
};

export const latencyFigures = (latency: Latency | undefined): Record<string, string> =>
  Object.fromEntries(
    Object.entries(LATENCY_WORDS).map(([key, words]) => [words, formatDuration(latency?.[key as keyof Latency])]),
  );

/** `12 passes, 41 min`. */
function describeUse(use: StationUse | undefined): string {
  if (!use?.passes) return use ? "Not used" : NONE;
  const sending = use.sendingS < 60 ? formatDuration(use.sendingS) : `${formatNumber(use.sendingS / 60, 0)} min`;
  return `${formatCount(use.passes, "pass", "passes")}, ${sending}`;
}

/** A row for each figure of the first plan, and then for each station that any of the plans has. */
export function sideBySide(
  plans: { figures: Record<string, string>; stations: StationUse[] }[],
): { name: string; figures: string[] }[] {
  const uses = plans.map(({ stations }) => indexById(stations));
  const stationIds = new Set(uses.flatMap((own) => [...own.keys()]));
  return [
    ...Object.keys(plans[0].figures).map((name) => ({ name, figures: plans.map(({ figures }) => figures[name]) })),
    ...[...stationIds].map((id) => ({ name: id, figures: uses.map((own) => describeUse(own.get(id))) })),
  ];
}

/** Plans of one value are equal only if they deliver alike, as far as the figures show. */
function describeTie(a: PlanSummary, b: PlanSummary): string {
  const figuresOf = ({ latency, delivered }: PlanSummary): Record<string, string> => ({
    "the worst latency is": formatDuration(latency?.longestS),
    "nine images in ten are down within": formatDuration(latency?.ninetiethS),
    "the median latency is": formatDuration(latency?.medianS),
    "the images delivered are": formatNumber(delivered),
  });
  const [ofA, ofB] = [figuresOf(a), figuresOf(b)];
  const telling = Object.keys(ofA).find((name) => ofA[name] !== ofB[name]);
  if (telling) return `A and B take the same value, but ${telling} ${ofA[telling]} in A and ${ofB[telling]} in B.`;
  const useOf = ({ byStation }: PlanSummary): string =>
    byStation
      .flatMap((use) => (use.passes > 0 ? `${use.id} ${use.passes} ${Math.round(use.sendingS)}` : []))
      .sort()
      .join();
  return useOf(a) === useOf(b)
    ? "A and B are equally good: in value, in latency and in their use of the stations."
    : "A and B take the same value with the same latency, but use the stations differently.";
}

/** Which of two plans, called A and B, is the better by the model's objective. */
export function describeRanking(a: PlanSummary, b: PlanSummary): string {
  const [ofA, ofB] = [valueByPriorityOf(a), valueByPriorityOf(b)];
  const priorities = Object.keys({ ...ofA, ...ofB }).map(Number);
  const lead = compareByPriority(ofA, ofB);
  if (lead === 0) return describeTie(a, b);
  const verdict = `${lead > 0 ? "A" : "B"} is the better plan`;
  if (priorities.length === 1) return `${verdict}.`;
  const deciding = priorities.find((at) => valueLead(ofA[at] ?? 0, ofB[at] ?? 0) !== 0);
  return `${verdict}: it takes ${formatValue(Math.abs(lead))} more in value at ${namePriority(deciding!)}, the most urgent at which they differ.`;
}
