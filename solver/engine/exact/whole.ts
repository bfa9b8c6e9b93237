import { valueLead, type ValueByPriority } from "../../model/objective.ts";
import { widestScopeOf, type Scope } from "../bound/ledger.ts";
import type { Problem } from "../problem/problem.ts";
import type { ScheduleDraft } from "../schedule/draft.ts";
import { EXACT } from "../tuning.ts";
import { Formulation, type Detail } from "./formulation.ts";
import { addFloors, objectiveAt, type Objective } from "./objective.ts";
import type { Workbench } from "./workbench.ts";

type Verdict = "solved" | "open" | "again";

/**
 * Solves a whole problem exactly, one priority after another. It starts without windows and downlink, which is a
 * relaxation and so proves a bound at any time, and adds those that its solution turns out to break.
 */
export class WholeSolver {
  private readonly bench: Workbench;
  private readonly detail: Detail = { windows: "ignored", downlink: false };
  private readonly author: string;
  private runs = 0;

  constructor(bench: Workbench, author: string) {
    this.bench = bench;
    this.author = author;
  }

  /** Spends at most `share` of what remains. Returns whether the best schedule is then the optimum of the scope. */
  solve(scope: Scope, share: number): boolean {
    const { standing, budget } = this.bench;
    const { ledger } = standing;
    const problem = standing.problems[scope];
    const objectives = new Map(ledger.priorities.map((at) => [at, objectiveAt(problem, ledger, at)]));
    const untilRemaining = budget.remaining() * (1 - share);
    const solvedAt: ValueByPriority = {};
    for (const [index, priority] of ledger.priorities.entries()) {
      let verdict: Verdict = "again";
      while (verdict === "again") {
        const allotted = (budget.remaining() - untilRemaining) / Math.sqrt(ledger.priorities.length - index);
        if (ledger.isClosedAt(priority, scope, standing.taken)) verdict = "solved";
        else verdict = allotted > 0 ? this.solveAt(problem, objectives, priority, allotted) : "open";
      }
      if (verdict === "solved") solvedAt[priority] = standing.taken[priority] ?? 0;
    }
    return ledger.priorities.every((at) => at in solvedAt && valueLead(solvedAt[at], standing.taken[at] ?? 0) === 0);
  }

  private solveAt(problem: Problem, objectives: Map<number, Objective>, priority: number, allotted: number): Verdict {
    const { bench, detail } = this;
    const { standing } = bench;
    const { ledger, best, taken } = standing;
    const { amount, unit, drift } = objectives.get(priority)!;
    const counts = problem.requests.priority.map((_, request) =>
      Number(problem.requests.priority[request] <= priority || problem.requests.required[request] === 1),
    );
    for (const parts of problem.groups)
      if (parts.some((part) => counts[part])) for (const part of parts) counts[part] = 1;
    const formulation = Formulation.within(
      EXACT.mostTerms,
      problem,
      (node) => counts[problem.nodes.request[node]] === 1,
      detail,
    );
    if (!formulation) return "open";

    const floors = Object.fromEntries(
      ledger.priorities.filter((at) => at < priority).map((at) => [at, taken[at] ?? 0]),
    );
    const isStale = (): boolean =>
      Object.keys(floors).some((at) => valueLead(standing.taken[Number(at)] ?? 0, floors[at]) !== 0);
    const scope = widestScopeOf(standing.problems, problem);
    const id = `${this.author} exact ${this.runs++}`;
    const enter = (bound: number): void => {
      const proof = { scope, weights: { [priority]: 1 }, bound: bound * unit + drift, isNumerical: true };
      if (proof.bound < (ledger.proofs.get(id)?.bound ?? Infinity))
        ledger.enter(id, priority === ledger.priorities[0] ? proof : { ...proof, floors });
    };
    const plans = problem === standing.problems.planned;
    const isGain = (value: number): boolean => value * unit > (standing.taken[priority] ?? 0) + drift + 1e-5 * unit;
    const objective = formulation.termsOf(amount);
    const isRelaxed = detail.windows !== "free" || !detail.downlink;
    let breaksRules = false;
    addFloors(formulation, objectives, floors);
    const { bound, isFinished, solution, value } = bench.solve(formulation, {
      objective,
      start: best,
      allotted,
      goesOn: (latest) => {
        enter(latest);
        return !(isRelaxed && breaksRules) && !isStale() && !ledger.isClosedAt(priority, scope, standing.taken);
      },
      onSolution: (found) => {
        if (plans && isGain(objective.reduce((total, [column, own]) => total + own * Math.round(found[column]), 0)))
          breaksRules = !bench.realise(formulation.draftOf(found, best));
      },
    });
    enter(bound);
    const grew = plans && solution && isGain(value) && this.realiseOrAddRules(formulation.draftOf(solution, best));
    if (isStale() || grew || (!isFinished && breaksRules && !isGain(value))) return "again";
    return (isFinished && !isGain(value)) || ledger.isClosedAt(priority, scope, standing.taken) ? "solved" : "open";
  }

  /** Finds windows and downlinks for a draft's takes. Where there are none, adds the rules at fault and returns true. */
  private realiseOrAddRules(draft: ScheduleDraft): boolean {
    const { bench, detail } = this;
    const { problem } = bench.scheduler;
    if (bench.realise(draft)) return false;
    const takes = new Set(draft.takes);
    for (const downlink of detail.downlink ? [true] : [false, true]) {
      const formulation = Formulation.within(EXACT.mostTerms, problem, (node) => takes.has(node), {
        windows: "free",
        downlink,
      });
      if (!formulation || bench.budget.remaining() <= 0) return false;
      const objective = formulation.countTerms();
      const { solution } = bench.solve(formulation, {
        objective,
        allotted: bench.budget.remaining() * EXACT.widerShare,
      });
      const kept = solution && formulation.draftOf(solution, bench.standing.best);
      if (!kept) return false;
      const [fits, isAll] = [bench.realise(kept), kept.takes.length === takes.size];
      if (isAll && fits) return false;
      if (isAll) continue;
      if (downlink && !detail.downlink) detail.downlink = true;
      else if (detail.windows !== "free") detail.windows = "free";
      else return false;
      return true;
    }
    return false;
  }
}
