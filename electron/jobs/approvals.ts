import { textOf } from "../../db/document.ts";
import { sha256Of } from "../../solver/files/export/package.ts";
import type { Approval } from "../../solver/model/approval.ts";
import { requireValid } from "../../solver/rules/require-valid.ts";
import type { RunDocuments } from "../service/run-documents.ts";

export const approvalsJobs = {
  /** Hashes the very text that it checks, and trusts no hash that is stored beside it. */
  "approvals.check"(documents: RunDocuments): Pick<Approval, "scenarioSha256" | "planSha256"> {
    const [scenario, plan] = [textOf(documents.scenario), textOf(documents.plan)];
    requireValid(JSON.parse(scenario), JSON.parse(plan));
    return { scenarioSha256: sha256Of(scenario), planSha256: sha256Of(plan) };
  },
};
