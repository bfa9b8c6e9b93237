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
import { decidingGap, priorityBoundsOf, type Claims } from "../../operations/analysis/quality.ts";
import { solve } from "../../operations/solve.ts";
import { isAccessStale } from "../../geometry/digest.ts";
import { CAUTION_WORDS } from "../../model/approval.ts";
import { UNMET_WORDS } from "../../rules/continuity.ts";
import { numberFromZero, positiveNumber, say, stopOnInterrupt, wholeNumber, writeResult } from "../io.ts";

interface SolveFlags {
  method: Method;
  timeLimit?: number;
  iterations?: number;
  seed: number;
  threads?: number;
  startFrom?: string;
  changeCost?: number;
  require?: string[];
  forbid?: string[];
  requireOpportunity?: string[];
  forbidOpportunity?: string[];
  out?: string;
}

const collect = (id: string, earlier: string[] = []): string[] => [...earlier, id];
const rounded = (value: number): number => Number(value.toPrecision(10));

const against = (value: number, bound: number): string =>
  `${rounded(bound)}, gap ${(100 * gapOf(value, bound)).toFixed(2)} %`;

function describePriorities(claims: Claims): string | undefined {
  const rows = priorityBoundsOf(claims).map(({ priority, value, upperBound }) => {
    const proof = decidingGap({ value, upperBound })!.share === 0 ? "optimal" : `bound ${against(value, upperBound)}`;
    return `${priority || "committed"}: ${rounded(value)} (${proof})`;
  });
  return rows.length > 0 ? `by priority ${rows.join(", ")}` : undefined;
}

/** Prints the first plan, and then a change at most once a second. */
function progressPrinter(): (progress: Progress) => void {
  let last = { elapsedS: -Infinity, text: "" };
  return (progress) => {
    const { elapsedS, value = 0, upperBound = 0 } = progress;
    const text = describePriorities(progress) ?? `value ${rounded(value)}, bound ${rounded(upperBound)}`;
    if (text === last.text || elapsedS < last.elapsedS + 1) return;
    last = { elapsedS, text };
    say(`${elapsedS.toFixed(1).padStart(5)} s  ${text}`);
  };
}

function summary({ plan, elapsedS, almostFeasibleValue }: SolveResult): string {
  const { value, upperBound, pinnedUpperBound } = plan;
  const byPriority = describePriorities(plan);
  return [
    `${plan.method}: ${formatCount(plan.acquisitions.length, "image")} worth ${rounded(value)} in ${elapsedS.toFixed(1)} s`,
    decidingGap(plan)?.share === 0 && "optimal",
    byPriority,
    byPriority ? `bound on the total ${rounded(upperBound!)}` : `bound ${against(value, upperBound!)}`,
    pinnedUpperBound !== undefined && `bound under the pins ${against(value, pinnedUpperBound)}`,
    almostFeasibleValue !== undefined && `almost-feasible value ${rounded(almostFeasibleValue)}`,
  ]
    .filter(Boolean)
    .join("; ");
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
    .option(
      "--change-cost <value>",
      "what it costs to drop or move an acquisition of that plan (default: 0)",
      numberFromZero,
    )
    .option("--require <request>", "take this request (repeatable)", collect)
    .option("--forbid <request>", "leave this request out (repeatable)", collect)
    .option("--require-opportunity <id>", "take this opportunity (repeatable)", collect)
    .option("--forbid-opportunity <id>", "leave this opportunity out (repeatable)", collect)
    .option("--out <plan>", "write the plan here, not to standard output")
    .action(async (scenarioPath: string, flags: SolveFlags) => {
      const signal = stopOnInterrupt();
      const scenario = readScenarioFile(scenarioPath);
      if (isAccessStale(scenario))
        say(`Warning: access is out of date. ${CAUTION_WORDS.access} Run sarplan access first.`);
      const result = await solve(scenario, {
        method: flags.method,
        timeLimitS: flags.timeLimit,
        iterations: flags.iterations,
        seed: flags.seed,
        threads: flags.threads,
        startFrom: flags.startFrom === undefined ? undefined : readPlanFile(flags.startFrom),
        changeCost: flags.changeCost,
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
      for (const { request, rule } of result.plan.unmet ?? []) say(`Unmet: ${request} ${UNMET_WORDS[rule]}.`);
      say(summary(result));
    });
}
