import { computed, onScopeDispose, shallowRef, watch, type ComputedRef, type ShallowRef } from "vue";
import type { Campaign } from "../../electron/service/contract/campaigns.ts";
import { onServiceEvent, service } from "../service.ts";

export type Period = Campaign["periods"][number];

/** Keeps the campaign of a scenario current. `period` is there where that scenario continues another. */
export function useCampaignOf(scenarioIdOf: () => number | undefined): {
  campaign: ShallowRef<Campaign | undefined>;
  period: ComputedRef<Period | undefined>;
} {
  const campaign = shallowRef<Campaign>();
  let asked = 0;
  async function refresh(): Promise<void> {
    const [scenarioId, turn] = [scenarioIdOf(), ++asked];
    const answer =
      scenarioId === undefined ? undefined : await service.campaigns.get({ scenarioId }).catch(() => undefined);
    if (turn === asked) campaign.value = answer;
  }
  watch(scenarioIdOf, refresh, { immediate: true });
  onScopeDispose(onServiceEvent("library.changed", refresh));
  onScopeDispose(onServiceEvent("runs.changed", (run) => run.approval && void refresh()));
  return {
    campaign,
    period: computed(() => campaign.value?.periods.find(({ scenarioId }) => scenarioId === scenarioIdOf())),
  };
}

/** Why a period may no longer start where it thinks, if so. */
export function lostFooting(period: Period | undefined): string | undefined {
  if (period?.footing !== "withdrawn" && period?.footing !== "replaced") return undefined;
  return `This period continues from run ${period.parentRunId}, which has been ${period.footing}. Continue again from the plan that is flown.`;
}
