import { approve, listApprovals } from "../../../db/approvals.ts";
import { listCases } from "../../../db/cases.ts";
import { addFacts } from "../../../db/facts.ts";
import { addDerivedPeriod, discardPeriod, markDerived } from "../../../db/periods.ts";
import { getPreferences } from "../../../db/preferences.ts";
import { getRun, listRuns } from "../../../db/runs.ts";
import { addScenario, getScenario } from "../../../db/scenarios.ts";
import type { Layouts } from "../../../solver/files/campaign-news.ts";
import { InputError } from "../../../solver/model/errors.ts";
import type { Jobs } from "../../jobs/index.ts";
import { mustFitFacts, standingOf } from "../campaigns/standing.ts";
import type { Context, Handlers } from "../context.ts";
import type { RollMethod } from "../contract/campaigns.ts";
import { addFinishedRun } from "../finished-run.ts";
import { runDocuments } from "../run-documents.ts";

const EXAMPLE_SIGNATURE = { person: "Example", note: "" };

export function campaignsHandlers(context: Context): Omit<Handlers<"campaigns">, RollMethod> {
  const { library, runJob, queue, cases, records, emit } = context;
  const layouts = (): Layouts => (getPreferences(library.db).importLayouts as Layouts | undefined) ?? [];

  async function outlookInput(runId: number): Promise<Parameters<Jobs["campaigns.outlook"]>[0]> {
    const { scenarioId, approval } = getRun(library.db, runId);
    const campaign = await records.read(scenarioId, scenarioId);
    return {
      ...campaign,
      ...runDocuments(library.db, runId),
      runId,
      isApproved: approval === "approved",
      mustFit: mustFitFacts(library.db, scenarioId),
    };
  }

  return {
    get: ({ scenarioId }) => standingOf(context, scenarioId),

    async overview({ scenarioId, ...args }, call) {
      const leadMinutes = getPreferences(library.db).leadMinutes as number | undefined;
      return runJob("campaigns.overview", { ...(await records.read(scenarioId)), leadMinutes, ...args }, call);
    },

    orders: async ({ scenarioId, ...args }, call) =>
      runJob("campaigns.orders", { ...(await records.read(scenarioId)), ...args }, call),
    quote: async ({ scenarioId, ...args }, call) =>
      runJob("campaigns.quote", { ...(await records.read(scenarioId)), ...args }, call),
    report: async ({ scenarioId, ...options }, call) =>
      runJob("campaigns.report", { ...(await records.read(scenarioId)), options }, call),

    async saveReport({ scenarioId, format, ...options }, call) {
      const campaign = await records.read(scenarioId);
      const content = await runJob("campaigns.reportFile", { ...campaign, options, format }, call);
      return call.saveFile(`${[campaign.name, options.user, "service"].filter(Boolean).join("-")}.${format}`, content);
    },

    previewNews: async ({ scenarioId, news }, call) =>
      runJob("campaigns.previewNews", { ...(await records.read(scenarioId)), news, layouts: layouts() }, call),
    previewFile: async ({ scenarioId, ...args }, call) =>
      runJob("campaigns.previewFile", { ...(await records.read(scenarioId)), ...args }, call),

    async addNews({ scenarioId, news }, call) {
      await records.write(
        scenarioId,
        (campaign) => runJob("campaigns.addNews", { ...campaign, news, layouts: layouts() }, call),
        () => {},
      );
      emit("library.changed", null);
    },

    async planPeriod({ scenarioId, news, period }, call) {
      const planned = await records.write(
        scenarioId,
        (campaign) => runJob("campaigns.planPeriod", { ...campaign, news, period, layouts: layouts() }, call),
        ({ facts: _, period: made, ...advice }, campaignId) => ({
          ...advice,
          entry: getScenario(library.db, addDerivedPeriod(library.db, campaignId, made)),
        }),
      );
      emit("library.changed", null);
      return planned;
    },

    discard({ scenarioId }) {
      const runs = listRuns(library.db, scenarioId);
      if (runs.some(({ id }) => queue.holds(id))) throw new InputError("Stop the period's runs before you discard it.");
      const batches = new Set(runs.flatMap(({ id }) => listCases(library.db, id).map(({ batch }) => batch)));
      for (const runId of discardPeriod(library.db, scenarioId)) emit("runs.deleted", { runId });
      for (const batch of batches) cases.stop(batch);
      emit("library.changed", null);
    },

    async outlook({ runId }, call) {
      const { campaignId } = getScenario(library.db, getRun(library.db, runId).scenarioId);
      const hasRival = listApprovals(library.db).some(
        (entry) => entry.inForce && entry.campaignId === campaignId && entry.runId !== runId,
      );
      return hasRival || records.isBegun(campaignId)
        ? runJob("campaigns.outlook", await outlookInput(runId), call)
        : { displaced: [] };
    },

    async saveOutlook({ runId, part }, call) {
      const text = await runJob("campaigns.outlookCsv", { ...(await outlookInput(runId)), part }, call);
      return call.saveFile(`${getRun(library.db, runId).scenarioName}-run-${runId}-changed-${part}.csv`, text);
    },

    async saveFile({ scenarioId }, call) {
      const campaign = await records.read(scenarioId);
      return call.saveFile(`${campaign.name}.campaign.json`, await runJob("campaigns.file", campaign, call));
    },

    async createExample(_, call) {
      const days = await runJob("campaigns.example", {}, call);
      const last = { scenarioId: 0, runId: 0 };
      await records.exclusively(async () => {
        const { db } = library;
        let campaignId = 0;
        for (const { period, facts, settings, state } of days) {
          // The day before is adopted first, as the report on it needs that.
          if (campaignId) await records.inputOf(campaignId);
          db.transaction(() => {
            if (campaignId) last.scenarioId = addDerivedPeriod(db, campaignId, { ...period, parentRunId: last.runId });
            else
              markDerived(
                db,
                (campaignId = last.scenarioId =
                  addScenario(db, period.scenario.summary.name, period.scenario, "Example")),
                campaignId,
                "continue",
              );
            addFacts(db, campaignId, facts);
            const { id: revisionId, sha256 } = getScenario(db, last.scenarioId).latest;
            last.runId = addFinishedRun(
              db,
              { revisionId, kind: "solve", settings, startFromRunId: last.runId || undefined },
              state,
            );
            approve(
              db,
              { runId: last.runId, ...EXAMPLE_SIGNATURE },
              { scenarioSha256: sha256, planSha256: state.plan!.sha256 },
            );
          })();
        }
      });
      emit("library.changed", null);
      return last;
    },
  };
}
