import { addOrders, addReport } from "../campaign/additions.ts";
import { adopt } from "../campaign/adoption.ts";
import type { Fact } from "../campaign/facts.ts";
import { newCampaign } from "../campaign/from-scenario.ts";
import { scenarioFor } from "../campaign/period.ts";
import { generateScenario } from "../geometry/examples/generate.ts";
import type { Order } from "../model/order.ts";
import type { SolveResult, SolveSettings } from "../model/run.ts";
import type { Interval, Scenario } from "../model/scenario.ts";
import { MS_PER_DAY, toIso } from "../model/time.ts";
import { solve } from "../operations/solve.ts";
import { upgradeScenario } from "../operations/upgrade.ts";

const DAYS = 3;
const LOOK_AHEAD_MS = 1.5 * MS_PER_DAY;
const SETTINGS: SolveSettings = { method: "best", seed: 1, iterations: 150, threads: 1 };
const CUSTOMERS = ["Coast guard", "Civil protection", "Forestry"];

interface ExampleDay {
  /** What came in since the day before. */
  news: Fact[];
  scenario: Scenario;
  settings: SolveSettings;
  result: SolveResult;
}

/** One day's orders, each open for 12 hours within the next two days. */
function ordersOfDay(day: number, startMs: number): Order[] {
  const windowFrom = (opensMs: number): Interval => ({ start: toIso(opensMs), end: toIso(opensMs + MS_PER_DAY / 2) });
  return generateScenario("small", day + 1)
    .requests.filter(({ group }) => group === undefined)
    .map(({ name, mode, target, value }, index) => ({
      id: `O${day + 1}${String(index + 1).padStart(3, "0")}`,
      name,
      mode,
      target,
      value,
      window: windowFrom(startMs + ((index % 8) * MS_PER_DAY) / 4),
      user: CUSTOMERS[index % CUSTOMERS.length],
    }));
}

/** A few days, each planned for 36 hours and flown for 24, with one acquisition that fails on each.  */
export async function exampleCampaign(): Promise<ExampleDay[]> {
  const system = upgradeScenario(generateScenario("small")).scenario;
  const firstMs = Date.parse(system.horizon.start);
  let campaign = newCampaign({
    ...system,
    name: "Example campaign",
    users: undefined,
    requests: [],
    opportunities: [],
  });
  let known = 0;
  const days: ExampleDay[] = [];
  for (let day = 0; day < DAYS; day++) {
    const [atMs, yesterday] = [firstMs + day * MS_PER_DAY, days.at(-1)];
    const at = toIso(atMs);
    if (yesterday) {
      campaign = adopt(campaign, yesterday.scenario, yesterday.result.plan, { at: yesterday.scenario.horizon.start });
      known = campaign.facts.length;
      campaign = addReport(
        campaign,
        [{ request: yesterday.result.plan.acquisitions[0].request!, result: "failed" }],
        at,
      );
    }
    campaign = addOrders(campaign, ordersOfDay(day, atMs), at);
    const { scenario } = scenarioFor(campaign, { from: at, until: toIso(atMs + LOOK_AHEAD_MS), now: at });
    const result = await solve(scenario, { ...SETTINGS, startFrom: yesterday?.result.plan });
    days.push({ news: campaign.facts.slice(known), scenario, settings: SETTINGS, result });
  }
  return days;
}
