import { compareByPriority, gapOf, VALUE_TOLERANCE, type ValueByPriority } from "../../model/objective.ts";
import type { Plan } from "../../model/plan.ts";
import { formatNumber, formatPercent } from "../../model/text/format.ts";
import { valueByPriorityOf, type PlanSummary } from "./summary.ts";

type Claims = Pick<Plan, "value" | "upperBound" | "pinnedUpperBound" | "priorityBound">;

/** A plan's value against each of its bounds, in plain words: one paragraph for each. */
export function describeQuality(plan: Claims, valueByPriority: ValueByPriority): string[] {
  const { value, upperBound, pinnedUpperBound, priorityBound } = plan;
  const distance = (reached: number, bound: number, closed: string): string =>
    bound - reached <= VALUE_TOLERANCE
      ? closed
      : `so this one is at most ${formatNumber(bound - reached)} short (${formatPercent(gapOf(reached, bound), 2)})`;
  const paragraphs: string[] = [];

  if (upperBound === undefined || upperBound === null) {
    paragraphs.push("No bound was proven for this plan, so its distance from the best is unknown.");
  } else {
    const anyPlan = pinnedUpperBound === undefined ? "No valid plan" : "With or without pins, no valid plan";
    const verdict = distance(value, upperBound, "so none is worth more than this one");
    paragraphs.push(`${anyPlan} can exceed ${formatNumber(upperBound)}, ${verdict}.`);
  }
  if (pinnedUpperBound !== undefined) {
    const verdict = distance(value, pinnedUpperBound, "so none of them is worth more than this one");
    paragraphs.push(`No plan that honours the pins can exceed ${formatNumber(pinnedUpperBound)}, ${verdict}.`);
  }
  if (priorityBound) {
    const { priority, upperBound: bound } = priorityBound;
    const reached = valueByPriority[priority] ?? 0;
    const verdict = distance(reached, bound, "so none serves it better");
    paragraphs.push(
      `Urgent work comes before total value. At priority ${priority} it takes ${formatNumber(reached)} in value. ` +
        `No valid plan can exceed ${formatNumber(bound)} there, ${verdict}.`,
    );
  }
  return paragraphs;
}

/** Which of two plans, called A and B, is the better by the model's objective. */
export function describeRanking(a: PlanSummary, b: PlanSummary): string {
  const [ofA, ofB] = [valueByPriorityOf(a), valueByPriorityOf(b)];
  const priorities = Object.keys({ ...ofA, ...ofB }).map(Number);
  const lead = compareByPriority(ofA, ofB);
  if (lead === 0) return "A and B are equally good.";
  const verdict = `${lead > 0 ? "A" : "B"} is the better plan`;
  if (priorities.length === 1) return `${verdict}.`;
  const deciding = priorities.find((at) => Math.abs((ofA[at] ?? 0) - (ofB[at] ?? 0)) > VALUE_TOLERANCE);
  return `${verdict}: it takes ${formatNumber(Math.abs(lead))} more in value at priority ${deciding}, the most urgent at which they differ.`;
}
