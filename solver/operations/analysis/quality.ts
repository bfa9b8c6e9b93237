import { gapOf, valueLead, type ValueByPriority } from "../../model/objective.ts";
import type { Plan, PriorityBound } from "../../model/plan.ts";
import { NONE, briefPriority, formatPercent, formatValue, namePriority } from "../../model/text/format.ts";

/** What a plan, or a run on its way to one, says of its own worth. */
export type Claims = Partial<
  Pick<Plan, "value" | "upperBound" | "pinnedUpperBound" | "priorityBound" | "priorityBounds">
>;

const isOpen = ({ value, upperBound }: Omit<PriorityBound, "priority">): boolean => valueLead(upperBound, value) > 0;

/** Empty where there is one priority, or where the plan takes other values than its bounds were proven for. */
export function priorityBoundsOf({ priorityBounds }: Claims, taken?: ValueByPriority): PriorityBound[] {
  const rows = priorityBounds ?? [];
  const hold = !taken || rows.every(({ priority, value }) => valueLead(value, taken[priority] ?? 0) === 0);
  return rows.length > 1 && hold ? rows : [];
}

/** The gap that matters: where priorities differ, that of the most urgent one which is not proven. */
export function decidingGap(claims: Claims): { share: number; priority?: number } | undefined {
  const { value, upperBound } = claims;
  const rows = priorityBoundsOf(claims);
  if (rows.length > 0) {
    const open = rows.find(isOpen);
    return open ? { share: gapOf(open.value, open.upperBound), priority: open.priority } : { share: 0 };
  }
  if (value === undefined || upperBound === undefined || upperBound === null) return undefined;
  return { share: isOpen({ value, upperBound }) ? gapOf(value, upperBound) : 0 };
}

/** `Optimal`, `0.40 %`, or `0.40 % at priority 2`, which `brief` cuts to `0.40 % P2`. */
export function formatGap(claims: Claims, brief = false): string {
  const gap = decidingGap(claims);
  if (!gap) return NONE;
  if (gap.share === 0) return "Optimal";
  const where =
    gap.priority === undefined ? "" : brief ? ` ${briefPriority(gap.priority)}` : ` at ${namePriority(gap.priority)}`;
  return formatPercent(gap.share, 2) + where;
}

function distance(value: number, upperBound: number, closed: string): string {
  return isOpen({ value, upperBound })
    ? `so this one is at most ${formatValue(upperBound - value)} short (${formatPercent(gapOf(value, upperBound), 2)})`
    : closed;
}

function describePriorities(rows: PriorityBound[]): string {
  const at = rows.findIndex(isOpen);
  if (at < 0) return "This plan is optimal: priority by priority, no valid plan is better.";
  const { priority, value, upperBound } = rows[at];
  const limit = `can exceed ${formatValue(upperBound)}`;
  const verdict = distance(value, upperBound, "");
  if (at === 0) return `At ${namePriority(priority)}, the most urgent, no valid plan ${limit}, ${verdict}.`;
  const proven =
    at === 1
      ? namePriority(rows[0].priority)
      : rows[0].priority === 0
        ? `every priority above ${priority}`
        : `priorities ${rows[0].priority} to ${rows[at - 1].priority}`;
  return `This plan is optimal at ${proven}. No valid plan that is as good there ${limit} at ${namePriority(priority)}, ${verdict}.`;
}

/** A plan's value against its bounds, in plain words, with the one that decides first. */
export function describeQuality(plan: Claims & { value: number }, valueByPriority: ValueByPriority): string[] {
  const { value, upperBound, pinnedUpperBound, priorityBound } = plan;
  const rows = priorityBoundsOf(plan, valueByPriority);
  const paragraphs = rows.length > 0 ? [describePriorities(rows)] : [];

  if (upperBound === undefined || upperBound === null) {
    paragraphs.push("No bound was proven for this plan, so its distance from the best is unknown.");
  } else if (rows.length > 0) {
    paragraphs.push(
      `Even with priorities set aside, no valid plan is worth more than ${formatValue(upperBound)} in all.`,
    );
  } else {
    const anyPlan = pinnedUpperBound === undefined ? "No valid plan" : "With or without pins, no valid plan";
    const verdict = distance(value, upperBound, "so none is worth more than this one");
    paragraphs.push(`${anyPlan} can exceed ${formatValue(upperBound)}, ${verdict}.`);
  }
  if (pinnedUpperBound !== undefined) {
    const verdict = distance(value, pinnedUpperBound, "so none of them is worth more than this one");
    paragraphs.push(`No plan that honours the pins can exceed ${formatValue(pinnedUpperBound)}, ${verdict}.`);
  }
  // Plans from before `priorityBounds` have a bound for the most urgent priority only.
  if (priorityBound && rows.length === 0) {
    const { priority, upperBound: bound } = priorityBound;
    const reached = valueByPriority[priority] ?? 0;
    const verdict = distance(reached, bound, "so none serves it better");
    paragraphs.push(
      `Urgent work comes before total value. At ${namePriority(priority)} it takes ${formatValue(reached)} in value. ` +
        `No valid plan can exceed ${formatValue(bound)} there, ${verdict}.`,
    );
  }
  return paragraphs;
}

export const UNCONFIRMED_WORDS =
  "Sarplan 1.0.0 could state a bound that is too low, so this run's own bounds are unconfirmed. Its plan is valid. Run it again for a proof.";

/** A plan, or a run's outcome, with no claim on how good it is. */
export function withoutBounds<Own extends Claims>(claims: Own): Own {
  const {
    upperBound: _total,
    pinnedUpperBound: _pinned,
    priorityBound: _first,
    priorityBounds: _each,
    ...rest
  } = claims;
  return rest as Own;
}

const LEAST_SHOWN_GAP = 1e-4;

/** The proof in one line. */
export function describeProof(claims: Claims): string {
  const gap = decidingGap(claims);
  if (!gap) return "No bound is known for this plan.";
  if (gap.share === 0) return "Proven optimal.";
  const distance = `within ${formatPercent(Math.max(gap.share, LEAST_SHOWN_GAP), 2)} of the best`;
  if (gap.priority === undefined) return `Proven ${distance}.`;
  const isFirst = priorityBoundsOf(claims)[0].priority === gap.priority;
  return isFirst
    ? `Proven ${distance} at ${namePriority(gap.priority)}.`
    : `No plan serves the more urgent work better. At ${namePriority(gap.priority)} it is ${distance}.`;
}
