import { findWindows } from "../../solver/geometry/windows.ts";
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
};
