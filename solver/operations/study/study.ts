import { bound } from "../bound.ts";
import type { Scenario } from "../../model/scenario.ts";
import { solve } from "../solve.ts";
import { sizesOf } from "./sizes.ts";
import {
  orderOf,
  stepResult,
  STUDY_STEPS,
  type ScenarioStudy,
  type StepResult,
  type StudySettings,
  type StudyStep,
} from "./steps.ts";

interface StudyOptions extends StudySettings {
  signal?: AbortSignal;
  onStep?: (step: StudyStep, result: StepResult) => void;
}

/** Redoes the paper's study on one scenario. Once stopped, it leaves out the runs that have not begun. */
export async function studyScenario(
  scenario: Scenario,
  { signal, onStep, ...settings }: StudyOptions,
): Promise<ScenarioStudy> {
  const study: ScenarioStudy = { name: scenario.name, sizes: sizesOf(scenario), runs: {} };
  for (const step of STUDY_STEPS) {
    if (signal?.aborted) break;
    const order = orderOf(step, settings);
    const outcome =
      order.kind === "bound"
        ? await bound(scenario, { ...order.settings, signal })
        : await solve(scenario, { ...order.settings, signal }).then((result) => ({
            ...result,
            value: result.plan.value,
          }));
    const result = (study.runs[step] = stepResult(order, outcome));
    onStep?.(step, result);
  }
  return study;
}
