import { sumBy } from "../../model/collections.ts";
import { valueLead } from "../../model/objective.ts";
import { Lagrangean } from "../bound/lagrangean.ts";
import { widestScopeOf, type Scope } from "../bound/ledger.ts";
import type { Standing } from "../bound/standing.ts";
import type { Problem } from "../problem/problem.ts";
import type { Budget, Effort } from "../threads/budget.ts";
import { FORKS, PROVING } from "../tuning.ts";
import { Forking } from "./forking.ts";
import { Prover, type Claim } from "./prover.ts";

/** One thread's provers, which enter what they prove in its ledger. */
export class Proving {
  private readonly standing: Standing;
  private readonly budget: Budget;
  /** Tells this thread's proofs from the others'. */
  private readonly author: string;
  private readonly lagrangeans = new Map<Problem, Lagrangean>();
  private readonly provers = new Map<string, Prover>();
  private forking: { prover: Prover; tree: Forking } | undefined;
  private descents = 0;

  constructor(standing: Standing, budget: Budget, author = "") {
    this.standing = standing;
    this.budget = budget;
    this.author = author;
  }

  /** The same claim gets the same prover, with the prices that it has reached, as far as memory allows. */
  proverOf(wanted: Scope, claim: Claim): Prover {
    const { problems } = this.standing;
    const problem = problems[wanted];
    const scope = widestScopeOf(problems, problem);
    const key = `${scope} ${claim.kind} ${"priority" in claim ? claim.priority : ""}`;
    if (!this.lagrangeans.has(problem)) this.lagrangeans.set(problem, new Lagrangean(problem));
    const prover = this.provers.get(key) ?? new Prover(this.lagrangeans.get(problem)!, scope, claim);
    if (claim.kind !== "priority" || this.provers.size * problem.nodes.count < PROVING.mostNodesKept)
      this.provers.set(key, prover);
    return prover;
  }

  /** Pauses after each iteration. */
  *descend(prover: Prover, effort: Effort, isWanted = (): boolean => true): Generator<void> {
    const { ledger } = this.standing;
    const id = `${this.author} ${this.descents++}`;
    const earlier = prover.proof;
    for (const _ of prover.descend(this.budget, effort)) {
      const isNews = prover.proof !== earlier && prover.proof !== ledger.proofs.get(id);
      if (isNews) ledger.enter(id, prover.proof!);
      yield;
      if (isNews && !isWanted()) return;
    }
  }

  /** Bounds the total value, with the pins and without. */
  *totals({ iterations, share = 1 }: Effort): Generator<void> {
    const { standing } = this;
    const scopes: Scope[] = standing.problems.pinned === standing.problems.free ? ["free"] : ["pinned", "free"];
    for (const [index, scope] of scopes.entries()) {
      const isOpen = (): boolean =>
        valueLead(standing.ledger.total(scope, standing.taken), sumBy(Object.values(standing.taken), Number)) > 0;
      const effort = { iterations, share: share / (scopes.length - index * share) };
      if (isOpen()) yield* this.descend(this.proverOf(scope, { kind: "total" }), effort, isOpen);
    }
  }

  /** Tightens the bound of the first priority that is open, by forks on where the windows go. */
  *forks(effort: Effort): Generator<void> {
    const { ledger, taken } = this.standing;
    const priority = ledger.priorities.find((at) => !ledger.isClosedAt(at, "free", taken));
    if (priority === undefined) return;
    const prover = this.proverOf(
      "free",
      ledger.priorities.length > 1 ? { kind: "priority", priority } : { kind: "total" },
    );
    if (!prover.proof) return;
    // With several priorities, a descent changes the weights that a tree was grown for.
    if (this.forking?.prover !== prover || ledger.priorities.length > 1)
      this.forking = { prover, tree: new Forking(prover.steering) };
    const { tree } = this.forking;
    if (!tree.isWorthwhile) return;
    const enter = (): void => {
      prover.prove(tree.prices);
      ledger.enter(`${this.author} forks ${priority}`, prover.proof!);
    };
    let proofs = 1;
    for (const progress of this.budget.phase(effort)) {
      tree.advance();
      if (progress * FORKS.proofsPerTurn >= proofs) {
        enter();
        proofs++;
      }
      yield;
      if (!tree.isWorthwhile || ledger.isClosedAt(priority, "free", this.standing.taken)) break;
    }
    enter();
  }

  /** Bounds each priority at which the best schedule is not yet proven. */
  *priorities({ iterations, share = 1 }: Effort): Generator<void> {
    const { standing } = this;
    const { ledger } = standing;
    const isOpen = (priority: number): boolean => !ledger.isClosedAt(priority, "free", standing.taken);
    const open = ledger.priorities.length > 1 ? ledger.priorities.filter(isOpen) : [];
    for (const [index, priority] of open.entries()) {
      if (!isOpen(priority) || this.budget.remaining() <= 0) continue;
      const prover = this.proverOf("free", { kind: "priority", priority });
      prover.aimAt(standing.taken);
      const effort = { iterations, share: share / (open.length - index * share) };
      yield* this.descend(prover, effort, () => isOpen(priority));
    }
  }
}
