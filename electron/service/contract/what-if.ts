import * as z from "zod";
import type { StoredCase } from "../../../db/cases.ts";
import type { ScenarioEntry } from "../../../db/scenarios.ts";
import { solveSettingsSchema } from "../../../solver/model/run.ts";
import { MOST_STEPS, changeSchema } from "../../../solver/model/what-if.ts";
import { rowId, takes } from "./method.ts";

export type { StoredCase };

const timeLimitS = solveSettingsSchema.shape.timeLimitS.unwrap();

/** Cases belong to the run whose plan is their base. Those that are asked for together are a batch. */
export const whatIfContract = {
  list: takes({ runId: rowId }).returns<StoredCase[]>(),
  /** Queues one case, or with `steps` a sweep towards it. Gives the batch. */
  add: takes({
    runId: rowId,
    change: changeSchema,
    steps: z.int().min(2).max(MOST_STEPS).optional(),
    timeLimitS,
  }).returns<number>(),
  /** Queues a case for each limit, eased twofold. Gives the batch. */
  rankLimits: takes({ runId: rowId }).returns<number>(),
  /** The case under way keeps what it has reached, and those that wait are cancelled. */
  stop: takes({}).returns(),
  delete: takes({ batch: rowId }).returns(),
  /** Adds the changed scenario to the library, with the case's plan as its first run. */
  makeScenario: takes({ caseId: rowId }).returns<ScenarioEntry>(),
};

export interface WhatIfEvents {
  "whatIf.changed": null;
}
