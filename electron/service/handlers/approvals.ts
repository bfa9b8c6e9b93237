import { approve, checkApprovable, listApprovals, withdraw } from "../../../db/approvals.ts";
import { getRun } from "../../../db/runs.ts";
import { mustFitFacts, standingOf } from "../campaigns/standing.ts";
import type { Context, Handlers } from "../context.ts";
import { runDocuments } from "../run-documents.ts";

export function approvalsHandlers(context: Context): Handlers<"approvals"> {
  const { library, runJob, records, emit } = context;
  const announce = (runId: number): void => emit("runs.changed", getRun(library.db, runId));
  return {
    list: () => listApprovals(library.db),
    async approve(order, call) {
      // Refuses early what `approve` would refuse after the slow check.
      checkApprovable(library.db, order);
      const { scenarioId } = getRun(library.db, order.runId);
      const { id, periods } = await standingOf(context, scenarioId);
      await records.exclusively(async () => {
        const campaign = mustFitFacts(library.db, scenarioId) ? await records.inputOf(id, scenarioId) : undefined;
        const { hashes, cautions } = await runJob(
          "approvals.check",
          { ...runDocuments(library.db, order.runId), campaign },
          call,
        );
        if (!campaign && periods.some((own) => own.scenarioId === scenarioId && own.hasLostFooting))
          cautions.push("footing");
        approve(library.db, order, hashes, cautions).forEach(announce);
      });
    },
    withdraw({ runId, ...signature }) {
      withdraw(library.db, runId, signature);
      announce(runId);
    },
  };
}
