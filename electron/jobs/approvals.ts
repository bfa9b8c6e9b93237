import { textOf } from "../../db/document.ts";
import { checkAdoptable } from "../../solver/campaign/adoption.ts";
import { presentOf } from "../../solver/campaign/timetable.ts";
import { sha256Of } from "../../solver/files/export/package.ts";
import { releaseOf } from "../../solver/files/export/release.ts";
import type { Approval, Caution } from "../../solver/model/approval.ts";
import { cautionsOf } from "../../solver/operations/analysis/cautions.ts";
import type { RunDocuments } from "../service/run-documents.ts";
import { openCampaign, type CampaignInput } from "./campaign-input.ts";

export const approvalsJobs = {
  /** Hashes the very text that it checks, and trusts no hash that is stored beside it. */
  "approvals.check"({ campaign, ...documents }: RunDocuments & { campaign?: CampaignInput }): {
    hashes: Pick<Approval, "scenarioSha256" | "planSha256">;
    cautions: Caution[];
  } {
    const [scenarioText, planText] = [textOf(documents.scenario), textOf(documents.plan)];
    const { scenario, plan, satellites } = releaseOf(JSON.parse(scenarioText), JSON.parse(planText));
    if (campaign) {
      const facts = openCampaign(campaign);
      checkAdoptable(facts, JSON.parse(scenarioText), plan, presentOf(facts));
    }
    const hashes = { scenarioSha256: sha256Of(scenarioText), planSha256: sha256Of(planText) };
    return { hashes, cautions: cautionsOf(scenario, plan, satellites) };
  },
};
