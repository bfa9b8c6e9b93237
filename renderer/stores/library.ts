import { defineStore } from "pinia";
import { computed, shallowRef } from "vue";
import type { ScenarioEntry } from "../../electron/service/contract/library.ts";
import { groupBy } from "../../solver/model/collections.ts";
import { onServiceEvent, service } from "../service.ts";
import { useNavigation } from "./navigation.ts";
import { useRefreshing } from "./refreshing.ts";

/** The list of scenarios, kept up to date. */
export const useLibrary = defineStore("library", () => {
  const navigation = useNavigation();
  const scenarios = shallowRef<ScenarioEntry[]>([]);
  const { loaded, error, refresh } = useRefreshing(async () => (scenarios.value = await service.library.list()));
  for (const event of ["library.changed", "runs.changed", "runs.deleted"] as const) onServiceEvent(event, refresh);

  /** The scenario that the views share. */
  const current = computed(() => scenarios.value.find(({ id }) => id === navigation.scenarioId));
  const campaigns = computed(() =>
    groupBy(
      [...scenarios.value].sort((a, b) => a.id - b.id),
      ({ campaignId }) => campaignId,
    ),
  );
  /** The periods of a scenario's campaign, in the order that they were made. */
  const periodsOf = ({ campaignId }: Pick<ScenarioEntry, "campaignId">): ScenarioEntry[] =>
    campaigns.value.get(campaignId) ?? [];
  const leadingPeriod = (entry: Pick<ScenarioEntry, "campaignId">): ScenarioEntry =>
    periodsOf(entry).findLast(({ wasApproved }) => wasApproved) ?? periodsOf(entry).at(-1)!;
  /** One period stands for each campaign: the current scenario, or else the newest that is more than a trial. */
  const shelved = computed(() =>
    scenarios.value.filter(
      (entry) => entry === (entry.campaignId === current.value?.campaignId ? current.value : leadingPeriod(entry)),
    ),
  );
  return { periodsOf, leadingPeriod, shelved, scenarios, loaded, error, current, refresh };
});
