import { expect, test } from "vitest";
import { LongestPath } from "../../../../solver/engine/bound/longest-path.ts";
import { Profits } from "../../../../solver/engine/bound/selection.ts";
import { Subproblem } from "../../../../solver/engine/bound/subproblem.ts";
import { satelliteViewOf } from "../../../../solver/engine/bound/satellite-view.ts";
import { compileProblem } from "../../../../solver/engine/problem/compile.ts";
import { canFollow } from "../../../../solver/engine/problem/setup.ts";
import { Random } from "../../../../solver/model/random.ts";
import { randomScenario } from "../../../support/scenarios.ts";
import { seeds } from "../../../support/search.ts";
import { VARIATIONS } from "../../../support/variations.ts";

function firstTrack(scenario) {
  const problem = compileProblem(scenario);
  return satelliteViewOf(problem, problem.satellites[0]);
}

function bestPath({ nodes, satellite }, profit) {
  const hasArc = (from, to) => nodes.request[from] !== nodes.request[to] && canFollow(nodes, satellite, from, to);
  const best = [];
  profit.forEach((own, node) => {
    best[node] = own > 0 ? own + Math.max(0, ...best.filter((_, from) => hasArc(from, node))) : 0;
  });
  return Math.max(0, ...best);
}

test("the longest path equals a search over every arc, in both directions", () => {
  for (const seed of seeds(60)) {
    const view = firstTrack(randomScenario(seed, { requests: 40, satellites: 1 }));
    const random = new Random(seed);
    const profit = Array.from({ length: view.nodes.count }, () => random.between(0.1, 5));
    for (const forwards of [true, false]) {
      const path = new LongestPath(view, forwards);
      path.reset();
      for (const node of forwards ? profit.keys() : [...profit.keys()].reverse()) path.extend(node, profit[node]);
      expect(path.best, `seed ${seed}`).toBeCloseTo(bestPath(view, profit), 9);
    }
  }
});

/** Every set of windows that share no node, found by trying each start that can matter. */
function* windowSets({ nodes, satellite, horizonMs }, fromBoundary = 0) {
  yield [];
  const before = (timeMs) => nodes.startMs.filter((startMs) => startMs < timeMs).length;
  for (const [kind, name] of ["triplet", "peak"].entries()) {
    if (!satellite[name]) continue;
    const { lengthMs } = satellite[name];
    const startsMs = [0, ...[...nodes.startMs].flatMap((startMs) => [startMs + 1, startMs + 1 - lengthMs])];
    const runs = startsMs
      .filter((ms) => ms >= 0 && ms < horizonMs)
      .map((ms) => `${before(ms)} ${before(ms + lengthMs)}`);
    for (const [opens, closes] of [...new Set(runs)].map((run) => run.split(" ").map(Number))) {
      if (opens < fromBoundary || opens === closes) continue;
      for (const later of windowSets({ nodes, satellite, horizonMs }, closes))
        yield [{ kind, opens, closes }, ...later];
    }
  }
}

test("the subproblem is never below the best of all windows and paths, equals it where every cut is a pause, and earns what it says", () => {
  const counts = { exact: 0, withWindows: 0 };
  for (const seed of seeds(150)) {
    const random = new Random(seed);
    const drawn = randomScenario(seed, { requests: seed % 2 ? 5 : 3, satellites: 1 });
    const view = firstTrack(seed % 2 ? drawn : VARIATIONS["several days"](drawn, random));
    const { count, request } = view.nodes;
    // With a request for each node, the rule against two of one in a row plays no part.
    request.set(request.map((_, node) => node));
    const profits = new Profits(count);
    for (let node = 0; node < count; node++) {
      profits.nominal[node] = random.between(-2, 3);
      profits.exempt[node] = profits.nominal[node] + random.between(0, 3);
    }
    for (const row of [...profits.opening, ...profits.closing]) row.set(row.map(() => random.between(-1.5, 0.3)));
    const ofWindows = (windows) =>
      windows.reduce(
        (sum, { kind, opens, closes }) => sum + profits.opening[kind][opens] + profits.closing[kind][closes],
        0,
      );

    let best = 0;
    for (const windows of windowSets(view)) {
      const isExempt = (node) => windows.some(({ opens, closes }) => node >= opens && node < closes);
      const profit = [...profits.nominal].map((own, node) => (isExempt(node) ? profits.exempt[node] : own));
      best = Math.max(best, ofWindows(windows) + bestPath(view, profit));
    }
    const subproblem = new Subproblem(view);
    const found = subproblem.solve(profits);
    const { nodes, exempt, count: taken, windows } = subproblem.selection;
    const earned = [...nodes.subarray(0, taken)].reduce(
      (sum, node, position) => sum + (exempt[position] ? profits.exempt : profits.nominal)[node],
      ofWindows(windows),
    );
    expect(found, `seed ${seed}`).toBeGreaterThan(best - 1e-9);
    expect(earned, `seed ${seed}`).toBeCloseTo(found, 9);
    const { startMs, endMs } = view.nodes;
    const isPause = (cut) =>
      cut === count || startMs[cut] - Math.max(...endMs.subarray(0, cut)) >= view.satellite.longestSetupMs;
    // It may let two windows share nodes of a block, which only relaxes it. They are listed from the last back.
    const areApart = windows.every(({ closes }, index) => index === 0 || closes <= windows[index - 1].opens);
    if (subproblem.cuts.every(isPause) && windows.length > 0 && areApart) {
      expect(found, `seed ${seed}`).toBeCloseTo(best, 9);
      counts.exact++;
    }
    counts.withWindows += Number(windows.length > 0);
  }
  expect(counts.exact).toBeGreaterThan(10);
  expect(counts.withWindows).toBeGreaterThan(75);
});
