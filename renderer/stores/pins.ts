import { defineStore } from "pinia";
import { computed, shallowReactive } from "vue";
import type { Pins } from "../../solver/model/pins.ts";
import type { Method } from "../../solver/model/run.ts";
import { onServiceEvent, service } from "../service.ts";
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
  const draftOfRun = shallowReactive(new Map<number | undefined, Pin[]>());

  const applied = computed(() => listOf(plan.loaded?.plan.pins));
  const pins = computed(() => draftOfRun.get(plan.run?.id) ?? applied.value);
  const changed = computed(() => keyOfAll(pins.value) !== keyOfAll(applied.value));
  const has = (pin: Pin): boolean => pins.value.some((other) => pinKey(other) === pinKey(pin));

  /** Sets a pin, in place of its opposite, or lifts it where it is set. */
  function toggle(pin: Pin): void {
    const others = pins.value.filter(({ target, id }) => target !== pin.target || id !== pin.id);
    draftOfRun.set(plan.run?.id, has(pin) ? others : [...others, pin]);
  }

  const revert = (): void => void draftOfRun.delete(plan.run?.id);

  async function replan(method: Method, revisionId: number): Promise<void> {
    const { id, settings } = plan.run!;
    const { timeLimitS, iterations, threads, seed } = settings as typeof settings & { seed?: number };
    // A budget means something else to each method.
    const budget = method === plan.loaded!.plan.method ? { timeLimitS, iterations } : {};
    const next = { method, seed, threads, ...budget, pins: settingOf(pins.value) };
    runs.follow(await service.runs.solve({ revisionId, settings: next, startFromRunId: id }));
  }

  // A draft is spent once a plan holds it. After a conflict it stays, for the planner to mend.
  onServiceEvent("runs.changed", (run) => {
    const draft = run.startFromRunId === undefined ? undefined : draftOfRun.get(run.startFromRunId);
    if (draft && run.kind === "solve" && run.hasPlan && keyOfAll(draft) === keyOfAll(listOf(run.settings.pins)))
      draftOfRun.delete(run.startFromRunId);
  });

  return { pins, changed, has, toggle, revert, replan };
});
