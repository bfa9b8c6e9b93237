import { defineStore } from "pinia";
import { computed, shallowReactive } from "vue";
import type { Pins } from "../../solver/model/pins.ts";
import type { Method, SolveSettings } from "../../solver/model/run.ts";
import { onServiceEvent, service } from "../service.ts";
import { useFeedback } from "./feedback.ts";
import { usePlan } from "./plan.ts";
import { useRuns } from "./runs.ts";

export interface Pin {
  action: "require" | "forbid";
  target: "request" | "opportunity";
  id: string;
}

const LISTS: [keyof Pins, Omit<Pin, "id">][] = [
  ["requireRequests", { action: "require", target: "request" }],
  ["requireOpportunities", { action: "require", target: "opportunity" }],
  ["forbidRequests", { action: "forbid", target: "request" }],
  ["forbidOpportunities", { action: "forbid", target: "opportunity" }],
];

export const pinKey = ({ action, target, id }: Pin): string => `${action} ${target} ${id}`;
const keyOfAll = (pins: Pin[]): string => JSON.stringify(pins.map(pinKey).sort());

const listOf = (pins: Pins = {}): Pin[] =>
  LISTS.flatMap(([list, kind]) => (pins[list] ?? []).map((id) => ({ ...kind, id })));

function settingOf(pins: Pin[]): Pins | undefined {
  const setting: Pins = {};
  for (const { action, target, id } of pins) {
    const [list] = LISTS.find(([, kind]) => kind.action === action && kind.target === target)!;
    (setting[list] ??= []).push(id);
  }
  return pins.length > 0 ? setting : undefined;
}

/** The pins for the next re-plan of the plan on the desk. They start as the pins that it was made under. */
export const usePins = defineStore("pins", () => {
  const plan = usePlan();
  const runs = useRuns();
  const feedback = useFeedback();
  const draftOfRun = shallowReactive(new Map<number | undefined, Pin[]>());

  const applied = computed(() => listOf(plan.loaded?.plan.pins));
  const pins = computed(() => draftOfRun.get(plan.run?.id) ?? applied.value);
  const changed = computed(() => keyOfAll(pins.value) !== keyOfAll(applied.value));
  const keys = computed(() => new Set(pins.value.map(pinKey)));
  const has = (pin: Pin): boolean => keys.value.has(pinKey(pin));

  function keep(runId: number, draft: Pin[] | undefined): void {
    if (draft) draftOfRun.set(runId, draft);
    else draftOfRun.delete(runId);
    void feedback.attempt(() => service.runs.setPinDraft({ runId, pins: draft && (settingOf(draft) ?? {}) }));
  }

  /** Sets pins, in place of their opposites, or lifts them where all are set. */
  function toggle(...some: Pin[]): void {
    const subjects = new Set(some.map(({ target, id }) => `${target} ${id}`));
    const others = pins.value.filter(({ target, id }) => !subjects.has(`${target} ${id}`));
    keep(plan.run!.id, some.every(has) ? others : [...others, ...some]);
  }

  const revert = (): void => keep(plan.run!.id, undefined);

  async function replan(method: Method, revisionId: number): Promise<void> {
    const { id, settings } = plan.run!;
    const { timeLimitS, iterations, threads, seed, changeCost } = settings as SolveSettings;
    // A budget means something else to each method.
    const budget = method === plan.loaded!.plan.method ? { timeLimitS, iterations, changeCost } : {};
    const next = { method, seed, threads, ...budget, pins: settingOf(pins.value) };
    runs.follow(await service.runs.solve({ revisionId, settings: next, startFromRunId: id }));
  }

  // A draft is spent once a plan holds it. After a conflict it stays, for the planner to mend.
  onServiceEvent("runs.changed", (run) => {
    const draft = run.startFromRunId === undefined ? undefined : draftOfRun.get(run.startFromRunId);
    if (draft && run.kind === "solve" && run.hasPlan && keyOfAll(draft) === keyOfAll(listOf(run.settings.pins)))
      keep(run.startFromRunId!, undefined);
  });
  void feedback.attempt(async () => {
    for (const draft of await service.runs.pinDrafts())
      if (!draftOfRun.has(draft.runId)) draftOfRun.set(draft.runId, listOf(draft.pins));
  });

  return { pins, changed, has, toggle, revert, replan };
});
