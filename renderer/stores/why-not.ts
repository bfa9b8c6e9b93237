import { defineStore } from "pinia";
import { computed, ref, shallowRef, watch } from "vue";
import { explainerOf } from "../../solver/operations/why-not/explainer.ts";
import type { Overview, Reason } from "../../solver/operations/why-not/types.ts";
import { messageOf } from "../../solver/model/errors.ts";
import { service } from "../service.ts";
import type { LoadedPlan } from "./loaded-plan.ts";
import { usePlan } from "./plan.ts";

/** Why the plan on the desk leaves requests out. The service explains them all, and the page one at a time. */
export const useWhyNot = defineStore("why-not", () => {
  const plan = usePlan();
  const overview = shallowRef<Overview>();
  const error = ref<string>();
  /** Narrows the list of requests. */
  const reason = ref<Reason>();
  let askedFor: LoadedPlan | undefined;

  const explainer = computed(() => plan.loaded && explainerOf(plan.loaded.scenario, plan.loaded.plan));
  /** Of the selected request, where it is left out. */
  const explanation = computed(() => {
    const request = plan.loaded?.requests.get(plan.selection.request ?? "");
    return request && !plan.selectedTake && !plan.loaded!.carried.has(request.id)
      ? explainer.value?.explain(request)
      : undefined;
  });

  /** Asks once for each plan, and only when the panel is open. */
  async function load(): Promise<void> {
    const { loaded } = plan;
    if (!loaded || (loaded === askedFor && !error.value)) return;
    askedFor = loaded;
    error.value = undefined;
    try {
      const result = await service.explain.overview({ runId: loaded.runId });
      if (askedFor === loaded) overview.value = result;
    } catch (failure) {
      if (askedFor === loaded) error.value = messageOf(failure);
    }
  }

  watch(
    () => plan.loaded,
    () => (askedFor = overview.value = error.value = reason.value = undefined),
    { flush: "sync" },
  );

  return { overview, error, reason, explanation, load };
});
