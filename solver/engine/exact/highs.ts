import load, { type Highs, type HighsCallbackMap } from "highs";
import type { Milp, Term } from "./milp.ts";

export type { Highs };

/** It finds its WebAssembly beside its own file or, in a build, beside the bundle. */
export const loadHighs = (): Promise<Highs> => load({ print: () => {}, printErr: () => {} });

export interface MilpSearch {
  /** What to maximise. */
  objective: readonly Term[];
  /** Values of some integer columns in a known solution. */
  start?: Map<number, number>;
  timeLimitS: number;
  seed: number;
  /** Called often, with the bound so far. The search ends when it returns false. */
  goesOn: (bound: number) => boolean;
  onSolution?: (solution: Float64Array) => void;
}

export interface MilpOutcome {
  /** No solution is worth more. Infinity where nothing was proven. */
  bound: number;
  isFinished: boolean;
  solution?: Float64Array;
  value: number;
}

/** HiGHS is exact only to tolerances of this size, both on each column and on the whole. */
const TOLERANCE = 1e-6;

/** Restarts and strong branching cost more than they save on programmes of this size. */
const OPTIONS = { output_flag: false, mip_rel_gap: 0, mip_allow_restart: false, mip_pscost_minreliable: 0 };
const FEASIBLE = 2;
/** The most of a search's time that completing its start may take. */
const COMPLETING_SHARE = 0.3;

const NO_OUTCOME: MilpOutcome = { bound: Infinity, isFinished: false, value: -Infinity };
/** Instances whose memory can no longer be trusted. */
const trapped = new WeakSet<Highs>();

/** Blocks the thread until the search ends. A programme that HiGHS refuses or fails on proves nothing, and the run goes on. */
export function maximise(highs: Highs, milp: Milp, search: MilpSearch): MilpOutcome {
  try {
    if (trapped.has(highs)) return NO_OUTCOME;
    const startedMs = performance.now();
    const start = search.start && completed(highs, milp, search, search.start);
    const timeLimitS = search.timeLimitS - (performance.now() - startedMs) / 1000;
    return run(highs, milp, { ...search, timeLimitS }, milp, start);
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) trapped.add(highs);
    else if (!(error instanceof highs.errors.HighsError)) throw error;
    return NO_OUTCOME;
  }
}

/**
 * A value for every column, with those of `partial` as given. HiGHS would complete a partial start itself, but it reports
 * the bound of that restricted programme just as it reports that of the whole. Here that bound is never heard.
 */
function completed(
  highs: Highs,
  milp: Milp,
  search: MilpSearch,
  partial: Map<number, number>,
): Float64Array | undefined {
  const [columnLower, columnUpper] = [[...milp.columnLower], [...milp.columnUpper]];
  for (const [column, value] of partial) columnLower[column] = columnUpper[column] = value;
  if (partial.size === columnLower.length) return Float64Array.from(columnLower);
  const anySolution: MilpSearch = {
    objective: [],
    timeLimitS: search.timeLimitS * COMPLETING_SHARE,
    seed: search.seed,
    goesOn: () => search.goesOn(Infinity),
  };
  const { solution } = run(highs, milp, anySolution, { columnLower, columnUpper });
  // A fraction in an integer column would make the start partial again.
  return solution?.map((value, column) => (milp.integrality[column] ? Math.round(value) : value));
}

function run(
  highs: Highs,
  milp: Milp,
  search: MilpSearch,
  { columnLower, columnUpper }: Pick<Milp, "columnLower" | "columnUpper">,
  start?: Float64Array,
): MilpOutcome {
  const { callbackType, modelStatus, objectiveSense } = highs.constants;
  const [numCols, numRows] = [milp.columnLower.length, milp.rowLower.length];
  const colCost = new Float64Array(numCols);
  for (const [column, coefficient] of search.objective) colCost[column] += coefficient;
  const withMargin = (bound: number | undefined): number =>
    Number.isFinite(bound) ? bound! + TOLERANCE * (1 + Math.abs(bound!) + search.objective.length / 10) : Infinity;

  const outcome = { ...NO_OUTCOME };
  const data = {
    numCols,
    numRows,
    sense: objectiveSense.maximize,
    colCost,
    colLower: columnLower,
    colUpper: columnUpper,
    rowLower: milp.rowLower,
    rowUpper: milp.rowUpper,
    matrix: { format: "csr", numRows, numCols, starts: milp.starts, indices: milp.columns, values: milp.coefficients },
    integrality: Int32Array.from(milp.integrality),
  } as const;
  const callbacks: HighsCallbackMap = {
    [callbackType.mipInterrupt]: (event) => {
      if (!search.goesOn(withMargin(event.data.mip_dual_bound))) event.interrupt();
    },
    [callbackType.mipImprovingSolution]: ({ data }) => void search.onSolution?.(data.mip_solution!),
  };
  return highs.withModel(data, (model) => {
    model.options.set({ ...OPTIONS, random_seed: search.seed });
    if (search.timeLimitS < Infinity) model.options.set("time_limit", Math.max(0.001, search.timeLimitS));
    if (start) model.setSolution({ colValue: start });
    model.run(callbacks);
    const status = model.getModelStatus();
    outcome.isFinished = status === modelStatus.optimal;
    if (outcome.isFinished || status === modelStatus.timeLimit || status === modelStatus.interrupted)
      outcome.bound = withMargin(Number(model.info.get("mip_dual_bound")));
    if (model.info.get("primal_solution_status") === FEASIBLE) {
      outcome.solution = model.getSolution().colValue;
      outcome.value = model.getObjectiveValue();
    }
    return outcome;
  });
}
