import { defineStore } from "pinia";
import { computed, ref, shallowRef, watch } from "vue";
import { spanOf, type Span } from "../../solver/model/time.ts";
import { around, holding, keepInside } from "../components/timeline/time-range.ts";
import { service } from "../service.ts";
import { useAnswer, useCampaignOf } from "./campaign.ts";
import { useLoadedPlan } from "./loaded-plan.ts";
import { useNavigation } from "./navigation.ts";
import { isActive, useRuns } from "./runs.ts";

export interface Selection {
  request?: string;
  opportunity?: string;
}

/** A stretch of the timeline to point at, whether or not anything is taken there. */
export interface Spot extends Span {
  satellite?: string;
  /** The requests whose acquisitions to outline. */
  involved?: string[];
}

/** Views that are costly to redraw follow the range once it has rested this long. */
const SETTLE_MS = 200;
/** A plan with a past opens with this share of its length before its start. */
const PAST_SHARE = 1 / 8;

/** The plan on the desk, with the time range and the selection that all its views share. */
export const usePlan = defineStore("plan", () => {
  const navigation = useNavigation();
  const runs = useRuns();
  const run = computed(() => runs.byId(navigation.runId));
  const { loaded, error } = useLoadedPlan(() => run.value);

  const { period } = useCampaignOf(() => run.value?.scenarioId);
  /** The plan that was flown up to this one's start. */
  const { loaded: parent } = useLoadedPlan(() => runs.byId(period.value?.parentRunId));

  /** The plan's own time. */
  const planned = shallowRef<Span>({ startMs: 0, endMs: 1 });
  /** All that can be looked at, with the flown past. */
  const horizon = computed((): Span => {
    const { startMs, endMs } = planned.value;
    const flownFromMs = parent.value ? Date.parse(parent.value.scenario.horizon.start) : startMs;
    const recalledFromMs = loaded.value?.scenario.history?.acquisitions?.length
      ? startMs - PAST_SHARE * (endMs - startMs)
      : startMs;
    return { startMs: Math.min(flownFromMs, recalledFromMs), endMs };
  });
  const range = shallowRef(planned.value);
  const settledRange = shallowRef(planned.value);

  const { answer: outlook, busy: isComparing } = useAnswer(
    () =>
      navigation.view === "plan" && run.value?.hasPlan && !isActive(run.value) ? { runId: run.value.id } : undefined,
    service.campaigns.outlook,
  );

  const selection = shallowRef<Selection>({});
  const spot = shallowRef<Spot>();
  /** The satellite whose resources and ground track are in front. */
  const satelliteId = ref<string>();
  const sideTab = ref<"summary" | "why-not">("summary");
  let revisionId: number | undefined;
  let settling: ReturnType<typeof setTimeout> | undefined;

  const selectedTake = computed(() => loaded.value?.takes.get(selection.value.request ?? ""));

  function setRange(wanted: Span): void {
    range.value = keepInside(wanted, horizon.value);
    clearTimeout(settling);
    settling = setTimeout(() => (settledRange.value = range.value), SETTLE_MS);
  }

  /** Selects a request, or nothing. Where it is taken, its acquisition comes into view. */
  function select(request?: string): void {
    const take = loaded.value?.takes.get(request ?? "");
    selection.value = { request, opportunity: take?.opportunity.id };
    spot.value = undefined;
    if (!take) return;
    satelliteId.value = take.opportunity.satellite;
    setRange(holding(range.value, take));
  }

  /** Zooms to a spot and marks it. */
  function reveal(target: Spot): void {
    spot.value = target;
    satelliteId.value = target.satellite ?? satelliteId.value;
    setRange(around(target));
  }

  // Another plan of the same revision, such as a re-plan, opens where the planner was looking.
  watch(
    loaded,
    (plan) => {
      if (!plan) return;
      if (plan.revisionId === revisionId) return select(selection.value.request);
      revisionId = plan.revisionId;
      const { startMs, endMs } = (planned.value = spanOf(plan.scenario.horizon));
      const pastMs = plan.scenario.history?.acquisitions?.length ? PAST_SHARE * (endMs - startMs) : 0;
      settledRange.value = range.value = { startMs: startMs - pastMs, endMs };
      satelliteId.value = plan.scenario.satellites[0]?.id;
      sideTab.value = "summary";
      select();
    },
    { flush: "sync" },
  );

  return {
    run,
    loaded,
    error,
    period,
    parent,
    outlook,
    isComparing,
    planned,
    horizon,
    range,
    settledRange,
    selection,
    selectedTake,
    spot,
    satelliteId,
    sideTab,
    setRange,
    select,
    reveal,
  };
});
