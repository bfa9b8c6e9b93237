import { sumBy } from "../../model/collections.ts";
import { byNode } from "../problem/problem.ts";
import { takesOf } from "../schedule/schedule.ts";
import { softWeights } from "../schedule/tiers.ts";
import { EXACT } from "../tuning.ts";
import { Formulation } from "./formulation.ts";
import { addFloors, objectiveAt } from "./objective.ts";
import type { Workbench } from "./workbench.ts";

/**
 * Solves exactly what is left of a large problem when only the takes of the last rounds' schedules may be used, with the
 * best one's windows. Each round errs in other places, and this keeps the best of each. The downlink is left out of the
 * programme, and mended afterwards. With `plausible`, the nodes of the last fractional plan may be used too.
 */
export function recombine(
  bench: Workbench,
  allotted: number,
  plausible?: Float64Array,
): "too large" | "open" | "solved" {
  const { problem, schedule } = bench.scheduler;
  const { best, taken, ledger, results } = bench.standing;
  const isOpen = new Uint8Array(problem.nodes.count).map((_, node) =>
    Number((plausible?.[node] ?? 0) > EXACT.leastShare),
  );
  for (const snapshot of [best, ...results]) for (const take of takesOf(snapshot)) isOpen[take] = 1;
  const detail = { windows: best.windows, downlink: false };
  const formulation = Formulation.within(EXACT.mostRecombinedTerms, problem, (node) => isOpen[node] === 1, detail);
  if (!formulation) return "too large";

  const objectives = new Map(ledger.priorities.map((at) => [at, objectiveAt(problem, ledger, at)]));
  const upper = ledger.priorities.slice(0, -1);
  addFloors(formulation, objectives, Object.fromEntries(upper.map((at) => [at, taken[at] ?? 0])));
  const amount =
    upper.length > 0
      ? byNode(problem.nodes, softWeights(schedule.tiers, EXACT.tierRatio))
      : objectives.get(ledger.priorities[0])!.amount;
  const before = sumBy(takesOf(best), (take) => amount[take]);
  const { solution, value, isFinished } = bench.solve(formulation, {
    objective: formulation.termsOf(amount),
    start: best,
    allotted,
  });
  // Strips overlap, so with them the sum says nothing.
  if (solution && (problem.cover || value > before * (1 + 1e-9))) bench.realise(formulation.draftOf(solution, best));
  return isFinished ? "solved" : "open";
}
