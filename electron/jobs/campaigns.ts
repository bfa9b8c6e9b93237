import { pack, unpack, type PackedDocument } from "../../db/document.ts";
import type { PackedPeriod } from "../../db/periods.ts";
import type { RunState } from "../../db/runs.ts";
import { campaignFates } from "../../solver/campaign/roll/fates.ts";
import { exampleCampaign } from "../../solver/editing/example-campaign.ts";
import { nextPeriod, type NextPeriod } from "../../solver/editing/next-period.ts";
import { changesCsv, fatesCsv } from "../../solver/files/export/campaign.ts";
import { naming } from "../../solver/files/files.ts";
import type { Fate, PeriodOrder } from "../../solver/model/campaign.ts";
import type { Flown } from "../../solver/model/history.ts";
import type { SolveSettings } from "../../solver/model/run.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import { sharedSpan, spanOf } from "../../solver/model/time.ts";
import { changesWithin } from "../../solver/operations/analysis/differences.ts";
import { activitiesOf } from "../../solver/rules/activities.ts";
import type { PickedFile } from "../service/contract/method.ts";
import type { RunDocuments } from "../service/run-documents.ts";
import { packScenario } from "./library.ts";
import { stateOf } from "./runs.ts";

export interface FatesInput {
  settled: PackedPeriod["settled"][];
  scenario: PackedDocument;
  plan?: PackedDocument;
}

function packPeriod({ scenario, settled }: Omit<NextPeriod, "notes">, kind: PackedPeriod["kind"]): PackedPeriod {
  return { scenario: packScenario(scenario), settled: pack(JSON.stringify(settled)).gzip, kind };
}

function fatesOf({ settled, scenario, plan }: FatesInput): Fate[] {
  return campaignFates(
    settled.flatMap((gzip) => unpack<Fate[]>({ gzip })),
    unpack(scenario),
    plan && unpack(plan),
  );
}

export const campaignsJobs = {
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
  async "campaigns.example"(_: object): Promise<{ period: PackedPeriod; settings: SolveSettings; state: RunState }[]> {
    const days = await exampleCampaign();
    return days.map(({ settings, result, ...period }) => ({
      period: packPeriod(period, "continue"),
      settings,
      state: stateOf(period.scenario, result),
    }));
  },
  async "campaigns.readFlown"({ scenario, file }: { scenario: PackedDocument; file: PickedFile }): Promise<Flown> {
    const { readFlown } = await import("../../solver/files/import/records.ts");
    return naming(file.name, () => readFlown(file.bytes, unpack(scenario)));
  },
  "campaigns.fates": (input: FatesInput): string => JSON.stringify(fatesOf(input)),
  "campaigns.fatesCsv": (input: FatesInput): string => fatesCsv(fatesOf(input)),
  "campaigns.changesCsv"({ plan, baseline }: Record<"plan" | "baseline", RunDocuments>): string {
    const [before, after] = [baseline, plan].map((documents) => {
      const scenario = unpack<Scenario>(documents.scenario);
      return { horizon: spanOf(scenario.horizon), fleet: activitiesOf(scenario, unpack(documents.plan)) };
    });
    return changesCsv(changesWithin(sharedSpan(before.horizon, after.horizon), before.fleet, after.fleet));
  },
};
