import { accessJobs } from "./access.ts";
import { approvalsJobs } from "./approvals.ts";
import { campaignsJobs } from "./campaigns.ts";
import { explainJobs } from "./explain.ts";
import { exportsJobs } from "./exports.ts";
import { importsJobs } from "./imports.ts";
import { libraryJobs } from "./library.ts";
import { rollsJobs } from "./rolls.ts";
import { runsJobs } from "./runs.ts";
import { studyJobs } from "./study.ts";
import { whatIfJobs } from "./what-if.ts";

/** All work that is too long for the main process. The main process imports only the types. */
export const jobs = {
  ...libraryJobs,
  ...importsJobs,
  ...accessJobs,
  ...runsJobs,
  ...studyJobs,
  ...explainJobs,
  ...approvalsJobs,
  ...campaignsJobs,
  ...rollsJobs,
  ...exportsJobs,
  ...whatIfJobs,
};

export type Jobs = typeof jobs;
