import { defineStore } from "pinia";
import { computed, ref, shallowRef } from "vue";
import type { ScenarioEntry } from "../../electron/service/contract/library.ts";
import { messageOf } from "../../solver/model/errors.ts";
import { onServiceEvent, service } from "../service.ts";
import { useNavigation } from "./navigation.ts";

/** The list of scenarios, kept up to date. */
export const useLibrary = defineStore("library", () => {
  const navigation = useNavigation();
  const scenarios = shallowRef<ScenarioEntry[]>([]);
  const loaded = ref(false);
  const error = ref<string>();

  async function refresh(): Promise<void> {
    try {
      scenarios.value = await service.library.list({});
      error.value = undefined;
    } catch (failure) {
      error.value = messageOf(failure);
    }
    loaded.value = true;
  }

  for (const event of ["library.changed", "runs.changed", "runs.deleted"] as const) onServiceEvent(event, refresh);
  void refresh();

  /** The scenario that the views share. */
  const current = computed(() => scenarios.value.find(({ id }) => id === navigation.scenarioId));
  return { scenarios, loaded, error, current, refresh };
});
