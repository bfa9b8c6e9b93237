import { expect, test } from "vitest";
import { fullBound } from "../../../../solver/engine/bound/full-bound.ts";
import { LongestPath } from "../../../../solver/engine/bound/longest-path.ts";
import { Prover, trivialBoundOf } from "../../../../solver/engine/bound/prover.ts";
import { trackOf } from "../../../../solver/engine/bound/track.ts";
import { compileProblem } from "../../../../solver/engine/problem/compile.ts";
import { canFollow } from "../../../../solver/engine/problem/problem.ts";
import { Random } from "../../../../solver/model/random.ts";
import { Budget } from "../../../../solver/engine/threads/budget.ts";
import { bruteForce } from "../../../support/brute-force.ts";
import {
  at,
  contact,
  opportunity,
  randomScenario,
  request,
  satellite,
  scenarioOf,
} from "../../../support/scenarios.ts";
import { drain, seeds } from "../../../support/search.ts";

const COUNT = Number(process.env.SARPLAN_SEEDS ?? 200);

function prove(problem, iterations) {
  const prover = new Prover({ problem, value: problem.requests.value });
  drain(prover.descend(new Budget({ iterations }), iterations, Infinity));
  return prover.bound;
}

test("the longest path equals a search over every arc, in both directions", () => {
  for (const seed of seeds(60)) {
    const problem = compileProblem(randomScenario(seed, { requests: 40, satellites: 1 }));
    const track = trackOf(problem, problem.satellites[0]);
    const random = new Random(seed);
    const profit = Array.from({ length: track.nodes.count }, () => random.between(0.1, 5));
    const best = [];
    profit.forEach((own, node) => {
      best[node] = own + Math.max(0, ...best.filter((_, from) => canFollow(track.nodes, track.satellite, from, node)));
    });
    for (const forwards of [true, false]) {
      const path = new LongestPath(track, forwards);
      path.reset();
      for (const node of forwards ? profit.keys() : [...profit.keys()].reverse()) path.extend(node, profit[node]);
      expect(path.best, `seed ${seed}`).toBeCloseTo(Math.max(0, ...best), 9);
    }
  }
});

test("the bound is never below the optimum, and mostly at it", () => {
  let [tight, belowTrivial] = [0, 0];
  for (const seed of seeds(COUNT)) {
    const scenario = randomScenario(seed, { requests: 7, horizonS: seed % 2 ? 300 : 130 });
    const problem = compileProblem(scenario);
    const { value } = bruteForce(scenario);
    const bound = prove(problem, 400);
    expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual(value);
    tight += Number(bound === value);
    belowTrivial += Number(bound < trivialBoundOf({ problem, value: problem.requests.value }));
  }
  expect(tight).toBeGreaterThan(COUNT / 3);
  expect(belowTrivial).toBeGreaterThan(COUNT / 5);
});

test("a bound under pins is never below the optimum under them", () => {
  for (const seed of seeds(COUNT / 4)) {
    const scenario = randomScenario(seed, { horizonS: 130 });
    const pins = { requireRequests: ["R1"], forbidOpportunities: ["R2-1"] };
    const optimum = bruteForce(scenario, pins);
    if (optimum)
      expect(prove(compileProblem(scenario, { pins }), 300), `seed ${seed}`).toBeGreaterThanOrEqual(optimum.value);
  }
});

const threeInOneOrbit = (value) =>
  scenarioOf({
    satellites: [satellite("S1", { profile: { widefieldS: 14 } })],
    requests: ["A", "B", "C"].map((id) => request(id, { value })),
    opportunities: ["A", "B", "C"].map((id, index) => opportunity(`${id}1`, id, 10 * index, 10 * index + 5)),
  });

test("only whole images count, and whole values round the bound down", async () => {
  expect((await fullBound(threeInOneOrbit(10), { iterations: 900 })).upperBound).toBe(20);
  const { upperBound } = await fullBound(threeInOneOrbit(0.7), { iterations: 900 });
  expect(upperBound).toBeGreaterThanOrEqual(1.4);
  expect(upperBound).toBeLessThan(1.45);
});

test("images with deadlines count only as far as the contacts can carry them", async () => {
  const scenario = { ...threeInOneOrbit(1), satellites: [satellite("S1")], contacts: [contact("C1", 100, 101.5)] };
  for (const row of scenario.requests) row.deadline = at(200);
  expect((await fullBound(scenario, { iterations: 900 })).upperBound).toBe(1);
});

test("a run stopped at once gives the trivial bound", async () => {
  const result = await fullBound(threeInOneOrbit(10), { signal: AbortSignal.abort() });
  expect(result).toMatchObject({ upperBound: 30, trivialBound: 30, stopReason: "stopped" });
});
