import { caseRun, deleteBatch, getCase, listCases } from "../../../db/cases.ts";
import { getRun } from "../../../db/runs.ts";
import { addScenario, getScenario } from "../../../db/scenarios.ts";
import { stepsOf } from "../../../solver/what-if/series.ts";
import { describeChange } from "../../../solver/what-if/words.ts";
import { InputError } from "../../../solver/model/errors.ts";
import { LIMITS_TIME_S, type Change } from "../../../solver/model/what-if.ts";
import type { Call, Context, Handlers } from "../context.ts";
import { addFinishedRun } from "../finished-run.ts";
import { runDocuments } from "../run-documents.ts";

export function whatIfHandlers({ library, runJob, queue, cases, emit }: Context): Handlers<"whatIf"> {
  function checked(runId: number, call: Call<never>, changes?: Change[]): Promise<Change[]> {
    if (queue.holds(runId)) throw new InputError(`Run ${runId} has not ended yet.`);
    return runJob("whatIf.check", { scenario: runDocuments(library.db, runId).scenario, changes }, call);
  }

  return {
    list: ({ runId }) => listCases(library.db, runId),
    async add({ runId, change, steps, timeLimitS }, call) {
      const changes = await checked(runId, call, steps ? stepsOf(change, steps) : [change]);
      return cases.add(runId, changes.length > 1 ? "sweep" : "case", changes, timeLimitS);
    },
    rankLimits: async ({ runId }, call) => cases.add(runId, "limits", await checked(runId, call), LIMITS_TIME_S),
    stop: () => cases.stop(),
    delete({ batch }) {
      deleteBatch(library.db, batch);
      cases.stop(batch);
    },
    async makeScenario({ caseId }, call) {
      const { baseRunId, change, result } = getCase(library.db, caseId);
      const name = `${getRun(library.db, baseRunId).scenarioName} (${describeChange(change)})`;
      const input = {
        scenario: runDocuments(library.db, baseRunId).scenario,
        change,
        run: caseRun(library.db, caseId),
        name,
      };
      const { scenario, state } = await runJob("whatIf.adopt", input, call);
      const { db } = library;
      const id = db.transaction(() => {
        const { id, latest } = getScenario(db, addScenario(db, name, scenario, `A what-if case of run ${baseRunId}`));
        if (state)
          addFinishedRun(
            db,
            { revisionId: latest.id, kind: "solve", settings: { method: "best" } },
            state,
            result?.programVersion,
          );
        return id;
      })();
      emit("library.changed", null);
      return getScenario(db, id);
    },
  };
}
