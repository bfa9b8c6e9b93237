import { defineStore } from "pinia";
import { ref } from "vue";

export type ViewName = "library" | "editor" | "run" | "plan" | "history" | "compare" | "what-if" | "study" | "campaign";

/** Which view is open, and the scenario and the run that the views share. */
export const useNavigation = defineStore("navigation", () => {
  const view = ref<ViewName>("library");
  const scenarioId = ref<number>();
  /** The run whose plan the plan view shows. */
  const runId = ref<number>();

  const campaignTab = ref<"today" | "orders" | "report" | "periods" | "approvals">("today");

  function show(name: ViewName): void {
    view.value = name;
  }

  function openScenario(id: number, inView: "editor" | "run" = "editor"): void {
    scenarioId.value = id;
    show(inView);
  }

  function openPlan(id: number): void {
    runId.value = id;
    show("plan");
  }

  return { view, scenarioId, runId, campaignTab, show, openScenario, openPlan };
});
