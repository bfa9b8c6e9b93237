import { defineStore } from "pinia";
import { computed, shallowRef } from "vue";
import type { ScenarioEntry } from "../../electron/service/contract/library.ts";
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
  return { scenarios, loaded, error, current, refresh };
});
