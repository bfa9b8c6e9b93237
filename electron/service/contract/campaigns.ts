import * as z from "zod";
import type { ScenarioEntry } from "../../../db/scenarios.ts";
import { bookEntrySchema } from "../../../solver/campaign/facts.ts";
import type { ServiceReport } from "../../../solver/campaign/service-report.ts";
import { statusOptionsSchema } from "../../../solver/campaign/status.ts";
import type { FileOutcome, News } from "../../../solver/files/campaign-news.ts";
import { importOptionsSchema } from "../../../solver/files/import/types.ts";
import { CAMPAIGN_FILE_KINDS, periodOrderSchema } from "../../../solver/model/campaign.ts";
import { timeSchema } from "../../../solver/model/fields.ts";
import { outageSchema, reportRowSchema, type Flown } from "../../../solver/model/history.ts";
import { ROWS_OF_NEWEST } from "../../../solver/model/scenario.ts";
import type { DeskOverview, NewPeriod, ApprovalEffect, QuotedOrder } from "../../jobs/campaigns.ts";
import type { CampaignState, ParentStatus, TimeInForce } from "../campaigns/state.ts";
import { pickedFile, rowId, takes, type Saved } from "./method.ts";

export type { DeskOverview, FileOutcome, ParentStatus, News, ApprovalEffect, QuotedOrder, TimeInForce, CampaignState };

const [scenarioId, runId] = [rowId, rowId];
/** The present. By default the clock's or, in a study of another time, the latest that the campaign has reached. */
const at = timeSchema.optional();
const scope = statusOptionsSchema.shape;

const newsFile = z.strictObject({
  file: pickedFile,
  kind: z.enum(CAMPAIGN_FILE_KINDS).optional(),
  options: importOptionsSchema.optional(),
});
const news = z
  .strictObject({
    at: timeSchema,
    files: z.array(newsFile).max(50),
    orders: z.array(bookEntrySchema),
    newOrders: z.array(ROWS_OF_NEWEST.orders),
    outages: z.array(outageSchema),
    withdrawnOutages: z.array(outageSchema),
    corrections: z.array(reportRowSchema),
    quotaPeriod: timeSchema,
  })
  .partial();

/** Periods that are rolled from one plan. The page no longer makes them, and the facts take them in. */
const rolls = {
  /** Adds the period that follows a run's plan, wholly or not at all. It takes in the edits saved since that run. */
  addPeriod: takes({ runId, order: periodOrderSchema }).returns<{ entry: ScenarioEntry; notes: string[] }>(),
  readFlown: takes({ runId, file: pickedFile }).returns<Flown>(),
  /** Where each request stands at a period, given one of its plans, as JSON for a list of Fate. */
  fates: takes({ scenarioId, runId: runId.optional() }).returns<string>(),
  saveFates: takes({ scenarioId, runId: runId.optional() }).returns<Saved>(),
  /** What a plan adds, drops and moves against another, in the time that both cover, as CSV. */
  saveChanges: takes({ runId, baselineRunId: rowId }).returns<Saved>(),
};

export type RollMethod = keyof typeof rolls;

/** `scenarioId` is that of any period of the campaign. */
export const campaignsContract = {
  get: takes({ scenarioId }).returns<CampaignState>(),
  overview: takes({ scenarioId, at }).returns<DeskOverview>(),
  /** The orders of these days or, with `find`, those whose id holds it. As JSON for a list of OrderRecord. */
  orders: takes({ scenarioId, at, find: z.string().max(200).optional() }).returns<string>(),
  /** Of some orders or of a file's. It stores nothing. */
  quote: takes({
    scenarioId,
    at,
    orders: z.array(ROWS_OF_NEWEST.orders).optional(),
    file: newsFile.optional(),
  }).returns<QuotedOrder[]>(),
  report: takes({ scenarioId, ...scope }).returns<ServiceReport>(),
  saveReport: takes({ scenarioId, ...scope, format: z.enum(["html", "xlsx", "csv"]) }).returns<Saved>(),

  /** What each file would do. It stores nothing. */
  previewNews: takes({ scenarioId, news }).returns<FileOutcome[]>(),
  /** How a file of orders or orbits reads, as JSON for an ImportPreview. */
  previewFile: takes({ scenarioId, at, file: pickedFile, options: importOptionsSchema }).returns<string>(),
  /** Adds all of it, or nothing. */
  addNews: takes({ scenarioId, news }).returns(),
  /** Adds the news and the period that is derived from the facts with them, or neither. */
  planPeriod: takes({
    scenarioId,
    news,
    period: z.strictObject({ from: timeSchema, until: timeSchema, commit: z.boolean().optional() }),
  }).returns<Omit<NewPeriod, "facts" | "period"> & { entry: ScenarioEntry }>(),
  /** Takes a period of which no plan was ever approved out of the campaign, with its runs. */
  discard: takes({ scenarioId }).returns(),

  outlook: takes({ runId }).returns<ApprovalEffect>(),
  saveOutlook: takes({ runId, part: z.enum(["acquisitions", "passes"]) }).returns<Saved>(),
  /** As the one file that the command line works on. */
  saveFile: takes({ scenarioId }).returns<Saved>(),
  /** Adds a few days of an example, each with an approved plan. Gives the last. */
  createExample: takes({}).returns<{ scenarioId: number; runId: number }>(),
  ...rolls,
};
