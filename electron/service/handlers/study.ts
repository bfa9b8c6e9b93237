import { getRevision, revisionDocument } from "../../../db/revisions.ts";
import { getRun } from "../../../db/runs.ts";
import { getScenario } from "../../../db/scenarios.ts";
import { studyReport } from "../../../solver/files/export/study.ts";
import {
  orderOf,
  resultsOf,
  STUDY_STEPS,
  type ScenarioStudy,
  type Sizes,
} from "../../../solver/operations/study/steps.ts";
import type { Context, Handlers } from "../context.ts";

export function studyHandlers({ library, queue, runJob }: Context): Handlers<"study"> {
  const sizesByDigest = new Map<string, Sizes>();

  async function sizesOf(revisionId: number, signal: AbortSignal): Promise<Sizes> {
    const { sha256 } = getRevision(library.db, revisionId);
    if (!sizesByDigest.has(sha256))
      sizesByDigest.set(sha256, await runJob("study.sizes", revisionDocument(library.db, revisionId), { signal }));
    return sizesByDigest.get(sha256)!;
  }

  return {
    sizes: ({ revisionId }, { signal }) => sizesOf(revisionId, signal),
    start({ revisionIds, ...settings }) {
      // An unknown revision refuses the whole study before any of it is queued.
      const revisions = revisionIds.map((revisionId) => getRevision(library.db, revisionId));
      return revisions.flatMap(({ id }) =>
        STUDY_STEPS.map((step) => queue.add({ revisionId: id, ...orderOf(step, settings) })),
      );
    },
    async save({ revisionIds, runIds, format }, call) {
      const runs = runIds.map((runId) => getRun(library.db, runId));
      const studies: ScenarioStudy[] = [];
      for (const revisionId of revisionIds)
        studies.push({
          name: getScenario(library.db, getRevision(library.db, revisionId).scenarioId).name,
          sizes: await sizesOf(revisionId, call.signal),
          runs: resultsOf(runs.filter((run) => run.revisionId === revisionId)),
        });
      return call.saveFile(`study.${format === "text" ? "txt" : format}`, studyReport(studies, format));
    },
  };
}
