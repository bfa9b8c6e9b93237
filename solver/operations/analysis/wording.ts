import { compareByPriority, valueLead } from "../../model/objective.ts";
import { formatValue } from "../../model/text/format.ts";
import { valueByPriorityOf, type PlanSummary } from "./summary.ts";

/** Which of two plans, called A and B, is the better by the model's objective. */
export function describeRanking(a: PlanSummary, b: PlanSummary): string {
  const [ofA, ofB] = [valueByPriorityOf(a), valueByPriorityOf(b)];
  const priorities = Object.keys({ ...ofA, ...ofB }).map(Number);
  const lead = compareByPriority(ofA, ofB);
  if (lead === 0) return "A and B are equally good.";
  const verdict = `${lead > 0 ? "A" : "B"} is the better plan`;
  if (priorities.length === 1) return `${verdict}.`;
  const deciding = priorities.find((at) => valueLead(ofA[at] ?? 0, ofB[at] ?? 0) !== 0);
  return `${verdict}: it takes ${formatValue(Math.abs(lead))} more in value at priority ${deciding}, the most urgent at which they differ.`;
}
