import * as z from "zod";
import type { ValueByPriority } from "./objective.ts";
import { pinsSchema } from "./pins.ts";
import type { Plan, PriorityBound } from "./plan.ts";

export const METHODS = ["best", "guided", "scratch"] as const;
export const PAPER_RELAXATIONS = ["memory", "profiles", "peak", "combined"] as const;
export const RELAXATIONS = ["full", ...PAPER_RELAXATIONS] as const;
export const DEFAULT_TIME_LIMIT_S = 10;
export const DEFAULT_SEED = 1;

export type Method = (typeof METHODS)[number];
export type PaperRelaxation = (typeof PAPER_RELAXATIONS)[number];
export type Relaxation = (typeof RELAXATIONS)[number];

const budget = {
  timeLimitS: z.number().positive().max(1_000_000).optional(),
  /** Replaces the clock, so that a run repeats exactly. */
  iterations: z.int().min(1).optional(),
  /** All cores by default. */
  threads: z.int().min(1).max(256).optional(),
};

export const solveSettingsSchema = z.object({
  method: z.enum(METHODS).optional(),
  seed: z.int().optional(),
  pins: pinsSchema.optional(),
  /** What it costs, at the request's own priority, to drop or move an acquisition of the plan that the run starts from. */
  changeCost: z.number().min(0).max(1e12).optional(),
  ...budget,
});

export const boundSettingsSchema = z.object({
  relaxation: z.enum(RELAXATIONS).optional(),
  /** The paper's Z. */
  trains: z.int().min(1).max(16).optional(),
  ...budget,
});

export type SolveSettings = z.infer<typeof solveSettingsSchema>;
export type BoundSettings = z.infer<typeof boundSettingsSchema>;

/** One point of a run's convergence. */
export interface Progress {
  elapsedS: number;
  iteration: number;
  /** The value of the best valid plan so far. */
  value?: number;
  /** The lowest proven bound so far. In a run with pins it holds under those pins only. */
  upperBound?: number;
  /** Where priorities differ: as in a plan, and so free of pins. */
  priorityBounds?: PriorityBound[];
  /** The paper's lower bound. It belongs to the simplified problem and is not a plan. */
  simplifiedLowerBound?: number;
}

interface RunHooks {
  /** Ends the run early with the best result so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface SolveOptions extends SolveSettings, RunHooks {
  /** A plan for `best` to improve. Where it is valid and honours the pins, the result is never worse. */
  startFrom?: Plan;
  /** Receives checked plans, each better than the last, at most a few times a second. */
  onPlan?: (plan: Plan) => void;
}

export type BoundOptions = BoundSettings & RunHooks;

export type StopReason = "finished" | "optimal" | "converged" | "time-limit" | "iterations" | "stopped";

export interface RunRecord {
  stopReason: StopReason;
  elapsedS: number;
  iterations: number;
  convergence: Progress[];
}

export interface SolveResult extends RunRecord {
  plan: Plan;
  valueByPriority: ValueByPriority;
  /** Guided only: the value of the almost-feasible solution that guided it. */
  almostFeasibleValue?: number;
}

export interface LabellingRecord {
  /** False where labels were merged or rounded. The bound is still a proof, but looser. */
  exact: boolean;
  labelsCreated: number;
  labelsKept: number;
  mostLabelsAtANode: number;
}

export interface BoundResult extends RunRecord {
  relaxation: Relaxation;
  upperBound: number;
  /** The value of every request that has a usable opportunity. Of an order's variants only the richest counts. */
  trivialBound: number;
  trains?: number;
  simplifiedLowerBound?: number;
  labelling?: LabellingRecord;
}
