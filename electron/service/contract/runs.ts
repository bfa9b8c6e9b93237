import * as z from "zod";
import type { Run } from "../../../db/run.ts";
import { pinsSchema, type Pins } from "../../../solver/model/pins.ts";
import { boundSettingsSchema, solveSettingsSchema, type Progress } from "../../../solver/model/run.ts";
import { noteText, rowId, takes, type Saved } from "./method.ts";

export type { Run };

const runId = rowId;
const revisionId = rowId;

export const runsContract = {
  /** Queues a run and returns at once. Pins go in the settings. */
  solve: takes({ revisionId, settings: solveSettingsSchema, startFromRunId: rowId.optional() }).returns<Run>(),
  bound: takes({ revisionId, settings: boundSettingsSchema }).returns<Run>(),
  /** Queues a run with the same settings, on the same revision or on the scenario's latest. */
  again: takes({ runId, onLatestRevision: z.boolean().optional() }).returns<Run>(),
  /** A running run ends soon after, with its best result so far. A queued one is cancelled. */
  stop: takes({ runId }).returns(),

  /** Newest first. */
  list: takes({ scenarioId: rowId.optional() }).returns<Run[]>(),
  get: takes({ runId }).returns<Run>(),
  /** The plan as JSON text. */
  planText: takes({ runId }).returns<string>(),
  /** The points so far, also while the run goes on. */
  convergence: takes({ runId }).returns<Progress[]>(),
  /** The lowest bound, free of pins, that any run has proven for the revision. */
  tightestBound: takes({ revisionId }).returns<{ upperBound: number; runId: number } | null>(),

  /** Pins that are set on a run's plan, for its next re-plan. With none given, the draft goes. */
  setPinDraft: takes({ runId, pins: pinsSchema.optional() }).returns(),
  pinDrafts: takes({}).returns<{ runId: number; pins: Pins }[]>(),

  annotate: takes({ runId, note: noteText }).returns<Run>(),
  /** Refuses a run that is going on, was ever approved, or is continued by a later period. */
  delete: takes({ runId }).returns(),
  savePlan: takes({ runId }).returns<Saved>(),
};

export interface RunsEvents {
  /** A run was added, or its row changed. */
  "runs.changed": Run;
  "runs.deleted": { runId: number };
  "runs.progress": { runId: number; progress: Progress };
}
