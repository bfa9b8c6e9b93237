import { unpack } from "../../db/document.ts";
import type { StoredFact } from "../../db/facts.ts";
import type { DerivedPeriod } from "../../db/periods.ts";
import type { RunState } from "../../db/runs.ts";
import { checkAdoptable } from "../../solver/campaign/adoption.ts";
import { uplinkWarningOf } from "../../solver/campaign/late-adoption.ts";
import type { Changes, ChangesPart } from "../../solver/campaign/changes.ts";
import { campaignOf, type Campaign } from "../../solver/campaign/facts.ts";
import { changesToPlansInForce, imagesInForce, plansDisplacedBy } from "../../solver/campaign/in-force.ts";
import { allOrderIds } from "../../solver/campaign/order-book.ts";
import {
  overviewOfCampaign,
  recentOrders,
  type CampaignOverview,
  type PlanInForce,
} from "../../solver/campaign/overview.ts";
import { scenarioFor, type Period } from "../../solver/campaign/period.ts";
import { quote, type Quote } from "../../solver/campaign/quote.ts";
import type { OrderRecord } from "../../solver/campaign/records.ts";
import { serviceReportOf, type ServiceReport } from "../../solver/campaign/service-report.ts";
import { campaignStatus, recordsOf, type StatusOptions } from "../../solver/campaign/status.ts";
import { flownBefore, inForceAt, liveTime, presentOf, timetableOf } from "../../solver/campaign/timetable.ts";
import { exampleCampaign } from "../../solver/editing/example-campaign.ts";
import { contextOf } from "../../solver/files/campaign-context.ts";
import { campaignText } from "../../solver/files/campaign-file.ts";
import type { FileOutcome, Layouts, News, NewsFile } from "../../solver/files/campaign-news.ts";
import { changesCsv } from "../../solver/files/export/campaign.ts";
import { statusFile, type StatusFormat } from "../../solver/files/export/service.ts";
import { naming } from "../../solver/files/files.ts";
import type { ImportOptions } from "../../solver/files/import/types.ts";
import { InputError } from "../../solver/model/errors.ts";
import type { Order } from "../../solver/model/order.ts";
import type { Plan } from "../../solver/model/plan.ts";
import type { SolveSettings } from "../../solver/model/run.ts";
import { valueOf, type Scenario } from "../../solver/model/scenario.ts";
import { spanOf } from "../../solver/model/time.ts";
import { parseScenario } from "../../solver/model/validate.ts";
import { activitiesOf } from "../../solver/rules/activities.ts";
import type { PickedFile } from "../service/contract/method.ts";
import type { RunDocuments } from "../service/run-documents.ts";
import { factsToStore, openCampaign, type CampaignInput } from "./campaign-input.ts";
import { packScenario } from "./library.ts";
import { stateOf } from "./runs.ts";

type At = { at?: string };
type WithNews = CampaignInput & { news: News; layouts: Layouts };

/** What approving a plan would do to its campaign, or what it did. */
export interface ApprovalEffect {
  changes?: Changes;
  /** The plans in force that it replaces, wholly or from its start. */
  displaced: PlanInForce[];
  /** That it comes too late for an uplink. */
  uplinkWarning?: string;
  /** Why it cannot be approved. */
  refusal?: string;
}

export interface NewPeriod {
  facts: StoredFact[];
  period: DerivedPeriod;
  notes: string[];
  /** The approved run that is in force at its start, or else the one before. */
  startFromRunId?: number;
  /** For a replan: the least that an image of the plans in force is worth, so that it means the same in any unit. */
  changeCost?: number;
}

const MOST_FOUND = 2000;

// The importers are loaded when they are needed, as every job starts a process.
const newsReader = (): Promise<typeof import("../../solver/files/campaign-news.ts")> =>
  import("../../solver/files/campaign-news.ts");
const importers = (): Promise<typeof import("../../solver/files/campaign-import.ts")> =>
  import("../../solver/files/campaign-import.ts");

function periodOf(campaign: Campaign, period: Period): Omit<NewPeriod, "facts"> {
  const { scenario, notes } = scenarioFor(campaign, period);
  const { startMs, endMs } = spanOf(scenario.horizon);
  const timetable = timetableOf(campaign);
  const [inForce, before] = [inForceAt(timetable, startMs), flownBefore(timetable, startMs)];
  const kind = inForce && inForce.endMs >= endMs ? "replan" : "continue";
  const worth =
    kind === "replan"
      ? imagesInForce(campaign, startMs).map(({ request, opportunity }) => valueOf(request, opportunity))
      : [];
  return {
    period: { scenario: packScenario(parseScenario(scenario)), kind, parentRunId: before?.adoption.runId },
    notes,
    startFromRunId: (inForce ?? before)?.adoption.runId,
    changeCost: worth.length > 0 ? worth.reduce((a, b) => Math.min(a, b)) : undefined,
  };
}

function outlookOf(
  input: CampaignInput & RunDocuments & { runId: number; isApproved: boolean; mustFit: boolean },
): ApprovalEffect {
  const whole = openCampaign(input);
  const adopted = input.isApproved
    ? whole.facts.findLastIndex((fact) => fact.kind === "adoption" && fact.runId === input.runId)
    : -1;
  const campaign = adopted < 0 ? whole : { ...whole, facts: whole.facts.slice(0, adopted) };
  const [scenario, plan, present] = [unpack<Scenario>(input.scenario), unpack<Plan>(input.plan), presentOf(whole)];
  const fleet = activitiesOf(scenario, plan);
  const outlook = {
    changes: changesToPlansInForce(campaign, scenario, fleet),
    uplinkWarning: input.isApproved ? undefined : uplinkWarningOf(campaign, scenario, fleet, present),
    displaced: plansDisplacedBy(campaign, scenario, present).map(({ startMs, endMs, adoption }) => ({
      startMs,
      endMs,
      runId: adoption.runId,
    })),
  };
  try {
    if (input.mustFit && !input.isApproved) checkAdoptable(campaign, scenario, plan, present);
    return outlook;
  } catch (error) {
    if (error instanceof InputError) return { ...outlook, refusal: error.message };
    throw error;
  }
}

function statusOf({
  options,
  ...input
}: CampaignInput & { options: StatusOptions }): [OrderRecord[], StatusOptions & { at: string }] {
  const campaign = openCampaign(input);
  const scope = { ...options, at: options.at ?? presentOf(campaign) };
  return [campaignStatus(campaign, scope), scope];
}

export const campaignsJobs = {
  "campaigns.catchUp": (input: CampaignInput): StoredFact[] => factsToStore(openCampaign(input), input.facts.length),

  "campaigns.overview"({ at, leadMinutes, ...input }: CampaignInput & At & { leadMinutes?: number }): DeskOverview {
    const campaign = openCampaign(input);
    const present = at ?? presentOf(campaign);
    const isLive = liveTime(campaign, Date.now()) !== undefined;
    return {
      ...overviewOfCampaign(campaign, present, leadMinutes),
      isLive,
      context: { ...contextOf(campaign, present), opportunities: [], contacts: [] },
    };
  },

  "campaigns.orders"({ at, find, ...input }: CampaignInput & At & { find?: string }): string {
    const campaign = openCampaign(input);
    const atMs = Date.parse(at ?? presentOf(campaign));
    const found = (text: string): string[] =>
      [...allOrderIds(campaign)].filter((id) => id.toLowerCase().includes(text)).slice(-MOST_FOUND);
    return JSON.stringify(
      recordsOf(campaign, find ? new Set(found(find.toLowerCase())) : recentOrders(campaign, atMs), atMs),
    );
  },

  "campaigns.report": (input: CampaignInput & { options: StatusOptions }): ServiceReport =>
    serviceReportOf(statusOf(input)[0]),

  "campaigns.reportFile"(
    input: CampaignInput & { options: StatusOptions; format: StatusFormat },
  ): Promise<string | Uint8Array> {
    const [records, scope] = statusOf(input);
    return statusFile(records, { ...scope, name: input.name }, input.format);
  },

  async "campaigns.previewNews"({ news, layouts, ...input }: WithNews): Promise<FileOutcome[]> {
    return (await newsReader()).takeNews(openCampaign(input), news, layouts).files;
  },

  async "campaigns.previewFile"({
    file,
    options,
    at,
    ...input
  }: CampaignInput & At & { file: PickedFile; options: ImportOptions }): Promise<string> {
    const [campaign, { previewFor }] = [openCampaign(input), await importers()];
    return JSON.stringify(
      naming(file.name, () => previewFor(campaign, file.bytes, at ?? presentOf(campaign), options)),
    );
  },

  async "campaigns.addNews"({ news, layouts, ...input }: WithNews): Promise<{ facts: StoredFact[] }> {
    return {
      facts: factsToStore((await newsReader()).withNews(openCampaign(input), news, layouts), input.facts.length),
    };
  },

  async "campaigns.planPeriod"({ news, layouts, period, ...input }: WithNews & { period: Period }): Promise<NewPeriod> {
    const campaign = (await newsReader()).withNews(openCampaign(input), news, layouts);
    return {
      facts: factsToStore(campaign, input.facts.length),
      ...periodOf(campaign, { ...period, now: news.at ?? presentOf(campaign) }),
    };
  },

  async "campaigns.quote"({
    orders = [],
    file,
    at,
    ...input
  }: CampaignInput & At & { orders?: Order[]; file?: NewsFile }): Promise<QuotedOrder[]> {
    const campaign = openCampaign(input);
    const present = at ?? presentOf(campaign);
    const asked = file ? (await newsReader()).ordersIn(campaign, file, present) : orders;
    return quote(campaign, asked, { at: present }).map((own, index) => ({ ...own, terms: asked[index] }));
  },

  "campaigns.outlook": outlookOf,

  "campaigns.outlookCsv"(input: Parameters<typeof outlookOf>[0] & { part: ChangesPart }): string {
    const { changes } = outlookOf(input);
    if (!changes) throw new InputError("No other plan is in force in this plan's time, so it changes nothing.");
    return changesCsv(changes, input.part);
  },

  "campaigns.file": (input: CampaignInput): string => campaignText(openCampaign(input)),

  async "campaigns.example"(
    _: object,
  ): Promise<{ period: DerivedPeriod; facts: StoredFact[]; settings: SolveSettings; state: RunState }[]> {
    return (await exampleCampaign()).map(({ scenario, news, settings, result }) => ({
      period: { scenario: packScenario(scenario), kind: "continue" },
      facts: factsToStore(campaignOf("", news), 0),
      settings,
      state: stateOf(scenario, result),
    }));
  },
};

export type DeskOverview = CampaignOverview & {
  /** It is about these days, and not a study of another time. */
  isLive: boolean;
  /** Its system, for forms. */
  context: Scenario;
};

export type QuotedOrder = Quote & { terms: Order };
