import { addRevision, getRevision, revisionDocument } from "../../../db/revisions.ts";
import { getScenario } from "../../../db/scenarios.ts";
import { InputError } from "../../../solver/model/errors.ts";
import type { Context, Handlers } from "../context.ts";

export function accessHandlers({ library, runJob, emit }: Context): Handlers<"access"> {
  return {
    compute: (args, call) => runJob("access.compute", args, call),
    isStale: ({ revisionId }, call) =>
      getRevision(library.db, revisionId).accessStale ??
      runJob("access.isStale", revisionDocument(library.db, revisionId), call),
    async renew({ scenarioId }, call) {
      const { latest } = getScenario(library.db, scenarioId);
      const renewed = await runJob("access.renew", revisionDocument(library.db, latest.id), call);
      const now = getScenario(library.db, scenarioId);
      if (!renewed) return { entry: now, notes: [] };
      if (now.hasDraft || now.latest.id !== latest.id)
        throw new InputError("This scenario has newer edits. Save or discard them first.");
      addRevision(library.db, scenarioId, renewed.scenario, "Compute access");
      emit("library.changed", null);
      return { entry: getScenario(library.db, scenarioId), notes: renewed.notes };
    },
  };
}
