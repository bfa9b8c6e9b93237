import { failureOf } from "../service/failure.ts";
import { jobs, type Jobs } from "./index.ts";
import type { FromJob, Job, ToJob } from "./job.ts";

const port = process.parentPort as typeof process.parentPort | undefined;
const stopping = new AbortController();

const send = (message: FromJob): void => void (port ? port.postMessage(message) : process.send?.(message));
const fail = (error: unknown): void => send({ failure: failureOf(error) });

async function receive(message: ToJob): Promise<void> {
  if (message === "stop") return stopping.abort();
  const work = jobs[message.name as keyof Jobs] as (input: unknown, job: Job<unknown>) => unknown;
  try {
    const result = await work(message.input, { signal: stopping.signal, onProgress: (progress) => send({ progress }) });
    send({ result });
  } catch (error) {
    fail(error);
  }
}

// In a utility process an unhandled rejection only warns, and the job would never end.
process.on("unhandledRejection", fail).on("uncaughtException", fail);
// Ctrl-C in a terminal reaches every process. The host decides what becomes of the job.
process.on("SIGINT", () => {});
if (port) port.on("message", ({ data }) => receive(data));
else process.on("message", receive).on("disconnect", () => process.exit());
