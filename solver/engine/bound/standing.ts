import { indices } from "../../model/collections.ts";
import type { ValueByPriority } from "../../model/objective.ts";
import { NONE } from "../problem/problem.ts";
import { valueByPriorityOf } from "../problem/values.ts";
import type { Snapshot } from "../schedule/schedule.ts";
import { compareTiers } from "../schedule/tiers.ts";
import { ROUNDS } from "../tuning.ts";
import { Ledger, type Problems } from "./ledger.ts";

/** Where a run stands: its best schedule, and what it has proven. */
export class Standing {
  readonly problems: Problems;
  readonly ledger: Ledger;
  best!: Snapshot;
  /** What `best` is worth. */
  taken!: ValueByPriority;
  /** What the last few rounds of search ended with, the latest last. */
  readonly results: Snapshot[] = [];
  /** The exact solver has found nothing better to plan, though its margin may leave the bounds a hair open. */
  isExhausted = false;
  private readonly required: Int32Array;
  private lastWitnessed: Snapshot | undefined;

  constructor(problems: Problems, best: Snapshot) {
    this.problems = problems;
    this.ledger = new Ledger(problems);
    const { requests } = problems.planned;
    this.required = indices(requests.count).filter((request) => requests.required[request] === 1);
    this.adopt(best);
  }

  get isSolved(): boolean {
    const { bonus, nodes } = this.problems.planned;
    if (bonus?.some((own, node) => own > 0 && this.best.takeOf[nodes.request[node]] !== node)) return false;
    return (this.isExhausted && this.ledger.trustsExactSolver) || this.ledger.isOptimal("planned", this.taken);
  }

  /** Adopts a schedule if it is the best so far. */
  offer(snapshot: Snapshot): boolean {
    const isBetter = compareTiers(snapshot.tierTotals, this.best.tierTotals) > 0;
    if (isBetter) this.adopt(snapshot);
    else this.witness(snapshot);
    return isBetter;
  }

  addResult(snapshot: Snapshot): void {
    this.offer(snapshot);
    if (this.results.push(snapshot) > ROUNDS.resultsKept) this.results.shift();
  }

  adopt(snapshot: Snapshot): void {
    this.best = snapshot;
    this.taken = valueByPriorityOf(this.problems.planned, snapshot.takeOf);
    this.witness(snapshot);
  }

  /** A schedule that lacks a required request is outside what the proofs speak of. */
  private witness(snapshot: Snapshot): void {
    if (snapshot === this.lastWitnessed) return;
    this.lastWitnessed = snapshot;
    const { planned } = this.problems;
    if (this.required.every((request) => snapshot.takeOf[request] !== NONE))
      this.ledger.witness(valueByPriorityOf(planned, snapshot.takeOf));
  }
}
