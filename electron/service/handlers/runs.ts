import { listCases } from "../../../db/cases.ts";
import { textOf } from "../../../db/document.ts";
import { listPinDrafts, putPinDraft } from "../../../db/pin-drafts.ts";
import { planDocument } from "../../../db/plans.ts";
import type { RunOrder } from "../../../db/run.ts";
import { annotateRun, deleteRun, getRun, listRuns, tightestBound } from "../../../db/runs.ts";
import { getScenario } from "../../../db/scenarios.ts";
import { InputError } from "../../../solver/model/errors.ts";
import { DEFAULT_SEED } from "../../../solver/model/run.ts";
import type { Context, Handlers } from "../context.ts";

export function runsHandlers({ library, queue, cases, emit }: Context): Handlers<"runs"> {
  return {
    // Method and seed are recorded even where they are the defaults, which a later version may change.
    solve({ settings, ...order }) {
      const { method = "best", seed = DEFAULT_SEED } = settings;
      return queue.add({ ...order, kind: "solve", settings: { ...settings, method, seed } });
    },
    bound({ revisionId, settings }) {
      const { relaxation = "full" } = settings;
      return queue.add({ revisionId, kind: "bound", settings: { ...settings, relaxation } });
    },
    again({ runId, onLatestRevision }) {
      const { kind, settings, startFromRunId, scenarioId, revisionId } = getRun(library.db, runId);
      const startStillThere = listRuns(library.db).some(({ id }) => id === startFromRunId);
      return queue.add({
        kind,
        settings,
        revisionId: onLatestRevision ? getScenario(library.db, scenarioId).latest.id : revisionId,
        startFromRunId: startStillThere ? startFromRunId : undefined,
      } as RunOrder);
    },
    stop: ({ runId }) => queue.stop(runId),

    list: ({ scenarioId }) => listRuns(library.db, scenarioId),
    get: ({ runId }) => getRun(library.db, runId),
    planText: ({ runId }) => textOf(planDocument(library.db, runId)),
    convergence: ({ runId }) => queue.convergence(runId),
    tightestBound: ({ revisionId }) => tightestBound(library.db, revisionId),

    setPinDraft: ({ runId, pins }) => putPinDraft(library.db, getRun(library.db, runId).id, pins),
    pinDrafts: () => listPinDrafts(library.db),

    annotate({ runId, note }) {
      annotateRun(library.db, runId, note);
      const run = getRun(library.db, runId);
      emit("runs.changed", run);
      return run;
    },
    delete({ runId }) {
      if (queue.holds(runId)) throw new InputError("Stop the run before you delete it.");
      const batches = new Set(listCases(library.db, runId).map(({ batch }) => batch));
      deleteRun(library.db, runId);
      for (const batch of batches) cases.stop(batch);
      emit("runs.deleted", { runId });
    },
    savePlan({ runId }, call) {
      const { scenarioName } = getRun(library.db, runId);
      return call.saveFile(`${scenarioName}-run-${runId}.plan.json`, textOf(planDocument(library.db, runId)));
    },
  };
}
