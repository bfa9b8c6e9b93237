import { expect, test } from "vitest";
import { maximise } from "../../../../solver/engine/exact/highs.ts";
import { Milp } from "../../../../solver/engine/exact/milp.ts";
import { turnsOf } from "../../../../solver/engine/exact/open-shop.ts";
import { recombine } from "../../../../solver/engine/exact/recombine.ts";
import { WholeSolver } from "../../../../solver/engine/exact/whole.ts";
import { Workbench } from "../../../../solver/engine/exact/workbench.ts";
import { compareByPriority } from "../../../../solver/model/objective.ts";
import { Random } from "../../../../solver/model/random.ts";
import { checkPlan } from "../../../../solver/rules/check.ts";
import { bruteForce } from "../../../support/brute-force.ts";
import { at, contact, opportunity, request, satellite, scenarioOf } from "../../../support/scenarios.ts";
import { engineOf, seeds, sharedHighs } from "../../../support/search.ts";
import { variedScenarios } from "../../../support/variations.ts";

const COUNT = Number(process.env.SARPLAN_SEEDS ?? 175);

async function benchOf(scenario, breathe = () => true) {
  const engine = engineOf(scenario);
  return { ...engine, bench: new Workbench({ ...engine, highs: await sharedHighs(), breathe }) };
}

test("from an empty schedule, the exact solver alone finds and proves the optimum at every priority", async () => {
  for (const { scenario, label } of variedScenarios(COUNT, { requests: 7 })) {
    const { bench, standing, plan } = await benchOf(scenario);
    const isSolved = new WholeSolver(bench, "").solve("planned", 1);
    const verdict = checkPlan(scenario, plan());
    const optimum = bruteForce(scenario).valueByPriority;
    expect(verdict.violations, label).toEqual([]);
    expect.soft([isSolved, compareByPriority(verdict.valueByPriority, optimum)], label).toEqual([true, 0]);
    // With no plan to refute them, every proof counts.
    for (const { weights, floors = {}, bound } of standing.ledger.proofs.values()) {
      const reachesFloors = Object.entries(floors).every(([at, floor]) => (optimum[at] ?? 0) >= floor * (1 - 1e-12));
      const reached = Object.entries(weights).reduce((sum, [at, weight]) => sum + weight * (optimum[at] ?? 0), 0);
      if (reachesFloors) expect(bound, label).toBeGreaterThanOrEqual(reached * (1 - 1e-13));
    }
  }
});

test("a search that is told to end proves nothing false", async () => {
  for (const { scenario, label } of variedScenarios(7, { requests: 40, priorities: false })) {
    const stopped = await benchOf(scenario, () => false);
    new WholeSolver(stopped.bench, "").solve("planned", 1e-7);
    const { search, standing } = engineOf(scenario);
    for (const _ of search.freshRound(1));
    for (const { priority, value } of standing.ledger.byPriority("free", standing.taken).slice(0, 1))
      expect(stopped.standing.ledger.at(priority, "free", {}), label).toBeGreaterThanOrEqual(value);
  }
});

test("a programme with figures that HiGHS refuses proves nothing, and is no error", async () => {
  const milp = new Milp(100);
  const column = milp.binary();
  milp.atMost([[column, 1e30]], 1);
  const search = { objective: [[column, 1]], timeLimitS: Infinity, seed: 0, goesOn: () => true };
  expect(maximise(await sharedHighs(), milp, search)).toMatchObject({ bound: Infinity, isFinished: false });
});

test("recombining keeps the better half of each of two schedules", async () => {
  const values = { A: 5, B: 1, C: 4, D: 1 };
  const { bench, scheduler, standing } = await benchOf(
    scenarioOf({
      requests: Object.entries(values).map(([id, value]) => request(id, { value })),
      opportunities: Object.keys(values).map((id, index) =>
        opportunity(id, id, index > 1 ? 50 : 0, index > 1 ? 55 : 5),
      ),
    }),
  );
  for (const takes of [
    [0, 3],
    [1, 2],
  ]) {
    scheduler.clear([[]]);
    for (const take of takes) scheduler.add(take);
    standing.addResult(scheduler.schedule.snapshot());
  }
  expect(standing.taken).toEqual({ 1: 6 });
  recombine(bench, 1000);
  expect(standing.taken).toEqual({ 1: 9 });
});

test("any amounts that fit each satellite and each station can be laid out with no clash", () => {
  for (const seed of seeds(100)) {
    const random = new Random(seed);
    const amountsMs = seeds(1 + random.below(4)).map(() => seeds(3).map(() => random.below(2) * random.below(50)));
    const sum = (row) => row.reduce((a, b) => a + b);
    const lengthMs = Math.max(
      1,
      ...amountsMs.map(sum),
      ...seeds(3, 0).map((at) => sum(amountsMs.map((row) => row[at]))),
    );
    const laid = amountsMs.map((row) => row.map(() => 0));
    const busy = [];
    for (const { satellite, station, offsetMs, lengthMs: ownMs } of turnsOf(amountsMs, lengthMs)) {
      laid[satellite][station] += ownMs;
      expect(offsetMs + ownMs).toBeLessThanOrEqual(lengthMs);
      for (const ms of seeds(ownMs, offsetMs)) busy.push(`satellite ${satellite} ${ms}`, `station ${station} ${ms}`);
    }
    expect(laid).toEqual(amountsMs);
    expect(new Set(busy).size).toBe(busy.length);
  }
});

test("a partial start never makes the bound that of the programme with the start fixed", async () => {
  // A knapsack of 40 items, of which the start rules out the best half.
  const milp = new Milp(1000);
  const random = new Random(1);
  const items = seeds(40).map(() => ({ column: milp.binary(), size: 20 + random.below(60) }));
  const objective = items.map(({ column, size }, at) => [column, (size + 10) * (at < 20 ? 3 : 1)]);
  for (const turn of seeds(3, 0))
    milp.atMost(
      items.map(({ column }, at) => [column, items[(at + 7 * turn) % 40].size]),
      401,
    );
  const highs = await sharedHighs();
  const search = { objective, timeLimitS: Infinity, seed: 0, goesOn: () => true };
  const { value: optimum } = maximise(highs, milp, search);

  const bounds = [];
  const start = new Map(items.slice(0, 20).map(({ column }) => [column, 0]));
  const { bound } = maximise(highs, milp, { ...search, start, goesOn: (latest) => bounds.push(latest) > 0 });
  expect(bounds.filter(Number.isFinite).length).toBeGreaterThan(0);
  expect(Math.min(bound, ...bounds)).toBeGreaterThanOrEqual(optimum);
});

/** Two satellites must each send for 20 s, in the same 50 s of one station. */
const sharingAStation = (turnaroundS) =>
  scenarioOf({
    version: 2,
    satellites: [satellite("S1"), satellite("S2")],
    stations: [{ id: "G1", turnaroundS }],
    requests: [3, 4].map((value) => request(`R${value}`, { value, sizeMbit: 200, deadline: at(500) })),
    opportunities: [opportunity("D3", "R3", 0, 5), opportunity("D4", "R4", 0, 5, { satellite: "S2" })],
    contacts: [contact("C1", 100, 150), contact("C2", 110, 150, { satellite: "S2" })],
  });

test.each([
  [10, 7],
  [10.002, 4],
])("with a turnaround of %d s the exact solver finds and proves %d", async (turnaroundS, optimum) => {
  const scenario = sharingAStation(turnaroundS);
  const { bench, standing, plan } = await benchOf(scenario);
  new WholeSolver(bench, "").solve("planned", 1);
  expect(checkPlan(scenario, plan())).toMatchObject({ valid: true, value: optimum });
  expect(standing.ledger.total("free", standing.taken)).toBe(optimum);
});
