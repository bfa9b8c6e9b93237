import { setTimeout as sleep } from "node:timers/promises";
import { abandonCases, addBatch, beginCase, endCase, nextBatch, type StoredCase } from "../../db/cases.ts";
import { inUsersWords } from "../../db/errors.ts";
import { getRun } from "../../db/runs.ts";
import manifest from "../../package.json" with { type: "json" };
import { messageOf } from "../../solver/model/errors.ts";
import type { Change } from "../../solver/model/what-if.ts";
import type { CaseReport } from "../jobs/what-if.ts";
import type { Facilities } from "./facilities.ts";
import { runDocuments } from "./run-documents.ts";
import { type RunQueue, STOP_GRACE_MS } from "./run-queue.ts";

const RUN_POLL_MS = 250;

/** Plans one batch of what-if cases at a time. A batch waits for the runs, and no run waits for a batch. */
export class CaseQueue {
  readonly #context: Facilities & { queue: RunQueue };
  readonly #timeLimitsS = new Map<number, number>();
  #active?: { batch: number; stopping: AbortController };
  #isWorking = false;
  #isClosed = false;

  constructor(context: Facilities & { queue: RunQueue }) {
    this.#context = context;
  }

  get busy(): boolean {
    return this.#isWorking;
  }

  add(baseRunId: number, kind: StoredCase["kind"], changes: Change[], timeLimitS: number): number {
    const batch = addBatch(this.#context.library.db, baseRunId, kind, changes);
    this.#timeLimitsS.set(batch, timeLimitS);
    if (!this.#isWorking) void this.#work();
    this.announce();
    return batch;
  }

  /** Stops one batch, or all. */
  stop(only?: number): void {
    for (const batch of only === undefined ? [...this.#timeLimitsS.keys()] : [only]) {
      if (batch === this.#active?.batch) this.#active.stopping.abort();
      else abandonCases(this.#context.library.db, "cancelled", batch);
    }
    this.announce();
  }

  close(): void {
    this.#isClosed = true;
  }

  announce(): void {
    this.#context.emit("whatIf.changed", null);
  }

  async #work(): Promise<void> {
    const { library, queue, emit } = this.#context;
    this.#isWorking = true;
    try {
      for (let cases; !this.#isClosed && (cases = nextBatch(library.db)).length > 0;)
        await (queue.busy ? sleep(RUN_POLL_MS) : this.#plan(cases));
    } catch (error) {
      emit("app.fault", {
        message: `The what-if cases cannot be saved. ${messageOf(inUsersWords(error, library.file))}`,
      });
    }
    this.#timeLimitsS.clear();
    this.#isWorking = false;
    if (!this.#isClosed) this.announce();
  }

  async #plan(cases: StoredCase[]): Promise<void> {
    const { library, runJob } = this.#context;
    const [{ batch, baseRunId }] = cases;
    const { stopping } = (this.#active = { batch, stopping: new AbortController() });
    const waiting = [...cases];
    let failure: unknown;
    const beginNext = (): void => {
      if (waiting.length > 0 && !stopping.signal.aborted) beginCase(library.db, waiting[0].id);
      this.announce();
    };
    const onProgress = ({ result, run, wasStopped }: CaseReport): void => {
      try {
        endCase(
          library.db,
          waiting.shift()!.id,
          wasStopped ? "stopped" : "finished",
          { ...result, programVersion: manifest.version },
          run,
        );
        beginNext();
      } catch (error) {
        failure = error;
        stopping.abort();
      }
    };
    try {
      beginNext();
      const input = {
        ...runDocuments(library.db, baseRunId),
        changes: cases.map(({ change }) => change),
        timeLimitS: this.#timeLimitsS.get(batch)!,
        isConfirmed: !getRun(library.db, baseRunId).hasUnconfirmedBounds,
      };
      await runJob("whatIf.run", input, { signal: stopping.signal, onProgress, graceMs: STOP_GRACE_MS });
    } catch (error) {
      if (!stopping.signal.aborted) failure = error;
    }
    this.#active = undefined;
    if (this.#isClosed) return;
    abandonCases(
      library.db,
      failure ? "failed" : "cancelled",
      batch,
      failure ? messageOf(inUsersWords(failure, library.file)) : null,
    );
  }
}
