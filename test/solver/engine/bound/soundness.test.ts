import { expect, test } from "vitest";
import { creditOf, limitOf } from "../../../../solver/engine/bound/family.ts";
import { Lagrangean } from "../../../../solver/engine/bound/lagrangean.ts";
import { compileProblem } from "../../../../solver/engine/problem/compile.ts";
import { PlanWriter } from "../../../../solver/engine/schedule/to-plan.ts";
import { insertMove } from "../../../../solver/engine/search/insert-move.ts";
import { Odds } from "../../../../solver/engine/search/odds.ts";
import { windowMove } from "../../../../solver/engine/search/window-move.ts";
import { Random } from "../../../../solver/model/random.ts";
import { checkPlan } from "../../../../solver/rules/check.ts";
import { bruteForce } from "../../../support/brute-force.ts";
import { opportunity, randomScenario, request, satellite, scenarioOf } from "../../../support/scenarios.ts";
import { drain, engineOf, lagrangeanBound, schedulerOf, seeds } from "../../../support/search.ts";
import { variedScenarios } from "../../../support/variations.ts";

const COUNT = Number(process.env.SARPLAN_SEEDS ?? 210);

/** Crowded plans of many shapes, each vouched for by the checker. */
function* validPlans(scenario, seed) {
  const scheduler = schedulerOf(scenario, seed);
  const { problem, schedule, random } = scheduler;
  const odds = new Odds(problem, random, new Float64Array(problem.nodes.count).fill(1), () => true);
  const context = { scheduler, odds, heavyWeight: 0, farWindowChance: 0.7 };
  const writer = new PlanWriter(scenario, problem);
  for (let move = 1; move <= 600 && problem.nodes.count > 0; move++) {
    (move % 8 ? insertMove : windowMove)(context, move % 50 ? 0 : -Infinity);
    if (move % 149) continue;
    const plan = writer.write(schedule.snapshot(), "test");
    expect(checkPlan(scenario, plan).violations).toEqual([]);
    yield plan;
  }
}

/** What a plan does on one satellite, in the terms of the rows. */
function activityOf(scenario, problem, plan, { view: { nodes, satellite: own }, seats }, index) {
  const { id } = scenario.satellites[index];
  const relativeMs = (time) => Date.parse(time) - problem.epochMs;
  const before = (timeMs) => nodes.startMs.filter((startMs) => startMs < timeMs).length;
  const windows = plan.peakWindows
    .filter((window) => window.satellite === id)
    .map(({ kind, start }) => ({
      kind: Number(kind === "peak"),
      opens: before(relativeMs(start)),
      closes: before(relativeMs(start) + own[kind].lengthMs),
    }));
  const taken = new Set(plan.acquisitions.map((row) => row.opportunity));
  const takes = [...nodes.opportunity.keys()].filter((node) =>
    taken.has(scenario.opportunities[nodes.opportunity[node]].id),
  );
  const sends = plan.downlinks.filter(
    ({ contact }) => scenario.contacts.find((row) => row.id === contact).satellite === id,
  );
  const unusedMs = Array.from(seats.startMs, (startMs, seat) =>
    sends.reduce(
      (left, { start, end }) =>
        left - Math.max(0, Math.min(relativeMs(end), seats.endMs[seat]) - Math.max(relativeMs(start), startMs)),
      seats.endMs[seat] - startMs,
    ),
  );
  return { windows, takes, unusedMs };
}

function slackOf(family, from, to, { windows, takes, unusedMs }) {
  const { nominalUse, exemptUse, supply, credit } = family;
  let slack = limitOf(family, from, to) + (credit ? creditOf(credit, from, to, windows) : 0);
  for (const take of takes.filter((node) => node >= from && node < to))
    slack -=
      (windows.some(({ opens, closes }) => take >= opens && take < closes) ? exemptUse : nominalUse)?.[take] ?? 0;
  for (let seat = supply?.seats?.first[from]; seat < supply?.seats?.end[to - 1]; seat++)
    slack -= supply.perMs * unusedMs[seat];
  return slack;
}

test("no valid plan breaks any row of any family, and some meet each kind of row exactly", () => {
  const broken = [];
  const met = new Set();
  for (const { scenario, seed, label } of variedScenarios(COUNT / 5, { requests: 24, satellites: 3 })) {
    const problem = compileProblem(scenario);
    const lagrangean = new Lagrangean(problem);
    for (const plan of validPlans(scenario, seed)) {
      const taken = new Set();
      lagrangean.satellites.forEach((term, index) => {
        const activity = activityOf(scenario, problem, plan, term, index);
        const { startMs, count } = term.view.nodes;
        for (const take of activity.takes) taken.add(term.view.satellite.firstNode + take);
        for (const family of term.families) {
          for (let from = 0; from < count; from++) {
            for (let to = from + 1; to <= count && startMs[to - 1] - startMs[from] < family.spanMs; to++) {
              const slack = slackOf(family, from, to, activity);
              if (slack < -1e-7) broken.push(`${label}: ${family.name} from ${from} to ${to}`);
              else if (slack < 1e-5) met.add(family.name);
            }
          }
        }
      });
      for (const { group, nodes, limit } of lagrangean.splitRows) {
        const isTaken = problem.nodes.request.some(
          (part, node) => taken.has(node) && problem.requests.group[part] === group,
        );
        const slack = limit * isTaken - nodes.filter((node) => taken.has(node)).length;
        if (slack < 0) broken.push(`${label}: split ${group}`);
        else if (slack === 0 && isTaken) met.add("split");
      }
    }
  }
  expect(broken.slice(0, 5)).toEqual([]);
  const kinds = [
    "spotlights",
    "widefield time",
    "workload",
    "exempt workload of any run",
    "memory",
    "deadlines",
    "split",
  ];
  expect(kinds.filter((kind) => !met.has(kind))).toEqual([]);
});

test("no two windows that keep their spacing, to the millisecond, open in one spacing row", () => {
  let rowsSeen = 0;
  for (const seed of seeds(80)) {
    const random = new Random(seed);
    const startsS = [...new Set(seeds(12).map(() => random.below(55)))];
    const spacingMs = 1000 * (6 + random.below(30)) + random.below(3) - 1;
    const profile = { peak: { workloadS: 9, spacingS: spacingMs / 1000 } };
    const scenario = scenarioOf({
      satellites: [satellite("S1", { orbitPeriodS: 5, profile })],
      requests: startsS.map((startS) => request(`R${startS}`)),
      opportunities: startsS.map((startS) => opportunity(`D${startS}`, `R${startS}`, startS, startS + 1)),
    });
    const opensAt = (timeMs) => startsS.filter((startS) => 1000 * startS < timeMs).length;
    const edgesMs = seeds(60, 0).flatMap((seconds) => [1000 * seconds, 1000 * seconds + 1]);
    for (const { from, to } of new Lagrangean(compileProblem(scenario)).satellites[0].spacingRows) {
      const inRowMs = edgesMs.filter((ms) => opensAt(ms) >= from && opensAt(ms) < to);
      expect(inRowMs.at(-1) - inRowMs[0], `seed ${seed}`).toBeLessThan(spacingMs);
      rowsSeen++;
    }
  }
  expect(rowsSeen).toBeGreaterThan(200);
});

test("the bound is never below the optimum, with or without forks, at any priority, and mostly at it", () => {
  let [tight, tightByPriority] = [0, 0];
  for (const { scenario, label } of variedScenarios(COUNT, { requests: 7 })) {
    const { value, valueByPriority } = bruteForce(scenario);
    const { proving, standing } = engineOf(scenario);
    standing.taken = valueByPriority;
    drain(proving.totals({ iterations: 300 }));
    drain(proving.priorities({ iterations: 200 }));
    drain(proving.forks({ iterations: 30 }));
    const bound = standing.ledger.total("free", {});
    expect(bound, label).toBeGreaterThanOrEqual(value * (1 - 1e-13));
    for (const row of standing.ledger.byPriority("free", valueByPriority))
      expect(row.upperBound, `${label}, priority ${row.priority}`).toBeGreaterThanOrEqual(row.value);
    tight += Number(bound <= value * 1.001);
    tightByPriority += Number(standing.ledger.isOptimal("free", valueByPriority));
  }
  expect(tight).toBeGreaterThan(COUNT / 2);
  expect(tightByPriority).toBeGreaterThan(COUNT / 2);
});

test("a bound under pins is never below the optimum under them", () => {
  for (const seed of seeds(COUNT / 4)) {
    const scenario = randomScenario(seed, { horizonS: 130 });
    const pins = { requireRequests: ["R1"], forbidOpportunities: ["R2-1"] };
    const optimum = bruteForce(scenario, pins);
    if (optimum)
      expect(lagrangeanBound(compileProblem(scenario, { pins }), 300), `seed ${seed}`).toBeGreaterThanOrEqual(
        optimum.value,
      );
  }
});

test("prices for a row that does not exist are refused, and never become a bound", () => {
  const problem = compileProblem(randomScenario(3, { requests: 40, satellites: 1 }));
  const lagrangean = new Lagrangean(problem);
  const [{ families, spacingRows }] = lagrangean.satellites;
  const withRow = (row) => ({
    profit: problem.requests.value,
    imageQuota: [0, 0],
    mbitQuota: [0, 0],
    splitRows: lagrangean.splitRows.map(() => 0),
    satellites: [{ rows: families.map((_, index) => (index === 0 ? [row] : [])), spacing: spacingRows.map(() => 0) }],
  });
  for (const row of [
    { from: 0, to: problem.nodes.count, price: 1 },
    { from: 0, to: 1, price: -1 },
  ])
    expect(() => lagrangean.evaluate(withRow(row), problem.requests.value)).toThrow(RangeError);
});
