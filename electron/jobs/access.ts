import { unpack, type PackedDocument } from "../../db/document.ts";
import type { PackedScenario } from "../../db/revisions.ts";
import { isAccessStale } from "../../solver/geometry/digest.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import { packScenario } from "./library.ts";
import { computeAccess, findWindows } from "../../solver/geometry/windows.ts";
import { scenarioFromBytes } from "../../solver/files/files.ts";
import type { Job } from "./job.ts";

export const accessJobs = {
  "access.compute"({ scenario }: { scenario: string }, job: Job<number>): string {
    let reportedPercent = -1;
    const windows = findWindows(scenarioFromBytes(Buffer.from(scenario), "The open scenario"), (fraction) => {
      const percent = Math.floor(100 * fraction);
      if (percent > reportedPercent) job.onProgress(fraction);
      reportedPercent = percent;
    });
    return JSON.stringify(windows);
  },
  "access.isStale": (document: PackedDocument): boolean => isAccessStale(unpack(document)),
  "access.renew"(document: PackedDocument): { scenario: PackedScenario; notes: string[] } | null {
    const stale = unpack<Scenario>(document);
    if (!isAccessStale(stale)) return null;
    const { scenario, notes } = computeAccess(stale);
    return { scenario: packScenario(scenario), notes };
  },
};
