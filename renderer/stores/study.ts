import { defineStore } from "pinia";
import { computed, ref, shallowReactive } from "vue";
import type { ScenarioEntry } from "../../electron/service/contract/library.ts";
import type { Run } from "../../electron/service/contract/runs.ts";
import { DEFAULT_SEED, DEFAULT_TIME_LIMIT_S } from "../../solver/model/run.ts";
import {
  resultsOf,
  stepOf,
  type ScenarioStudy,
  type Sizes,
  type StudyFormat,
  type StudyStep,
} from "../../solver/operations/study/steps.ts";
import { service } from "../service.ts";
import { useFeedback } from "./feedback.ts";
import { useLibrary } from "./library.ts";
import { isActive, useRuns } from "./runs.ts";

interface StudyRow {
  scenario: ScenarioEntry;
  study: ScenarioStudy;
  /** The newest run of the scenario's latest revision for each step. */
  runs: Map<StudyStep, Run>;
}

const hasFigure = ({ kind, outcome }: Run): boolean =>
  (kind === "bound" ? outcome.upperBound : outcome.value) !== undefined;

/** The paper's tables for the chosen scenarios. They are read off the library's runs, so nothing else is stored. */
export const useStudy = defineStore("study", () => {
  const library = useLibrary();
  const runs = useRuns();
  const feedback = useFeedback();
  const chosenIds = ref<number[]>([]);
  const timeLimitS = ref(DEFAULT_TIME_LIMIT_S);
  const seed = ref(DEFAULT_SEED);
  const sizesByDigest = shallowReactive(new Map<string, Sizes>());
  let measuring: Promise<unknown> = Promise.resolve();

  const scenarios = computed(() =>
    library.scenarios
      .filter(({ archived, id }) => !archived || id === library.current?.id)
      .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })),
  );
  const chosen = computed(() => scenarios.value.filter(({ id }) => chosenIds.value.includes(id)));
  const rows = computed(() => chosen.value.map(rowOf));
  const shownRuns = computed(() => rows.value.flatMap((row) => [...row.runs.values()]));
  const activeRuns = computed(() => shownRuns.value.filter(isActive));

  function rowOf(scenario: ScenarioEntry): StudyRow {
    const newest = new Map<StudyStep, Run>();
    for (const run of runs.runs) {
      const step = run.revisionId === scenario.latest.id ? stepOf(run) : undefined;
      if (step && !newest.has(step) && (isActive(run) || hasFigure(run))) newest.set(step, run);
    }
    const ended = [...newest.values()].filter((run) => !isActive(run));
    const study = { name: scenario.name, sizes: sizesByDigest.get(scenario.latest.sha256), runs: resultsOf(ended) };
    return { scenario, study, runs: newest };
  }

  /** Chooses the scenarios that have been studied before, or else the current one. */
  function chooseByDefault(): void {
    const studied = scenarios.value.filter((scenario) => rowOf(scenario).runs.has("peakZ3"));
    chosenIds.value = (studied.length > 0 ? studied : [library.current ?? scenarios.value[0]]).flatMap(
      (entry) => entry?.id ?? [],
    );
  }

  /** Fills in Table 1, one scenario at a time, as each takes a process of its own. */
  function measure(): void {
    for (const { latest } of chosen.value)
      measuring = measuring.then(() =>
        feedback.attempt(async () => {
          if (!sizesByDigest.has(latest.sha256))
            sizesByDigest.set(latest.sha256, await service.study.sizes({ revisionId: latest.id }));
        }),
      );
  }

  const revisionIds = (): number[] => chosen.value.map(({ latest }) => latest.id);

  async function start(): Promise<void> {
    const queued = await service.study.start({
      revisionIds: revisionIds(),
      timeLimitS: timeLimitS.value,
      seed: seed.value,
    });
    queued.forEach(runs.add);
  }

  /** The last in the queue goes first, so that none starts as the one before it stops. */
  async function stop(): Promise<void> {
    for (const run of [...activeRuns.value].sort((a, b) => b.id - a.id)) await runs.stop(run);
  }

  async function save(format: StudyFormat): Promise<void> {
    const runIds = shownRuns.value.filter((run) => !isActive(run)).map(({ id }) => id);
    const saved = await service.study.save({ revisionIds: revisionIds(), runIds, format });
    if (saved) feedback.toast(`Saved the tables to ${saved.location}.`);
  }

  return {
    scenarios,
    chosenIds,
    chosen,
    timeLimitS,
    seed,
    rows,
    shownRuns,
    activeRuns,
    chooseByDefault,
    measure,
    start,
    stop,
    save,
  };
});
