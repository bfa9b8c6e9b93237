import { defineStore } from "pinia";
import { computed, ref, shallowReactive, watch as onChange } from "vue";
import type { Run } from "../../electron/service/contract/runs.ts";
import { groupBy } from "../../solver/model/collections.ts";
import type { Progress } from "../../solver/model/run.ts";
import { onServiceEvent, service } from "../service.ts";
import { useFeedback } from "./feedback.ts";
import { useNavigation, type ViewName } from "./navigation.ts";
import { useRefreshing } from "./refreshing.ts";

const VIEWS_THAT_SHOW_RUNS: ViewName[] = ["history", "compare", "study"];

export const isActive = ({ status }: Pick<Run, "status">): boolean => status === "queued" || status === "running";

/** Every run in the library, kept current by the service's events. */
export const useRuns = defineStore("runs", () => {
  const navigation = useNavigation();
  const feedback = useFeedback();
  const rows = shallowReactive(new Map<number, Run>());
  /** The latest point of each run that is going on. */
  const progress = shallowReactive(new Map<number, Progress>());
  const { loaded, error, refresh } = useRefreshing(async () => (await service.runs.list()).forEach(keep));
  /** The run that the run view shows. */
  const watchedId = ref<number>();
  let followedId: number | undefined;

  const runs = computed(() => [...rows.values()].sort((a, b) => b.id - a.id));
  /** The run that is going on, then those that wait. */
  const queue = computed(() => runs.value.filter(isActive).reverse());
  const byId = (id: number | undefined): Run | undefined => (id === undefined ? undefined : rows.get(id));

  const byScenario = computed(() => groupBy(runs.value, ({ scenarioId }) => scenarioId));
  /** The plan that speaks for a scenario: the approved one, or else the newest. */
  function leadingRun(scenarioId: number): Run | undefined {
    const planned = byScenario.value.get(scenarioId)?.filter((run) => run.hasPlan) ?? [];
    return planned.find(({ approval }) => approval === "approved") ?? planned[0];
  }

  // There is one current scenario: opening a plan chooses it, and choosing another closes the plan.
  const shownScenarioId = computed(() => byId(navigation.runId)?.scenarioId);
  onChange(shownScenarioId, (id) => (navigation.scenarioId = id ?? navigation.scenarioId), { flush: "sync" });
  onChange(
    () => navigation.scenarioId,
    (id) => (shownScenarioId.value ?? id) !== id && (navigation.runId = undefined),
    { flush: "sync" },
  );

  /** With no plan chosen, chooses the current scenario's newest. */
  function choosePlan(): void {
    if (byId(navigation.runId)) return;
    navigation.runId = runs.value.find(
      ({ hasPlan, scenarioId }) => hasPlan && scenarioId === (navigation.scenarioId ?? scenarioId),
    )?.id;
  }

  function keep(run: Run): void {
    const before = rows.get(run.id);
    // A reply can arrive after the event that overtook it.
    if (before && !isActive(before) && isActive(run)) return;
    rows.set(run.id, run);
    if (before && isActive(before) && !isActive(run)) announceEnd(run);
  }

  function announceEnd(run: Run): void {
    progress.delete(run.id);
    const watching = navigation.view === "run" && run.scenarioId === navigation.scenarioId;
    if (watching && watchedId.value === run.id && run.hasPlan) {
      navigation.runId = run.id;
      if (followedId === run.id && run.status !== "failed") navigation.show("plan");
    }
    if (watching || VIEWS_THAT_SHOW_RUNS.includes(navigation.view)) return;
    if (run.status === "failed") feedback.toast(`Run ${run.id} failed. ${run.message}`, "danger");
    else if (run.hasPlan) {
      const action = { label: "Open plan", run: () => navigation.openPlan(run.id) };
      feedback.toast(`Run ${run.id} of ${run.scenarioName} has a plan.`, "success", action);
    }
  }

  /** Takes in a run that a call has just queued. */
  function add(run: Run): Run {
    if (!rows.has(run.id)) rows.set(run.id, run);
    return run;
  }

  /** Shows a run in the run view. */
  function watch(run: Run): void {
    watchedId.value = add(run).id;
    navigation.openScenario(run.scenarioId, "run");
  }

  /** Shows a run's plan where it has ended with one, and else the run itself. */
  function open(run: Run): void {
    if (run.hasPlan && !isActive(run)) navigation.openPlan(run.id);
    else watch(run);
  }

  /** Shows a run live, and opens its plan when it ends. */
  function follow(run: Run): void {
    watch(run);
    followedId = run.id;
    if (!isActive(rows.get(run.id)!)) announceEnd(rows.get(run.id)!);
  }

  async function stop(run: Run | undefined = queue.value[0]): Promise<void> {
    if (run) await service.runs.stop({ runId: run.id });
  }

  async function savePlan(run: Run): Promise<void> {
    const saved = await service.runs.savePlan({ runId: run.id });
    if (saved) feedback.toast(`Saved the plan to ${saved.location}.`);
  }

  onServiceEvent("runs.changed", keep);
  onServiceEvent("runs.deleted", ({ runId }) => rows.delete(runId));
  onServiceEvent("runs.progress", (event) => progress.set(event.runId, event.progress));
  onServiceEvent("library.changed", refresh);

  return {
    runs,
    queue,
    progress,
    loaded,
    error,
    watchedId,
    byId,
    leadingRun,
    choosePlan,
    refresh,
    add,
    watch,
    open,
    follow,
    stop,
    savePlan,
  };
});
