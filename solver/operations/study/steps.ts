import { hasPins } from "../../model/pins.ts";
import type { BoundResult, BoundSettings, SolveResult, SolveSettings } from "../../model/run.ts";

/** The runs that the paper's tables need for one scenario, quickest first. */
const STEP_SETTINGS = {
  scratch: { method: "scratch" },
  guided: { method: "guided" },
  memory: { relaxation: "memory" },
  profiles: { relaxation: "profiles", trains: 1 },
  peak: { relaxation: "peak", trains: 1 },
  combined: { relaxation: "combined", trains: 1 },
  peakZ2: { relaxation: "peak", trains: 2 },
  peakZ3: { relaxation: "peak", trains: 3 },
} as const;

export type StudyStep = keyof typeof STEP_SETTINGS;
export const STUDY_STEPS = Object.keys(STEP_SETTINGS) as StudyStep[];

export const STUDY_FORMATS = ["text", "csv", "json"] as const;
export type StudyFormat = (typeof STUDY_FORMATS)[number];

export interface StudySettings {
  /** For each bound. The heuristics run to their end. */
  timeLimitS?: number;
  seed?: number;
  threads?: number;
}

type Order = { kind: "solve"; settings: SolveSettings } | { kind: "bound"; settings: BoundSettings };

export function orderOf(step: StudyStep, { timeLimitS, seed, threads }: StudySettings): Order {
  const settings = STEP_SETTINGS[step];
  return "method" in settings
    ? { kind: "solve", settings: { ...settings, seed } }
    : { kind: "bound", settings: { ...settings, timeLimitS, threads } };
}

/** The step that a run can stand for, whether or not a study ordered it. */
export function stepOf(run: Order): StudyStep | undefined {
  return STUDY_STEPS.find((step) => {
    const wanted = STEP_SETTINGS[step];
    if ("method" in wanted)
      return run.kind === "solve" && run.settings.method === wanted.method && !hasPins(run.settings.pins);
    if (run.kind !== "bound" || run.settings.relaxation !== wanted.relaxation) return false;
    return !("trains" in wanted) || (run.settings.trains ?? 1) === wanted.trains;
  });
}

/** The paper's Table 1 for one scenario. The means are over its satellites. */
export interface Sizes {
  requests: number;
  spotlight: number;
  widefield: number;
  /** Every opportunity is a node. */
  meanNodes: number;
  /** What is left after the graph's reductions. */
  meanUsableNodes: number;
  meanArcs: number;
}

/** What a study keeps of a run. A heuristic has a `value`, and a bound an `upperBound`. */
export type StepResult = Partial<
  Pick<BoundResult, "upperBound" | "simplifiedLowerBound" | "labelling" | "stopReason" | "iterations" | "elapsedS"> &
    Pick<SolveResult, "almostFeasibleValue"> &
    Pick<StudySettings, "timeLimitS" | "seed"> & { value: number }
>;

export function stepResult(order: Order, outcome: StepResult): StepResult {
  const { stopReason, elapsedS, value, almostFeasibleValue, upperBound, simplifiedLowerBound, iterations, labelling } =
    outcome;
  return order.kind === "solve"
    ? { value, almostFeasibleValue, seed: order.settings.seed, stopReason, elapsedS }
    : {
        upperBound,
        simplifiedLowerBound,
        timeLimitS: order.settings.timeLimitS,
        stopReason,
        elapsedS,
        iterations,
        labelling,
      };
}

/** What some stored runs of one revision add to a study. */
export function resultsOf(runs: (Order & { outcome: StepResult })[]): ScenarioStudy["runs"] {
  const results: ScenarioStudy["runs"] = {};
  for (const run of runs) {
    const step = stepOf(run);
    if (step) results[step] = stepResult(run, run.outcome);
  }
  return results;
}

/** One scenario's part of a study. What has not been measured is missing. */
export interface ScenarioStudy {
  name: string;
  sizes?: Sizes;
  runs: Partial<Record<StudyStep, StepResult>>;
}
