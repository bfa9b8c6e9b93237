import { describe, expect, test } from "vitest";
import { bound } from "../../../../solver/operations/bound.ts";
import { generateScenario } from "../../../../solver/geometry/examples/generate.ts";
import { compileProblem } from "../../../../solver/engine/problem/compile.ts";
import { InputError } from "../../../../solver/model/errors.ts";
import { PAPER_RELAXATIONS } from "../../../../solver/model/run.ts";
import { Subgradient } from "../../../../solver/paper/relaxations/subgradient.ts";
import { Subproblem } from "../../../../solver/paper/relaxations/subproblem.ts";
import { bruteForce } from "../../../support/brute-force.ts";
import {
  contact,
  opportunity,
  randomScenario,
  request,
  satellite,
  scenarioOf,
  span,
} from "../../../support/scenarios.ts";

/** The subgradient method on this thread, which spares these many runs the start of workers. */
function solveDual(scenario, settings, { warmIterations = Infinity, iterations = 400 } = {}) {
  const problem = compileProblem(scenario);
  const subproblems = problem.satellites.map((_, index) => new Subproblem(problem, index, { trains: 1, ...settings }));
  const dual = new Subgradient(problem);
  while (!dual.converged && dual.iterations < iterations) {
    if (dual.iterations >= warmIterations) dual.endWarmStart();
    dual.learn(subproblems.map((subproblem) => subproblem.answer(dual.question)));
  }
  return dual;
}

const cases = Array.from({ length: 90 }, (_, seed) => {
  const scenario = randomScenario(seed, { requests: 7, horizonS: 150 });
  // The rules allow rows before and after the horizon.
  if (seed % 3 === 0) scenario.horizon = span(40, 110);
  // With none of the rules that the relaxations ignore, their bounds come close and a fault shows.
  if (seed % 2 === 0)
    scenario.requests = scenario.requests.map(({ id, mode, sizeMbit, value }) => ({ id, mode, sizeMbit, value }));
  return { seed, scenario, optimum: bruteForce(scenario).value };
});

describe.each(PAPER_RELAXATIONS)("%s", (relaxation) => {
  test.each([
    { labels: "exact", mostLabels: undefined },
    { labels: "merged", mostLabels: 1 },
  ])("with $labels labels, no iteration falls below the optimum of the full model", ({ mostLabels }) => {
    let [tight, relaxed] = [0, 0];
    for (const { seed, scenario, optimum } of cases) {
      const budget = { warmIterations: seed % 5 === 0 ? 0 : 40, iterations: 70 };
      const dual = solveDual(scenario, { relaxation, trains: 1 + (seed % 4), mostLabels }, budget);
      expect(dual.upperBound, `seed ${seed}`).toBeGreaterThanOrEqual(optimum);
      expect(dual.lowerBound).toBeLessThanOrEqual(dual.upperBound);
      tight += Number(dual.upperBound < optimum + 0.5);
      relaxed += Number(!dual.labelling.exact);
    }
    expect(tight).toBeGreaterThan(10);
    expect(relaxed > 0).toBe(mostLabels === 1);
  });

  test("holds whenever time runs out", async () => {
    const { scenario, optimum } = cases[1];
    for (const timeLimitS of [0.001, 0.3]) {
      const result = await bound(scenario, { relaxation, timeLimitS, threads: 1 });
      expect(result.upperBound).toBeGreaterThanOrEqual(optimum);
      expect(result.upperBound).toBeLessThanOrEqual(result.trivialBound);
      if (timeLimitS === 0.001)
        expect(result).toMatchObject({ stopReason: "time-limit", upperBound: result.trivialBound });
    }
  });
});

test("an image cannot drain while it is taken, but others can unless the bus is shared", () => {
  const memoryBound = (downlinkWhileImaging, contacts) => {
    const scenario = scenarioOf({
      satellites: [satellite("S1", { memoryMbit: 20, downlinkWhileImaging })],
      requests: ["A", "B", "C"].map((id) => request(id)),
      opportunities: ["A", "B", "C"].map((id, index) => opportunity(id, id, 10 * index, 10 * index + 5)),
      contacts,
    });
    return Math.floor(solveDual(scenario, { relaxation: "memory" }).upperBound);
  };
  expect(memoryBound(true, [contact("C1", 0, 5)])).toBe(2);
  expect(memoryBound(true, [contact("C1", 10, 15)])).toBe(3);
  expect(memoryBound(false, [contact("C1", 10, 15)])).toBe(2);
});

test("where peak orbits are in demand, limits on profiles give no worse a bound than none", () => {
  const scenario = generateScenario("day-1");
  const [memory, profiles, combined] = ["memory", "profiles", "combined"].map(
    (relaxation) => solveDual(scenario, { relaxation }, { iterations: 450 }).upperBound,
  );
  expect(combined).toBeLessThan(1.005 * memory);
  expect(profiles).toBeLessThan(0.95 * memory);
});

test("thousands of opportunities at one instant give a bound of about one image", () => {
  const ids = Array.from({ length: 3000 }, (_, index) => `R${index}`);
  const scenario = scenarioOf({
    requests: ids.map((id) => request(id)),
    opportunities: ids.map((id) => opportunity(id, id, 10, 15)),
  });
  const { upperBound } = solveDual(scenario, { relaxation: "peak" }, { warmIterations: 30, iterations: 32 });
  expect(upperBound).toBeGreaterThanOrEqual(1);
  expect(upperBound).toBeLessThan(2);
});

describe("a run on worker threads", () => {
  const crowded = randomScenario(4, { requests: 300, satellites: 3, horizonS: 1500 });

  test("repeats exactly on any number of threads, and records its convergence and labels", async () => {
    const settings = { relaxation: "profiles", trains: 2, iterations: 40 };
    const seen = [];
    const one = await bound(crowded, { ...settings, threads: 1, onProgress: (point) => seen.push(point) });
    const three = await bound(crowded, { ...settings, threads: 3 });
    expect(crowded.satellites.length).toBeGreaterThan(1);
    expect(three).toEqual({ ...one, elapsedS: three.elapsedS, convergence: three.convergence });
    expect(one).toMatchObject({ stopReason: "iterations", iterations: 40, trains: 2, convergence: seen });
    expect(one.labelling.labelsCreated).toBeGreaterThan(one.labelling.labelsKept);
    const bounds = seen.map((point) => point.upperBound);
    expect(bounds).toEqual([...bounds].sort((a, b) => b - a));
    expect([bounds[0], bounds.at(-1)]).toEqual([one.trivialBound, one.upperBound]);
    expect(one.upperBound).toBeLessThan(one.trivialBound);
  });

  test("stops when cancelled, with the best finished iteration", async () => {
    const stopping = new AbortController();
    const onProgress = ({ iteration }) => iteration > 0 && stopping.abort();
    const result = await bound(crowded, {
      relaxation: "peak",
      trains: 3,
      iterations: 1e6,
      signal: stopping.signal,
      onProgress,
    });
    expect(result.stopReason).toBe("stopped");
    expect(result.upperBound).toBe(result.convergence.at(-1).upperBound);
    expect(await bound(crowded, { relaxation: "peak", signal: stopping.signal })).toMatchObject({ iterations: 0 });
  });

  test.each([{ satellites: [] }, {}])("proves 0 where there is nothing to take", async (fields) => {
    const result = await bound(scenarioOf(fields), { relaxation: "combined", iterations: 10 });
    expect(result).toMatchObject({ upperBound: 0, stopReason: "converged" });
  });

  test("refuses bad settings", async () => {
    await expect(bound(crowded, { relaxation: "peak", trains: 0 })).rejects.toThrow(InputError);
  });
});
