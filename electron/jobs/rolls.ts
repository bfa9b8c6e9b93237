import { pack, unpack, type PackedDocument } from "../../db/document.ts";
import type { PackedPeriod } from "../../db/periods.ts";
import { changesBetween, scheduleOf, type ChangesPart } from "../../solver/campaign/changes.ts";
import { campaignFates, settledInCampaign } from "../../solver/campaign/roll/fates.ts";
import { nextPeriod, type NextPeriod } from "../../solver/editing/next-period.ts";
import { changesCsv, fatesCsv } from "../../solver/files/export/campaign.ts";
import { naming } from "../../solver/files/files.ts";
import type { RequestRecord, PeriodOrder } from "../../solver/model/campaign.ts";
import type { Flown } from "../../solver/model/history.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import { sharedSpan, spanOf } from "../../solver/model/time.ts";
import { activitiesOf } from "../../solver/rules/activities.ts";
import type { PickedFile } from "../service/contract/method.ts";
import type { RunDocuments } from "../service/run-documents.ts";
import { openCampaign, type CampaignInput } from "./campaign-input.ts";
import { packScenario } from "./library.ts";

export interface FatesInput {
  settled: PackedPeriod["settled"][];
  scenario: PackedDocument;
  plan?: PackedDocument;
  /** For a period that was derived from the facts, in place of `settled`. */
  campaign?: CampaignInput;
}

function packPeriod({ scenario, settled }: Omit<NextPeriod, "notes">, kind: PackedPeriod["kind"]): PackedPeriod {
  return { scenario: packScenario(scenario), settled: pack(JSON.stringify(settled)).gzip, kind };
}

function fatesOf({ settled, scenario: packed, plan, campaign }: FatesInput): RequestRecord[] {
  const scenario = unpack<Scenario>(packed);
  const before = campaign
    ? settledInCampaign(openCampaign(campaign), scenario.horizon.start)
    : settled.flatMap((gzip) => unpack<RequestRecord[]>({ gzip }));
  return campaignFates(before, scenario, plan && unpack(plan));
}

// Periods that are rolled from one plan, for programs written against release 2.
export const rollsJobs = {
  "campaigns.nextPeriod"(input: RunDocuments & { edited?: PackedDocument; order: PeriodOrder; name: string }): {
    period: PackedPeriod;
    notes: string[];
  } {
    const planned = unpack<Scenario>(input.scenario);
    const { scenario, settled, notes } = nextPeriod(
      planned,
      unpack(input.plan),
      input.order,
      input.edited && unpack(input.edited),
    );
    const kind = Date.parse(scenario.horizon.end) > Date.parse(planned.horizon.end) ? "continue" : "replan";
    return { period: packPeriod({ scenario: { ...scenario, name: input.name }, settled }, kind), notes };
  },
  async "campaigns.readFlown"({ scenario, file }: { scenario: PackedDocument; file: PickedFile }): Promise<Flown> {
    const { readFlown } = await import("../../solver/files/import/records.ts");
    return naming(file.name, () => readFlown(file.bytes, unpack(scenario)));
  },
  "campaigns.fates": (input: FatesInput): string => JSON.stringify(fatesOf(input)),
  "campaigns.fatesCsv": (input: FatesInput): string => fatesCsv(fatesOf(input)),
  "campaigns.changesCsv"({
    plan,
    baseline,
    part,
  }: Record<"plan" | "baseline", RunDocuments> & { part: ChangesPart }): string {
    const [before, after] = [baseline, plan].map((documents) => {
      const scenario = unpack<Scenario>(documents.scenario);
      return {
        horizon: spanOf(scenario.horizon),
        schedule: scheduleOf(activitiesOf(scenario, unpack(documents.plan))),
      };
    });
    return changesCsv(changesBetween(sharedSpan(before.horizon, after.horizon), before.schedule, after.schedule), part);
  },
};
