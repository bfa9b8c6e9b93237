import type { Library } from "../../db/library.ts";
import type { JobRunner } from "../jobs/runner.ts";
import type { Events } from "./contract/index.ts";

export type Emit = <Name extends keyof Events>(name: Name, payload: Events[Name]) => void;

/** What the queues and the campaigns' records work with. */
export interface Facilities {
  library: Library;
  runJob: JobRunner;
  emit: Emit;
}
