import { computed, onScopeDispose, shallowRef, watch, type ComputedRef, type ShallowRef } from "vue";
import type { Campaign } from "../../electron/service/contract/campaigns.ts";
import { onServiceEvent, service } from "../service.ts";
import { useRuns } from "./runs.ts";

export type Period = Campaign["periods"][number];

/** Keeps the campaign of a scenario current. `period` is there where that scenario continues another. */
export function useCampaignOf(scenarioIdOf: () => number | undefined): {
  campaign: ShallowRef<Campaign | undefined>;
  period: ComputedRef<Period | undefined>;
  /** Resolves once the answer for the present scenario is in. */
  settled: () => Promise<void>;
} {
  const campaign = shallowRef<Campaign>();
  let asked = 0;
  async function refresh(): Promise<void> {
    const [scenarioId, turn] = [scenarioIdOf(), ++asked];
    const answer =
      scenarioId === undefined ? undefined : await service.campaigns.get({ scenarioId }).catch(() => undefined);
    if (turn === asked) campaign.value = answer;
  }
  let loading: Promise<void>;
  watch(scenarioIdOf, () => (loading = refresh()), { immediate: true });
  onScopeDispose(onServiceEvent("library.changed", refresh));
  onScopeDispose(onServiceEvent("runs.changed", (run) => run.approval && void refresh()));
  return {
    campaign,
    settled: () => loading,
    period: computed(() => campaign.value?.periods.find(({ scenarioId }) => scenarioId === scenarioIdOf())),
  };
}

/** A run's period and those before it, as far as they continue another. */
export function ancestorsOf(campaign: Campaign | undefined, runId: number): Period[] {
  const scenarioId = useRuns().byId(runId)?.scenarioId;
  const period = campaign?.periods.find((own) => own.scenarioId === scenarioId);
  return period ? [period, ...ancestorsOf(campaign, period.parentRunId)] : [];
}

/** Why a period may no longer start where it thinks, if so. */
export function lostFooting(period: Period | undefined): string | undefined {
  if (!period?.hasLostFooting) return undefined;
  if (period.footing === "unapproved")
    return `This period continues from run ${period.parentRunId}, which is not approved. Approve that, or continue from the plan that is flown.`;
  return `This period continues from run ${period.parentRunId}, which has been ${period.footing}. Continue again from the plan that is flown.`;
}
