import { generateScenario } from "../geometry/examples/generate.ts";
import { computeAccess } from "../geometry/windows.ts";
import type { Fate } from "../model/campaign.ts";
import type { SolveResult, SolveSettings } from "../model/run.ts";
import type { Scenario } from "../model/scenario.ts";
import { MS_PER_DAY, toIso } from "../model/time.ts";
import { solve } from "../operations/solve.ts";
import { upgradeScenario } from "../operations/upgrade.ts";
import { freshIds } from "./blank.ts";
import { nextPeriod } from "./next-period.ts";

const DAYS = 3;
const LOOK_AHEAD_MS = 1.5 * MS_PER_DAY;
const SETTINGS: SolveSettings = { method: "best", seed: 1, iterations: 150, threads: 1 };

interface ExampleDay {
  scenario: Scenario;
  settled: Fate[];
  settings: SolveSettings;
  result: SolveResult;
}

/** The scenario with one more day's requests, which lapse after two days. */
function withNewRequests(scenario: Scenario, day: number, startMs: number): Scenario {
  const nextId = freshIds(scenario, "requests");
  const window = { start: toIso(startMs), end: toIso(startMs + 2 * MS_PER_DAY) };
  const drawn = generateScenario("small", day + 1).requests.filter(({ group }) => group === undefined);
  return {
    ...scenario,
    requests: [...scenario.requests, ...drawn.map(({ deadline: _, ...row }) => ({ ...row, id: nextId(), window }))],
  };
}

/** A few days, each planned for 36 hours and flown for 24, with one acquisition that fails on each. */
export async function exampleCampaign(): Promise<ExampleDay[]> {
  const first = upgradeScenario(generateScenario("small")).scenario;
  const firstMs = Date.parse(first.horizon.start);
  const horizon = { start: first.horizon.start, end: toIso(firstMs + LOOK_AHEAD_MS) };
  let period = {
    scenario: computeAccess({ ...first, name: "Example campaign", horizon }).scenario,
    settled: [] as Fate[],
  };
  const days: ExampleDay[] = [];
  for (let day = 1; ; day++) {
    const result = await solve(period.scenario, { ...SETTINGS, startFrom: days.at(-1)?.result.plan });
    if (days.push({ ...period, settings: SETTINGS, result }) === DAYS) return days;
    const atMs = firstMs + day * MS_PER_DAY;
    const flown = [{ request: result.plan.acquisitions[0].request!, result: "failed" as const }];
    const order = { at: toIso(atMs), until: toIso(atMs + LOOK_AHEAD_MS), flown };
    period = nextPeriod(period.scenario, result.plan, order, withNewRequests(period.scenario, day, atMs));
  }
}
