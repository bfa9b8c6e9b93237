import type { CampaignState } from "../../electron/service/contract/campaigns.ts";
import { computed, onScopeDispose, ref, shallowRef, watch, type ComputedRef, type Ref, type ShallowRef } from "vue";
import { messageOf } from "../../solver/model/errors.ts";
import { onServiceEvent, service } from "../service.ts";

export type PeriodRow = CampaignState["periods"][number];

/** Keeps the campaign of a scenario current. `period` is there where that scenario continues another. */
export function useCampaignOf(scenarioIdOf: () => number | undefined): {
  campaign: ShallowRef<CampaignState | undefined>;
  period: ComputedRef<PeriodRow | undefined>;
  /** Resolves once the answer for the present scenario is in. */
  settled: () => Promise<void>;
} {
  const campaign = shallowRef<CampaignState>();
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

/**
 * Keeps the answer to a question about a campaign current. `argsOf` gives nothing while there is nothing to ask. The last
 * answer stays in view while a fact is taken in, and goes when the question changes.
 */
export function useAnswer<Args, Answer>(
  argsOf: () => Args | undefined,
  ask: (args: Args, options: { signal: AbortSignal }) => Promise<Answer>,
): { answer: ShallowRef<Answer | undefined>; error: Ref<string | undefined>; busy: Ref<boolean> } {
  const [answer, error, busy] = [shallowRef<Answer>(), ref<string>(), ref(false)];
  let asking: AbortController | undefined;

  async function refresh(): Promise<void> {
    asking?.abort();
    const [args, { signal }] = [argsOf(), (asking = new AbortController())];
    busy.value = args !== undefined;
    if (args === undefined) return;
    const [result, failure] = await ask(args, { signal }).then(
      (own) => [own] as const,
      (cause) => [undefined, messageOf(cause)] as const,
    );
    if (!signal.aborted) [answer.value, error.value, busy.value] = [result, failure, false];
  }

  watch(
    () => JSON.stringify(argsOf()),
    () => {
      answer.value = error.value = undefined;
      void refresh();
    },
    { immediate: true },
  );
  onScopeDispose(onServiceEvent("library.changed", refresh));
  onScopeDispose(onServiceEvent("runs.changed", (run) => run.approval && void refresh()));
  onScopeDispose(() => asking?.abort());
  return { answer, error, busy };
}

/** Why a period may no longer start where it thinks, if so. */
export function parentWarningOf(period: PeriodRow | undefined): string | undefined {
  if (!period?.hasLostFooting) return undefined;
  if (period.footing === "unapproved")
    return `This period continues from run ${period.parentRunId}, which is not approved. Approve that, or make the plan again.`;
  return `This period continues from run ${period.parentRunId}, which has been ${period.footing}. Make the plan again.`;
}
