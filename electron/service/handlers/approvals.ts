import { approve, checkApprovable, listApprovals, withdraw } from "../../../db/approvals.ts";
import { hasLostFooting } from "../../../db/campaign.ts";
import { getRun } from "../../../db/runs.ts";
import type { Context, Handlers } from "../context.ts";
import { runDocuments } from "../run-documents.ts";

export function approvalsHandlers({ library, runJob, emit }: Context): Handlers<"approvals"> {
  const announce = (runId: number): void => emit("runs.changed", getRun(library.db, runId));
  return {
    list: () => listApprovals(library.db),
    async approve(order, call) {
      // Refuses early what `approve` would refuse after the slow check.
      checkApprovable(library.db, order);
      const { hashes, cautions } = await runJob("approvals.check", runDocuments(library.db, order.runId), call);
      if (hasLostFooting(library.db, getRun(library.db, order.runId).scenarioId)) cautions.push("footing");
      approve(library.db, order, hashes, cautions).forEach(announce);
    },
    withdraw({ runId, ...signature }) {
      withdraw(library.db, runId, signature);
      announce(runId);
    },
  };
}
