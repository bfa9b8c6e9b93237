import { Random } from "../../model/random.ts";
import type { Problems } from "../bound/ledger.ts";
import { Standing } from "../bound/standing.ts";
import type { Highs } from "../exact/highs.ts";
import { recombine } from "../exact/recombine.ts";
import { WholeSolver } from "../exact/whole.ts";
import { Workbench } from "../exact/workbench.ts";
import { Schedule, type Snapshot } from "../schedule/schedule.ts";
import { Scheduler } from "../schedule/scheduler.ts";
import { Search } from "../search/search.ts";
import { Proving } from "../steering/proving.ts";
import { Budget, nowMs, type Allowance, type BoundedEffort, type Effort } from "../threads/budget.ts";
import { ANNEALING, EXACT, PROVING, ROUNDS, SKETCH } from "../tuning.ts";

export interface Task {
  problems: Problems;
  start: Snapshot;
  seed: number;
  allowance: Allowance;
  /** Which of how many. The first proves, and the last solves exactly. */
  thread: number;
  threads: number;
}

export interface Tools {
  /** Left out where the thread must not be blocked. */
  loadHighs?: () => Promise<Highs>;
  /** Called from within work that cannot pause. False ends that work. */
  breathe: () => boolean;
}

/** What one thread of `best` does, and in what order. */
export class Programme {
  readonly standing: Standing;
  readonly budget: Budget;

  private readonly task: Task;
  private readonly tools: Tools;
  private readonly scheduler: Scheduler;
  private readonly proving: Proving;
  private readonly search: Search;
  private readonly isShortOfTime: boolean;
  /** What had been spent when the last turn of proving ended. */
  private provenAt = 0;
  private provingTurns = 0;
  private recombining: "fractional plan" | "schedules" | "nothing" = "fractional plan";

  constructor(task: Task, tools: Tools, standing = new Standing(task.problems, task.start)) {
    const startedMs = nowMs();
    this.task = task;
    this.tools = tools;
    this.budget = new Budget(task.allowance);
    this.standing = standing;
    this.scheduler = new Scheduler(new Schedule(task.problems.planned, task.start.channels), new Random(task.seed));
    this.proving = new Proving(this.standing, this.budget, `${task.thread}`);
    this.search = new Search(this.scheduler, this.standing, this.proving, this.budget);
    // The set-up's time grows with the problem and with the load on the machine, as that of a round does.
    this.isShortOfTime = this.budget.isTimed && this.budget.remaining() < SKETCH.belowSetUps * (nowMs() - startedMs);
  }

  /** Whether it is worth letting the round under way wind up, though the time is over. */
  get isBuilding(): boolean {
    return this.search.isBuilding && !this.standing.isSolved;
  }

  /** Pauses after each iteration. It ends early once the plan is settled and its bounds are proven. */
  async *run(): AsyncGenerator<void> {
    const { task, standing, budget, search, proving } = this;
    const proves = task.thread === 0;
    if (task.problems.planned.bonus) return yield* this.replan(proves);
    const provesOnly = task.threads > 1 && standing.ledger.priorities.length === 1;
    // A thread that also searches for one priority gets its first bound from the prices of its first round.
    const pricesAlike = standing.ledger.priorities.length === 1 && task.problems.planned === task.problems.free;
    const first = this.isShortOfTime ? PROVING.firstInHaste : PROVING.first;
    if (proves && (provesOnly || !pricesAlike)) yield* proving.totals(provesOnly ? PROVING.firstAndOnly : first);
    // The bounds of priorities are about a plan, and a tiny problem may need no other thread.
    if (!(proves && provesOnly) || task.problems.planned.nodes.count <= ANNEALING.smallNodeCount)
      yield* this.untilSolved(this.isShortOfTime ? search.sketchingRound() : search.freshRound(ROUNDS.firstEffort));
    if (proves && !budget.isOver) yield* this.prove(1);
    const bench = task.thread === task.threads - 1 ? await this.solveExactly() : undefined;
    for (let cycle = 1; budget.remaining() > 0 && !standing.isSolved; cycle++) {
      const effort = ROUNDS.usualEffort * Math.sqrt(cycle);
      const keptTier = this.tierToKeep(cycle);
      const keepsWindows = cycle % ROUNDS.cyclesPerNewWindows > 0;
      yield* this.untilSolved(
        keptTier < 0 ? search.freshRound(effort, keepsWindows) : search.rebuildingRound(effort, keptTier),
      );
      if (bench) this.recombine(bench);
      for (let polished; polished !== standing.best && budget.remaining() > 0;) {
        polished = standing.best;
        yield* this.untilSolved(search.polishingRound(effort));
      }
      // Proofs get a turn each time that the run has doubled in length.
      if (proves && budget.spent() > 2 * this.provenAt) yield* this.prove(2 ** ++this.provingTurns);
    }
    if (proves && standing.isSolved) yield* proving.priorities(PROVING.priorities);
  }

  /** With a cost on change, the best plans lie near the first, so the search stays there. */
  private *replan(proves: boolean): Generator<void> {
    const { standing, budget, search, proving } = this;
    if (proves) {
      yield* proving.totals(PROVING.first);
      yield* proving.priorities(PROVING.priorities);
    }
    for (let round = 1; budget.remaining() > 0 && !standing.isSolved; round++) {
      const effort = ROUNDS.firstEffort * Math.sqrt(round);
      yield* this.untilSolved(
        round % ROUNDS.cyclesPerNewWindows ? search.polishingRound(effort) : search.rebuildingRound(effort, 0),
      );
    }
  }

  /** Every other round keeps the tiers that are proven and the next, or sometimes more. -1 for a round that keeps none. */
  private tierToKeep(cycle: number): number {
    const { ledger, taken } = this.standing;
    const { problem, schedule, random } = this.scheduler;
    const { count, tierOf } = schedule.tiers;
    if (count === 1 || (cycle + this.task.thread) % 2 === 1) return -1;
    const open = ledger.priorities.find((at) => !ledger.isClosedAt(at, "planned", taken));
    const member = problem.nodes.request.find((request) => problem.requests.priority[request] === open);
    const first = member === undefined ? 0 : tierOf[member];
    return Math.min(count - 2, first + (random.chance(0.5) ? 0 : random.below(count - first)));
  }

  /** It narrows what it tries each time that a programme proves too much. */
  private recombine(bench: Workbench): void {
    const { budget, standing, search } = this;
    if (this.recombining === "nothing" || budget.remaining() <= 0 || standing.isSolved) return;
    const allotted = Math.min(budget.remaining(), EXACT.recombiningShare * budget.spent());
    const isWide = this.recombining === "fractional plan";
    const outcome = recombine(bench, allotted, isWide ? search.plausible : undefined);
    if (isWide && outcome !== "solved") this.recombining = "schedules";
    else if (outcome === "too large") this.recombining = "nothing";
  }

  private *untilSolved(steps: Generator<void>): Generator<void> {
    while (!this.standing.isSolved && !steps.next().done) yield;
  }

  private *prove(effort: number): Generator<void> {
    const { proving, task, budget, standing } = this;
    const longer = ({ iterations, share }: BoundedEffort): Effort => ({ iterations: iterations * effort, share });
    yield* proving.priorities(longer(PROVING.priorities));
    // Later descents gain little, and with several priorities the total decides nothing.
    if (effort === 1 || (standing.ledger.priorities.length === 1 && budget.spent() < budget.remaining() / 2))
      yield* proving.totals(longer(PROVING.totals));
    const othersSearch = task.threads > 1 && standing.ledger.priorities.length === 1;
    yield* proving.forks(longer(othersSearch ? PROVING.forks : PROVING.briefForks));
    this.provenAt = budget.spent();
  }

  /** Returns the means to go on with parts of the problem, unless nothing is left to do. */
  private async solveExactly(): Promise<Workbench | undefined> {
    const { standing, budget, scheduler, tools, task } = this;
    const { planned, pinned, free } = task.problems;
    if (!tools.loadHighs || budget.remaining() <= 0 || standing.ledger.isOptimal("free", standing.taken))
      return undefined;
    const bench = new Workbench({
      highs: await tools.loadHighs(),
      standing,
      scheduler,
      budget,
      breathe: tools.breathe,
    });
    const solver = new WholeSolver(bench, `${task.thread}`);
    const isSolved = solver.solve("planned", task.threads > 1 ? EXACT.wholeShare : EXACT.wholeShareAlone);
    if (pinned !== planned) solver.solve("pinned", EXACT.widerShare);
    if (free !== pinned) solver.solve("free", EXACT.widerShare);
    standing.isExhausted ||= isSolved;
    return bench;
  }
}
