import { addPeriod, isDerived, settledUpTo } from "../../../db/periods.ts";
import { revisionDocument } from "../../../db/revisions.ts";
import { getRun } from "../../../db/runs.ts";
import { getScenario } from "../../../db/scenarios.ts";
import { InputError } from "../../../solver/model/errors.ts";
import type { FatesInput } from "../../jobs/rolls.ts";
import type { Context, Handlers } from "../context.ts";
import type { RollMethod } from "../contract/campaigns.ts";
import { runDocuments } from "../run-documents.ts";

export function rollHandlers({
  library,
  runJob,
  queue,
  records,
  emit,
}: Context): Pick<Handlers<"campaigns">, RollMethod> {
  async function fatesInput({ scenarioId, runId }: { scenarioId: number; runId?: number }): Promise<FatesInput> {
    const { db } = library;
    if (runId && getRun(db, runId).scenarioId !== scenarioId)
      throw new InputError(`Run ${runId} is of another period.`);
    const documents = runId
      ? runDocuments(db, runId)
      : { scenario: revisionDocument(db, getScenario(db, scenarioId).latest.id) };
    return {
      ...documents,
      settled: settledUpTo(db, scenarioId),
      campaign: isDerived(db, scenarioId) ? await records.read(scenarioId) : undefined,
    };
  }

  return {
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
    readFlown: ({ runId, file }, call) =>
      runJob("campaigns.readFlown", { scenario: runDocuments(library.db, runId).scenario, file }, call),
    fates: async (args, call) => runJob("campaigns.fates", await fatesInput(args), call),
    async saveFates(args, call) {
      const text = await runJob("campaigns.fatesCsv", await fatesInput(args), call);
      return call.saveFile(`${getScenario(library.db, args.scenarioId).name}-requests.csv`, text);
    },
    async saveChanges({ runId, baselineRunId }, call) {
      const [plan, baseline] = [runId, baselineRunId].map((id) => runDocuments(library.db, id));
      const text = await runJob("campaigns.changesCsv", { plan, baseline, part: "acquisitions" }, call);
      return call.saveFile(
        `${getRun(library.db, runId).scenarioName}-run-${runId}-changes-from-run-${baselineRunId}.csv`,
        text,
      );
    },
  };
}
