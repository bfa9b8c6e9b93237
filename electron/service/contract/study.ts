import * as z from "zod";
import { boundSettingsSchema } from "../../../solver/model/run.ts";
import { STUDY_FORMATS, type Sizes } from "../../../solver/operations/study/steps.ts";
import { rowId, takes, type Saved } from "./method.ts";
import type { Run } from "./runs.ts";

const MOST_SCENARIOS = 100;

/** A study is made of ordinary runs, so it queues, stops, survives a restart and shows in the history as they do. */
export const studyContract = {
  sizes: takes({ revisionId: rowId }).returns<Sizes>(),
  /** Queues every run that the tables need. The time limit is for each bound. */
  start: takes({
    revisionIds: z.array(rowId).min(1).max(MOST_SCENARIOS),
    timeLimitS: boundSettingsSchema.shape.timeLimitS.unwrap(),
    seed: z.int(),
  }).returns<Run[]>(),
  /** Saves the tables that the given runs make, a row for each revision. */
  save: takes({
    revisionIds: z.array(rowId).min(1).max(MOST_SCENARIOS),
    runIds: z.array(rowId),
    format: z.enum(STUDY_FORMATS),
  }).returns<Saved>(),
};
