import { defineStore } from "pinia";
import { computed, reactive, watch } from "vue";
import type { Run } from "../../electron/service/contract/runs.ts";
import {
  boundSettingsSchema,
  DEFAULT_SEED,
  DEFAULT_TIME_LIMIT_S,
  solveSettingsSchema,
} from "../../solver/model/run.ts";
import type { Method, Relaxation, SolveSettings } from "../../solver/model/run.ts";
import { service } from "../service.ts";
import { useFeedback } from "./feedback.ts";
import { useRuns } from "./runs.ts";

/** A number field gives the empty string while it is blank. */
type Typed = number | "";

const DEMANDS = {
  timeLimitS: "Give a time above 0 and up to 1,000,000 s.",
  iterations: "Give a whole number from 1.",
  threads: "Give a whole number from 1 to 256.",
  trains: "Give a whole number from 1 to 16.",
  seed: "Give a whole number.",
  changeCost: "Give a number from 0.",
};
type NumberField = keyof typeof DEMANDS;

/** The settings of the next run, which outlast a restart. */
export const useRunForm = defineStore("run-form", () => {
  const fields = reactive({
    kind: "best" as Method | "bound",
    relaxation: "full" as Relaxation,
    startFromRunId: undefined as number | undefined,
    timeLimitS: DEFAULT_TIME_LIMIT_S as Typed,
    iterations: "" as Typed,
    threads: "" as Typed,
    trains: 1 as Typed,
    seed: DEFAULT_SEED as Typed,
    changeCost: "" as Typed,
  });

  void service.app.preferences().then(({ runSettings = {} }) => {
    Object.assign(fields, Object.fromEntries(Object.entries(runSettings).filter(([name]) => name in fields)));
    watch(fields, ({ startFromRunId: _, ...kept }) => service.app.setPreferences({ runSettings: kept }));
  });

  /** Which of the number fields mean something to the chosen kind of run. */
  const applies = computed((): Record<NumberField, boolean> => {
    const { kind, relaxation, iterations } = fields;
    const searches = kind === "best" || kind === "bound";
    return {
      timeLimitS: searches && iterations === "",
      iterations: searches,
      threads: searches,
      trains: kind === "bound" && relaxation !== "full" && relaxation !== "memory",
      seed: kind !== "bound",
      changeCost: kind === "best" && fields.startFromRunId !== undefined,
    };
  });
  const numbers = computed((): Partial<Record<NumberField, number>> => {
    const given = (Object.keys(DEMANDS) as NumberField[]).filter((name) => applies.value[name] && fields[name] !== "");
    return Object.fromEntries(given.map((name) => [name, fields[name]]));
  });
  const errors = computed((): Partial<Record<NumberField, string>> => {
    const { error } = (fields.kind === "bound" ? boundSettingsSchema : solveSettingsSchema).safeParse(numbers.value);
    return Object.fromEntries(error?.issues.map(({ path: [name] }) => [name, DEMANDS[name as NumberField]]) ?? []);
  });

  function queue(revisionId: number): Promise<Run> {
    const { kind, relaxation } = fields;
    if (kind === "bound") return service.runs.bound({ revisionId, settings: { relaxation, ...numbers.value } });
    const startFromRunId = kind === "best" ? fields.startFromRunId : undefined;
    return service.runs.solve({ revisionId, startFromRunId, settings: { method: kind, ...numbers.value } });
  }

  /** Plans with Best, on the form's budget, and opens the plan when it is there. */
  async function plan(revisionId: number, start: { startFromRunId?: number; changeCost?: number } = {}): Promise<void> {
    const { timeLimitS, iterations, threads } =
      fields.kind === "best" && Object.keys(errors.value).length === 0 ? numbers.value : ({} as SolveSettings);
    const settings = {
      timeLimitS: iterations ? undefined : (timeLimitS ?? DEFAULT_TIME_LIMIT_S),
      iterations,
      threads,
      changeCost: start.changeCost,
    };
    useRuns().follow(await service.runs.solve({ revisionId, startFromRunId: start.startFromRunId, settings }));
  }

  async function computeAndPlan(scenarioId: number): Promise<void> {
    const { entry, notes } = await service.access.renew({ scenarioId });
    if (notes.length > 0) useFeedback().toast(notes.join(" "), "warning");
    const { periods } = await service.campaigns.get({ scenarioId });
    const period = periods.find((own) => own.scenarioId === scenarioId);
    const changeCost = (period?.kind === "replan" && fields.changeCost) || undefined;
    await plan(entry.latest.id, { startFromRunId: period?.parentRunId, changeCost });
  }

  return { fields, applies, errors, queue, plan, computeAndPlan };
});
