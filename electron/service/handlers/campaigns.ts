import { campaignOf } from "../../../db/campaign.ts";
import { addPeriod, settledUpTo } from "../../../db/periods.ts";
import { revisionDocument } from "../../../db/revisions.ts";
import { getRun } from "../../../db/runs.ts";
import { addScenario, getScenario } from "../../../db/scenarios.ts";
import { InputError } from "../../../solver/model/errors.ts";
import type { FatesInput } from "../../jobs/campaigns.ts";
import type { Context, Handlers } from "../context.ts";
import { addFinishedRun } from "../finished-run.ts";
import { runDocuments } from "../run-documents.ts";

export function campaignsHandlers({ library, runJob, queue, emit }: Context): Handlers<"campaigns"> {
  function fatesInput({ scenarioId, runId }: { scenarioId: number; runId?: number }): FatesInput {
    const { db } = library;
    if (runId && getRun(db, runId).scenarioId !== scenarioId)
      throw new InputError(`Run ${runId} is of another period.`);
    const documents = runId
      ? runDocuments(db, runId)
      : { scenario: revisionDocument(db, getScenario(db, scenarioId).latest.id) };
    return { ...documents, settled: settledUpTo(db, scenarioId) };
  }

  return {
    get: ({ scenarioId }) => campaignOf(library.db, scenarioId),
    async addPeriod({ runId, order }, call) {
      if (queue.holds(runId)) throw new InputError(`Run ${runId} has not ended yet.`);
      const { scenarioId, stale } = getRun(library.db, runId);
      const { latest, name } = getScenario(library.db, scenarioId);
      const edited = stale ? revisionDocument(library.db, latest.id) : undefined;
      const { period, notes } = await runJob(
        "campaigns.nextPeriod",
        { ...runDocuments(library.db, runId), edited, order, name },
        call,
      );
      const id = addPeriod(library.db, runId, period);
      emit("library.changed", null);
      return { entry: getScenario(library.db, id), notes };
    },
    async createExample(_, call) {
      const days = await runJob("campaigns.example", {}, call);
      const { db } = library;
      const last = { scenarioId: 0, runId: 0 };
      db.transaction(() => {
        for (const { period, settings, state } of days) {
          const { scenario } = period;
          last.scenarioId = last.runId
            ? addPeriod(db, last.runId, period)
            : addScenario(db, scenario.summary.name, scenario, "Example");
          const revisionId = getScenario(db, last.scenarioId).latest.id;
          last.runId = addFinishedRun(
            db,
            { revisionId, kind: "solve", settings, startFromRunId: last.runId || undefined },
            state,
          );
        }
      })();
      emit("library.changed", null);
      return last;
    },
    readFlown: ({ runId, file }, call) =>
      runJob("campaigns.readFlown", { scenario: runDocuments(library.db, runId).scenario, file }, call),
    fates: (args, call) => runJob("campaigns.fates", fatesInput(args), call),
    async saveFates(args, call) {
      const text = await runJob("campaigns.fatesCsv", fatesInput(args), call);
      return call.saveFile(`${getScenario(library.db, args.scenarioId).name}-requests.csv`, text);
    },
    async saveChanges({ runId, baselineRunId }, call) {
      const [plan, baseline] = [runId, baselineRunId].map((id) => runDocuments(library.db, id));
      const text = await runJob("campaigns.changesCsv", { plan, baseline }, call);
      return call.saveFile(
        `${getRun(library.db, runId).scenarioName}-run-${runId}-changes-from-run-${baselineRunId}.csv`,
        text,
      );
    },
  };
}
