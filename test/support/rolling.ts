import { roll } from "../../solver/campaign/roll/roll.ts";
import { Random } from "../../solver/model/random.ts";
import { spanOf, toIso } from "../../solver/model/time.ts";
import { checkPlan } from "../../solver/rules/check.ts";
import { randomPlan } from "./plans.ts";
import { variedScenarios } from "./variations.ts";

/** A plan's rows before a time, or from it on. A downlink that spans the time is cut there. */
export function partOf(scenario, plan, cut, side) {
  const cutMs = Date.parse(cut);
  const startOf = (row) =>
    Date.parse(row.start ?? scenario.opportunities.find(({ id }) => id === row.opportunity).start);
  const isOnSide = (row) => startOf(row) < cutMs === (side === "before");
  const clamp = (time) => toIso((side === "before" ? Math.min : Math.max)(Date.parse(time), cutMs));
  const downlinks = plan.downlinks.map((row) => ({ ...row, start: clamp(row.start), end: clamp(row.end) }));
  return {
    acquisitions: plan.acquisitions.filter(isOnSide),
    peakWindows: plan.peakWindows.filter(isOnSide),
    downlinks: downlinks.filter(({ start, end }) => start < end),
  };
}

/** The parts as one plan of a scenario, with the value that the checker finds. */
export function planOfParts(scenario, ...parts) {
  const rows = Object.fromEntries(
    ["acquisitions", "peakWindows", "downlinks"].map((key) => [key, parts.flatMap((part) => part[key])]),
  );
  const plan = {
    format: "sarplan-plan",
    version: scenario.version,
    scenario: scenario.name,
    method: "test",
    value: 0,
    ...rows,
  };
  return { ...plan, value: checkPlan(scenario, plan).value };
}

/** A time inside an acquisition, a downlink or a peak window of the plan, or anywhere, with which of these it is. */
export function someCut(scenario, plan, random, stepMs = 1) {
  const spans = {
    acquisition: plan.acquisitions.map((row) =>
      spanOf(scenario.opportunities.find(({ id }) => id === row.opportunity)),
    ),
    downlink: plan.downlinks.map(spanOf),
    window: plan.peakWindows.map(({ start }) => ({ startMs: Date.parse(start), endMs: Date.parse(start) + 15_000 })),
    anywhere: [spanOf(scenario.horizon)],
  };
  const kind = random.pick(Object.keys(spans).filter((name) => spans[name].length > 0));
  const { startMs, endMs } = random.pick(spans[kind]);
  const atMs = Math.min(
    startMs + stepMs * random.below((endMs - startMs) / stepMs + 1),
    Date.parse(scenario.horizon.end) - stepMs,
  );
  return { kind, at: toIso(atMs) };
}

/** Scenarios of version 2 or later, each cut at a whole second of a random plan. `rest` is what that plan does after the cut. */
export function* rolledScenarios(count, size) {
  for (const { scenario: first, seed, label } of variedScenarios(count, { version: 2, ...size })) {
    const plan = randomPlan(first, seed);
    const { at } = someCut(first, plan, new Random(seed), 1000);
    const scenario = roll(first, plan, { at });
    yield { scenario, seed, label, rest: planOfParts(scenario, partOf(first, plan, at, "after")) };
  }
}
