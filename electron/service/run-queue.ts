import { setTimeout as sleep } from "node:timers/promises";
import manifest from "../../package.json" with { type: "json" };
import { inUsersWords } from "../../db/errors.ts";
import { planDocument } from "../../db/plans.ts";
import { getRevision, revisionDocument } from "../../db/revisions.ts";
import type { Run, RunOrder, RunStatus } from "../../db/run.ts";
import { addRun, beginRun, endRun, getRun, recordRun, runConvergence, type RunState } from "../../db/runs.ts";
import type { PackedDocument } from "../../db/document.ts";
import { messageOf } from "../../solver/model/errors.ts";
import { hasPins } from "../../solver/model/pins.ts";
import type { Progress } from "../../solver/model/run.ts";
import type { RunUpdate } from "../jobs/runs.ts";
import type { Facilities } from "./facilities.ts";

export const STOP_GRACE_MS = 10_000;
/** A crash of the whole application loses at most this much of a run. */
const CHECKPOINT_MS = 1000;
const MOST_LIVE_POINTS = 2000;

interface Waiting {
  id: number;
  order: RunOrder;
  /** Read at once, since its run may be deleted while this one waits. */
  startFrom?: PackedDocument;
}

interface Active extends Waiting {
  stopping: AbortController;
  state: RunState;
  unsaved: boolean;
}

/** Runs one run at a time, in the order given, since each uses every core. */
export class RunQueue {
  readonly #context: Facilities;
  #waiting: Waiting[] = [];
  #active?: Active;
  #closed = false;

  constructor(context: Facilities) {
    this.#context = context;
  }

  get busy(): boolean {
    return this.#active !== undefined;
  }

  holds(runId: number): boolean {
    return this.#active?.id === runId || this.#waiting.some(({ id }) => id === runId);
  }

  add(order: RunOrder): Run {
    const { db } = this.#context.library;
    getRevision(db, order.revisionId);
    const startFrom = order.startFromRunId ? planDocument(db, order.startFromRunId) : undefined;
    const id = addRun(db, order, manifest.version);
    this.#waiting.push({ id, order, startFrom });
    this.#announce(id);
    if (!this.busy) void this.#work();
    return getRun(db, id);
  }

  stop(runId: number): void {
    if (this.#active?.id === runId) return this.#active.stopping.abort();
    if (!this.holds(runId)) return;
    endRun(this.#context.library.db, runId, "cancelled");
    this.#waiting = this.#waiting.filter(({ id }) => id !== runId);
    this.#announce(runId);
  }

  convergence(runId: number): Progress[] {
    return this.#active?.id === runId
      ? this.#active.state.convergence
      : runConvergence(this.#context.library.db, runId);
  }

  /** Keeps what the active run has reached. The next start marks it as interrupted. */
  close(): void {
    this.#checkpoint();
    this.#closed = true;
  }

  async #work(): Promise<void> {
    for (let next; !this.#closed && (next = this.#waiting.shift());) {
      const state = { outcome: {}, convergence: [] };
      const run = (this.#active = { ...next, stopping: new AbortController(), state, unsaved: false });
      const checkpoints = setInterval(() => this.#checkpoint(), CHECKPOINT_MS);
      const [status, message] = await this.#attempt(run);
      clearInterval(checkpoints);
      await this.#finish(run, status, message);
      this.#active = undefined;
    }
  }

  async #attempt(run: Active): Promise<[RunStatus, string?]> {
    const { library, runJob } = this.#context;
    const { signal } = run.stopping;
    try {
      beginRun(library.db, run.id);
      this.#announce(run.id);
      const { order, startFrom } = run;
      const input = { order, startFrom, scenario: revisionDocument(library.db, order.revisionId) };
      const onProgress = (update: RunUpdate): void => this.#update(run, update);
      run.state = await runJob("runs.run", input, { signal, onProgress, graceMs: STOP_GRACE_MS });
      return [run.state.outcome.stopReason === "stopped" ? "stopped" : "finished"];
    } catch (error) {
      const cause = messageOf(inUsersWords(error, library.file));
      const kept = run.state.outcome.value === undefined ? "" : " The best plan so far is kept.";
      return signal.aborted ? ["stopped", `The solver had to be ended.${kept}`] : ["failed", cause + kept];
    }
  }

  #update(run: Active, update: RunUpdate): void {
    const { state, order } = run;
    run.unsaved = true;
    if ("plan" in update) {
      state.plan = update.plan;
      state.outcome = { ...state.outcome, ...update.outcome };
      return;
    }
    const { progress } = update;
    if (state.convergence.length >= MOST_LIVE_POINTS)
      state.convergence = state.convergence.filter((_, index) => index % 2 === 0);
    state.convergence.push(progress);
    state.outcome.elapsedS = progress.elapsedS;
    const pinned = order.kind === "solve" && hasPins(order.settings.pins);
    if (progress.upperBound !== undefined)
      state.outcome[pinned ? "pinnedUpperBound" : "upperBound"] = progress.upperBound;
    this.#context.emit("runs.progress", { runId: run.id, progress });
  }

  #checkpoint(): void {
    const run = this.#active;
    if (!run?.unsaved || this.#closed) return;
    try {
      recordRun(this.#context.library.db, run.id, run.state);
      run.unsaved = false;
      run.state.plan = undefined;
      this.#announce(run.id);
    } catch {
      // The state stays in memory. If the disk still refuses it when the run ends, the user is told then.
    }
  }

  /** Where the disk refuses the result, it waits in memory until the disk takes it. */
  async #finish({ id, state }: Active, status: RunStatus, message?: string): Promise<void> {
    const { library, emit } = this.#context;
    for (let attempt = 1; !this.#closed; attempt++) {
      try {
        library.db.transaction(() => {
          recordRun(library.db, id, state);
          endRun(library.db, id, status, message);
        })();
        return this.#announce(id);
      } catch (error) {
        const cause = messageOf(inUsersWords(error, library.file));
        if (attempt === 1)
          emit("app.fault", { message: `Run ${id} has ended, and Sarplan keeps trying to save its result. ${cause}` });
        await sleep(CHECKPOINT_MS);
      }
    }
  }

  #announce(runId: number): void {
    this.#context.emit("runs.changed", getRun(this.#context.library.db, runId));
  }
}
