import { defineStore } from "pinia";
import { ref } from "vue";
import type { Run } from "../../electron/service/contract/runs.ts";
import { DEFAULT_SEED, DEFAULT_TIME_LIMIT_S, type Method } from "../../solver/model/run.ts";
import { service } from "../service.ts";
import { useNavigation } from "./navigation.ts";
import { useRuns } from "./runs.ts";

/** The two runs being compared: A is the baseline, and B is measured against it. */
export const useComparison = defineStore("comparison", () => {
  const navigation = useNavigation();
  const runs = useRuns();
  const baselineId = ref<number>();
  const otherId = ref<number>();
  /** The runs that one click started together. */
  const batch = ref<number[]>([]);
  const includeBest = ref(false);

  function open(baseline: number | undefined, other: number | undefined): void {
    [baselineId.value, otherId.value] = [baseline, other];
    navigation.show("compare");
  }

  /** Compares a run with the one that it started from, or else with the nearest other plan of its scenario. */
  function openAgainstEarlier(run: Run): void {
    const others = runs.runs.filter(
      ({ id, scenarioId, hasPlan }) => hasPlan && scenarioId === run.scenarioId && id !== run.id,
    );
    const baseline = runs.byId(run.startFromRunId) ?? others.find(({ id }) => id < run.id) ?? others.at(-1);
    open(baseline?.id, run.id);
  }

  async function runMethods(revisionId: number): Promise<void> {
    const methods: Method[] = includeBest.value ? ["scratch", "guided", "best"] : ["scratch", "guided"];
    const started: number[] = [];
    for (const method of methods) {
      const settings = { method, seed: DEFAULT_SEED, timeLimitS: method === "best" ? DEFAULT_TIME_LIMIT_S : undefined };
      started.push(runs.add(await service.runs.solve({ revisionId, settings })).id);
    }
    batch.value = started;
    open(started[0], started[1]);
  }

  function swap(): void {
    open(otherId.value, baselineId.value);
  }

  return { baselineId, otherId, batch, includeBest, open, openAgainstEarlier, runMethods, swap };
});
