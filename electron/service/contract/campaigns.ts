import type { Campaign, Footing, Reign } from "../../../db/campaign.ts";
import type { ScenarioEntry } from "../../../db/scenarios.ts";
import { periodOrderSchema } from "../../../solver/model/campaign.ts";
import type { Flown } from "../../../solver/model/history.ts";
import { pickedFile, rowId, takes, type Saved } from "./method.ts";

export type { Campaign, Footing, Reign };

const [scenarioId, runId] = [rowId, rowId];

export const campaignsContract = {
  /** The campaign that a scenario is a period of. */
  get: takes({ scenarioId }).returns<Campaign>(),
  /** Adds the period that follows a run's plan, wholly or not at all. It takes in the edits saved since that run. */
  addPeriod: takes({ runId, order: periodOrderSchema }).returns<{ entry: ScenarioEntry; notes: string[] }>(),
  /** Adds a few days of an example, each with a plan. Gives the last. */
  createExample: takes({}).returns<{ scenarioId: number; runId: number }>(),
  readFlown: takes({ runId, file: pickedFile }).returns<Flown>(),
  /** Where each request stands at a period, given one of its plans, as JSON for a list of Fate. */
  fates: takes({ scenarioId, runId: runId.optional() }).returns<string>(),
  saveFates: takes({ scenarioId, runId: runId.optional() }).returns<Saved>(),
  /** What a plan adds, drops and moves against another, in the time that both cover, as CSV. */
  saveChanges: takes({ runId, baselineRunId: rowId }).returns<Saved>(),
};
