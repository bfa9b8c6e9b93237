import { expect, test } from "vitest";
import { compileProblem } from "../../../../solver/engine/problem/compile.ts";
import { almostFeasible } from "../../../../solver/paper/guided/almost-feasible.ts";
import { sumBy } from "../../../../solver/model/collections.ts";
import { WINDOW_ORBITS } from "../../../../solver/model/plan.ts";
import { spanOf } from "../../../../solver/model/time.ts";
import { nominalTakes, checkProfiles } from "../../../../solver/rules/profiles.ts";
import { opportunity, randomScenario, request, satellite, scenarioOf } from "../../../support/scenarios.ts";
import { keepsMemory, keepsSetups, orbitLoads, takesOf } from "../relaxations/simplified.ts";

async function solved(scenario, { seed = 1, pins, signal } = {}) {
  const problem = compileProblem(scenario, { pins, clipToHorizon: true });
  const solution = await almostFeasible(problem, { seed, signal });
  return { ...solution, rows: solution.nodes.map((node) => scenario.opportunities[problem.nodes.opportunity[node]]) };
}

test("takes no request twice, and keeps set-up times, memory, discrete orbits and the rules of windows", async () => {
  let windowCount = 0;
  for (let seed = 0; seed < 60; seed++) {
    const scenario = randomScenario(seed, { requests: 60, horizonS: 600 });
    const horizon = spanOf(scenario.horizon);
    const solution = await solved(scenario, { seed });
    expect(new Set(solution.rows.map((row) => row.request)).size).toBe(solution.rows.length);
    expect(solution.value).toBe(sumBy(takesOf(scenario, solution.rows), (take) => take.request.value));
    windowCount += solution.windows.length;

    scenario.satellites.forEach((own, index) => {
      const takes = takesOf(
        scenario,
        solution.rows.filter((row) => row.satellite === own.id),
      );
      const windows = solution.windows
        .filter((window) => window.satellite === index)
        .map(({ kind, startMs }) => ({ kind, startMs: horizon.startMs + startMs }))
        .map((window) => ({ ...window, endMs: window.startMs + WINDOW_ORBITS[window.kind] * own.orbitPeriodS * 1000 }))
        .sort((a, b) => a.startMs - b.startMs);
      const activities = { satellite: own, takes, sends: [], windows, pastTakes: [], pastWindows: [], carried: [] };
      expect(keepsSetups(own, takes) && keepsMemory(scenario, own, takes), `seed ${seed}`).toBe(true);
      for (const { widefieldMs, spotlights } of orbitLoads(scenario, own, nominalTakes(activities), 2).flat()) {
        expect(widefieldMs).toBeLessThanOrEqual(own.profile.widefieldS * 1000);
        expect(spotlights).toBeLessThanOrEqual(own.profile.spotlightCount);
      }
      const messages = [];
      checkProfiles(activities, horizon, ({ message }) => messages.push(message));
      expect(messages.filter((message) => message.includes(" window at "))).toEqual([]);
    });
  }
  expect(windowCount).toBeGreaterThan(30);
});

test("repeats by seed, which orders the satellites", async () => {
  const scenario = randomScenario(4, { requests: 60, satellites: 3 });
  const nodesBy = async (seed) => `${(await solved(scenario, { seed })).nodes}`;
  expect(await nodesBy(1)).toBe(await nodesBy(1));
  expect(new Set(await Promise.all([1, 2, 3, 4, 5, 6].map(nodesBy))).size).toBeGreaterThan(1);
});

test("repeats peak windows where their spacing allows", async () => {
  const startsS = [0, 10, 400, 410, 800, 810];
  const withSpacing = (spacingS) =>
    solved(
      scenarioOf({
        satellites: [satellite("S1", { profile: { widefieldS: 5, peak: { workloadS: 50, spacingS } } })],
        requests: startsS.map((startS) => request(`R${startS}`, { value: startS % 100 === 0 ? 2 : 1 })),
        opportunities: startsS.map((startS) => opportunity(`O${startS}`, `R${startS}`, startS, startS + 5)),
      }),
    );
  expect((await withSpacing(400)).windows.map((window) => window.startMs)).toEqual([0, 400_000, 800_000]);
  expect((await withSpacing(401)).value).toBe(8);
});

test("favours a required request, and returns what it has when stopped", async () => {
  const scenario = scenarioOf({
    requests: [request("poor"), request("rich", { value: 100 })],
    opportunities: [opportunity("O1", "poor", 0, 5), opportunity("O2", "rich", 1, 6)],
  });
  expect((await solved(scenario)).value).toBe(100);
  expect((await solved(scenario, { pins: { requireRequests: ["poor"] } })).value).toBe(1);
  expect(await solved(scenario, { signal: AbortSignal.abort() })).toMatchObject({ nodes: [], value: 0 });
});
