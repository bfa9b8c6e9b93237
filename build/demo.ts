// Plans an example with each method, with no window, and prints the comparison.
import { formatPercent } from "../solver/model/text/format.ts";
import { generateScenario } from "../solver/geometry/examples/generate.ts";
import { gainOver, gapOf } from "../solver/model/objective.ts";
import type { SolveResult } from "../solver/model/run.ts";
import { solve } from "../solver/operations/solve.ts";

const BEST_TIME_LIMIT_S = 5;

const scenario = generateScenario("day-2");
const { name, satellites, requests, opportunities } = scenario;
console.log(
  `${name}: ${satellites.length} satellites, ${requests.length} requests, ${opportunities.length} opportunities`,
);

const results: SolveResult[] = [
  await solve(scenario, { method: "scratch" }),
  await solve(scenario, { method: "guided" }),
  await solve(scenario, { method: "best", timeLimitS: BEST_TIME_LIMIT_S }),
];
const upperBound = Math.min(...results.map(({ plan }) => plan.upperBound!));
const rows = results.map(({ plan, elapsedS }) => [
  plan.method,
  {
    value: plan.value,
    "gain on scratch": formatPercent(gainOver(plan.value, results[0].plan.value)),
    "gap to the bound": formatPercent(gapOf(plan.value, upperBound)),
    seconds: Number(elapsedS.toFixed(1)),
  },
]);
console.table(Object.fromEntries(rows));
console.log(`Each plan has passed the checker. No valid plan is worth more than ${upperBound}.`);
