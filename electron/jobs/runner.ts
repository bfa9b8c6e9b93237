import { InputError } from "../../solver/model/errors.ts";
import type { Failure } from "../service/failure.ts";
import type { Jobs } from "./index.ts";
import type { Job, SpawnJob } from "./job.ts";

type ProgressOf<Name extends keyof Jobs> = Parameters<Jobs[Name]> extends [unknown, Job<infer P>] ? P : never;

interface JobOptions<Progress> {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** How long a cancelled job has to return a result before it is killed. */
  graceMs?: number;
}

/** Runs a job in a process of its own. Rejects with an `AbortError` where a cancel had to kill it. */
export type JobRunner = <Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  options?: JobOptions<ProgressOf<Name>>,
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;

const OUT_OF_MEMORY = /out of memory|memory limit|allocation failed|\bOOM\b/i;
const STDERR_KEPT = 20_000;

const outOfMemory = (): Error => new Error("The solver process ran out of memory.");
const cancelled = (): Error => Object.assign(new Error("Cancelled."), { name: "AbortError" });

function errorOf({ name, message, faults }: Failure): Error {
  if (name === "InputError") return Object.assign(new InputError(message), { faults });
  return OUT_OF_MEMORY.test(message) ? outOfMemory() : new Error(message);
}

/** `closing` kills every job. */
export function createJobRunner(spawn: SpawnJob, closing: AbortSignal): JobRunner {
  return (name, input, { signal, onProgress, graceMs } = {}) =>
    new Promise((resolve, reject) => {
      if (signal?.aborted || closing.aborted) return reject(cancelled());
      const child = spawn();
      let ended = false;
      let stderr = "";
      let graceTimer: NodeJS.Timeout | undefined;

      function end(settle: () => void): void {
        if (ended) return;
        ended = true;
        clearTimeout(graceTimer);
        signal?.removeEventListener("abort", stop);
        closing.removeEventListener("abort", kill);
        child.kill();
        settle();
      }
      function kill(): void {
        end(() => reject(cancelled()));
      }
      function stop(): void {
        if (graceMs === undefined) return kill();
        child.send("stop");
        graceTimer = setTimeout(kill, graceMs);
      }

      child.stderr?.on("data", (chunk) => (stderr = (stderr + chunk).slice(-STDERR_KEPT)));
      child.onMessage((message) => {
        if ("failure" in message) end(() => reject(errorOf(message.failure)));
        else if (!("progress" in message)) end(() => resolve(message.result as never));
        else if (!ended) onProgress?.(message.progress as never);
      });
      // A killed utility process may report exit code 0, so only a message ends a job well.
      child.onExit((how) => {
        const killed = new Error(`The solver process was killed (${how}), by another program or for lack of memory.`);
        end(() => reject(OUT_OF_MEMORY.test(stderr) ? outOfMemory() : killed));
      });
      signal?.addEventListener("abort", stop);
      closing.addEventListener("abort", kill);
      child.send({ name, input });
    });
}
