import { Option, type Command } from "commander";
import { formatCount } from "../../model/text/format.ts";
import { jsonText, readPlanFile, readScenarioFile } from "../../files/files.ts";
import { gapOf } from "../../model/objective.ts";
import {
  DEFAULT_SEED,
  DEFAULT_TIME_LIMIT_S,
  METHODS,
  type Method,
  type Progress,
  type SolveResult,
} from "../../model/run.ts";
import { solve } from "../../operations/solve.ts";
import { positiveNumber, say, stopOnInterrupt, wholeNumber, writeResult } from "../io.ts";

interface SolveFlags {
  method: Method;
  timeLimit?: number;
  iterations?: number;
  seed: number;
  threads?: number;
  startFrom?: string;
  require?: string[];
  forbid?: string[];
  requireOpportunity?: string[];
  forbidOpportunity?: string[];
  out?: string;
}

const collect = (id: string, earlier: string[] = []): string[] => [...earlier, id];
const rounded = (value: number): number => Number(value.toPrecision(10));

/** Prints the first plan, and then a change at most once a second. */
function progressPrinter(): (progress: Progress) => void {
  let last = { elapsedS: -Infinity, text: "" };
  return ({ elapsedS, value = 0, upperBound = 0 }) => {
    const text = `value ${rounded(value)}, bound ${rounded(upperBound)}`;
    if (text === last.text || elapsedS < last.elapsedS + 1) return;
    last = { elapsedS, text };
    say(`${elapsedS.toFixed(1).padStart(5)} s  ${text}`);
  };
}

function summary({ plan, valueByPriority, elapsedS, almostFeasibleValue }: SolveResult): string {
  const against = (bound: number): string => `${rounded(bound)}, gap ${(100 * gapOf(plan.value, bound)).toFixed(2)} %`;
  const parts = [
    `${plan.method}: ${formatCount(plan.acquisitions.length, "image")} worth ${rounded(plan.value)} in ${elapsedS.toFixed(1)} s`,
  ];
  if (typeof plan.upperBound === "number") parts.push(`bound ${against(plan.upperBound)}`);
  if (plan.pinnedUpperBound !== undefined) parts.push(`bound under the pins ${against(plan.pinnedUpperBound)}`);
  if (plan.priorityBound) {
    const values = Object.entries(valueByPriority).map(([priority, value]) => `${priority}: ${rounded(value)}`);
    const { priority, upperBound } = plan.priorityBound;
    parts.push(`by priority ${values.join(", ")}`, `bound at priority ${priority} ${rounded(upperBound)}`);
  }
  if (almostFeasibleValue !== undefined) parts.push(`almost-feasible value ${rounded(almostFeasibleValue)}`);
  return parts.join("; ");
}

export function addSolveCommand(program: Command): void {
  program
    .command("solve")
    .description("plan a scenario")
    .argument("<scenario>", "scenario file (.json or .json.gz)")
    .addOption(new Option("--method <name>", "planning method").choices(METHODS).default("best"))
    .option("--time-limit <seconds>", `stop after this long (best: ${DEFAULT_TIME_LIMIT_S})`, positiveNumber)
    .option("--iterations <count>", "a budget for best in place of the clock, so that a run repeats", wholeNumber)
    .option("--seed <number>", "seed of the random choices", wholeNumber, DEFAULT_SEED)
    .option("--threads <count>", "worker threads (default: all cores)", wholeNumber)
    .option("--start-from <plan>", "a plan for best to improve")
    .option("--require <request>", "take this request (repeatable)", collect)
    .option("--forbid <request>", "leave this request out (repeatable)", collect)
    .option("--require-opportunity <id>", "take this opportunity (repeatable)", collect)
    .option("--forbid-opportunity <id>", "leave this opportunity out (repeatable)", collect)
    .option("--out <plan>", "write the plan here, not to standard output")
    .action(async (scenarioPath: string, flags: SolveFlags) => {
      const signal = stopOnInterrupt();
      const scenario = readScenarioFile(scenarioPath);
      const result = await solve(scenario, {
        method: flags.method,
        timeLimitS: flags.timeLimit,
        iterations: flags.iterations,
        seed: flags.seed,
        threads: flags.threads,
        startFrom: flags.startFrom === undefined ? undefined : readPlanFile(flags.startFrom),
        pins: {
          requireRequests: flags.require,
          forbidRequests: flags.forbid,
          requireOpportunities: flags.requireOpportunity,
          forbidOpportunities: flags.forbidOpportunity,
        },
        signal,
        onProgress: flags.method === "best" ? progressPrinter() : undefined,
      });
      writeResult(flags.out, jsonText(result.plan));
      say(summary(result));
    });
}
