import { describe, expect, test } from "vitest";
import { compileProblem } from "../../../../solver/engine/problem/compile.ts";
import { sumBy } from "../../../../solver/model/collections.ts";
import { Random } from "../../../../solver/model/random.ts";
import { PAPER_RELAXATIONS } from "../../../../solver/model/run.ts";
import { BucketMatrix } from "../../../../solver/paper/relaxations/buckets.ts";
import { Subproblem } from "../../../../solver/paper/relaxations/subproblem.ts";
import { randomScenario } from "../../../support/scenarios.ts";
import { allPaths, keepsRelaxation, takesOf } from "./simplified.ts";

/** One satellite with small memory and rare peak windows, so that every resource binds, and any profits. */
function tinyCase(seed) {
  const scenario = randomScenario(seed, { requests: 8, satellites: 1, horizonS: 200 });
  const [satellite] = scenario.satellites;
  satellite.memoryMbit = Math.min(satellite.memoryMbit, 120);
  if (seed % 2 === 0) {
    const { profile } = satellite;
    Object.assign(profile, { widefieldS: 2 + (seed % 7), spotlightCount: Math.min(1, profile.spotlightCount) });
    profile.peak = { workloadS: 10 + (seed % 5), spacingS: 1000 };
    if (profile.triplet) profile.triplet = { workloadS: 3, spacingS: 150 };
  }
  const problem = compileProblem(scenario);
  const random = new Random(seed);
  const profits = problem.requests.value.map(() => random.between(-1, 5));
  const takes = takesOf(
    scenario,
    Array.from(problem.nodes.opportunity, (row) => scenario.opportunities[row]),
  );
  const paths = allPaths(satellite, takes)
    .map((path) => ({ path, profit: sumBy(path, (take) => profits[scenario.requests.indexOf(take.request)]) }))
    .sort((a, b) => b.profit - a.profit);
  return { seed, scenario, satellite, problem, profits, paths };
}

const cases = Array.from({ length: 80 }, (_, seed) => tinyCase(seed));
const variants = PAPER_RELAXATIONS.flatMap((relaxation) =>
  (relaxation === "memory" ? [1] : [1, 2, 3, 5]).map((trains) => ({ relaxation, trains })),
);

describe.each(variants)("$relaxation with Z = $trains", ({ relaxation, trains }) => {
  const optimumOf = ({ scenario, satellite, paths }) =>
    paths.find(({ path }) => keepsRelaxation(scenario, satellite, path, relaxation, trains)).profit;

  test("the labelling equals path enumeration, at any resource prices and bucket sizes", () => {
    let binding = 0;
    for (const tiny of cases) {
      const { seed, problem, profits, paths } = tiny;
      const optimum = optimumOf(tiny);
      binding += Number(optimum < paths[0].profit);
      const divisions = [undefined, [1, 1, 1], [20, 3, 9]][seed % 3];
      const subproblem = new Subproblem(problem, 0, { relaxation, trains, divisions });
      for (const stepLength of [0, 0.3, 2]) {
        const answer = subproblem.answer({ profits, stepLength, labelled: true });
        expect(answer.bound, `seed ${seed}`).toBeCloseTo(optimum, 8);
        expect(sumBy(answer.feasibleRequests, (request) => profits[request])).toBeCloseTo(optimum, 8);
        expect(answer.labelling.exact).toBe(true);
        expect(subproblem.answer({ profits, stepLength: 0, labelled: false }).bound).toBeGreaterThan(optimum - 1e-8);
      }
    }
    expect(binding).toBeGreaterThan(10);
  });

  test("merged labels never promise less than the best path", () => {
    let relaxed = 0;
    for (const tiny of cases) {
      const { seed, problem, profits } = tiny;
      const optimum = optimumOf(tiny);
      const subproblem = new Subproblem(problem, 0, { relaxation, trains, mostLabels: 1 + (seed % 2) });
      for (const stepLength of [0, 1, 0.5, 0.2]) {
        const { bound, feasibleRequests, labelling } = subproblem.answer({ profits, stepLength, labelled: true });
        expect(bound, `seed ${seed}`).toBeGreaterThan(optimum - 1e-8);
        expect(sumBy(feasibleRequests, (request) => profits[request])).toBeLessThan(optimum + 1e-8);
        if (labelling.exact) expect(bound).toBeCloseTo(optimum, 8);
        else relaxed++;
      }
    }
    expect(relaxed).toBeGreaterThan(10);
  });
});

test("the bucket matrix keeps exactly the efficient labels", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    const capacities = Array.from({ length: 1 + random.below(5) }, () => random.below(12));
    const matrix = new BucketMatrix(capacities, [1 + random.below(128), 1 + random.below(6), 1 + random.below(6)]);
    const offered = Array.from({ length: 200 }, () => {
      const uses = capacities.map((capacity) => random.below(capacity + 2));
      return [sumBy(uses, Number) + random.below(4), 0, ...uses];
    });
    for (const label of offered) matrix.offer(Float64Array.from(label));
    const dominates = (a, b) => `${a}` !== `${b}` && a[0] >= b[0] && a.every((use, at) => at < 2 || use <= b[at]);
    const efficient = new Set(offered.filter((label) => !offered.some((other) => dominates(other, label))).map(String));

    const width = offered[0].length;
    const rows = new Float64Array(matrix.count * width);
    matrix.copyTo(rows);
    const kept = Array.from({ length: matrix.count }, (_, row) => `${rows.subarray(row * width, (row + 1) * width)}`);
    expect(kept.sort()).toEqual([...efficient].sort());
  }
});
