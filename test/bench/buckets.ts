// Times the labelling with the bucket matrix against plain dominance lists, at the same multipliers.
// usage: node test/bench/buckets.ts [SCENARIO]
import { readScenarioFile } from "../../solver/files/files.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { compileProblem } from "../../solver/engine/problem/compile.ts";
import { Subgradient } from "../../solver/paper/relaxations/subgradient.ts";
import { Subproblem } from "../../solver/paper/relaxations/subproblem.ts";

const WARM_ITERATIONS = 400;
const TIMED_ITERATIONS = 6;
const MATRICES = { "plain list": [1, 1, 1], "3 × 3 × 2": [3, 3, 2], default: undefined, "16 × 6 × 16": [16, 6, 16] };
const RELAXATIONS = [
  ["memory", 1],
  ["profiles", 1],
  ["peak", 1],
  ["combined", 1],
  ["peak", 3],
];

const problem = compileProblem(process.argv[2] ? readScenarioFile(process.argv[2]) : generateScenario("day-1"));

/** Runs the subgradient method up to its labelled stage, so that the timed labellings see realistic profits. */
function warmedUp(settings) {
  const subproblems = problem.satellites.map((_, satellite) => new Subproblem(problem, satellite, settings));
  const dual = new Subgradient(problem);
  while (dual.iterations < WARM_ITERATIONS && !dual.question.labelled)
    dual.learn(subproblems.map((subproblem) => subproblem.answer(dual.question)));
  return () => subproblems.map((subproblem) => subproblem.answer({ ...dual.question, stepLength: 0, labelled: true }));
}

const table = {};
for (const [relaxation, trains] of RELAXATIONS) {
  const row = (table[`${relaxation}, Z = ${trains}`] = {});
  for (const [name, divisions] of Object.entries(MATRICES)) {
    const iterate = warmedUp({ relaxation, trains, divisions });
    const timesMs = Array.from({ length: TIMED_ITERATIONS }, () => {
      const before = process.cpuUsage();
      row["most labels"] = Math.max(...iterate().map(({ labelling }) => labelling.mostLabelsAtANode));
      return process.cpuUsage(before).user / 1000;
    });
    row[name] = Math.round(Math.min(...timesMs));
  }
}
console.log("CPU milliseconds for one iteration over all satellites, best of", TIMED_ITERATIONS);
console.table(table);
