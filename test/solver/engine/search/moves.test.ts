import { expect, test } from "vitest";
import { checkPlan } from "../../../../solver/rules/check.ts";
import { activitiesOf, workloadMs } from "../../../../solver/rules/activities.ts";
import { startsIn } from "../../../../solver/rules/profiles.ts";
import { PlanWriter } from "../../../../solver/engine/schedule/to-plan.ts";
import { insertMove } from "../../../../solver/engine/search/insert-move.ts";
import { Odds } from "../../../../solver/engine/search/odds.ts";
import { windowMove } from "../../../../solver/engine/search/window-move.ts";
import { schedulerOf } from "../../../support/search.ts";
import { variedScenarios, withContestedStations } from "../../../support/variations.ts";

const COUNT = Number(process.env.SARPLAN_SEEDS ?? 28);
const total = (rows, of) => rows.reduce((sum, row) => sum + of(row), 0);

function stateOf(schedule) {
  const { sequence, problem, windows, windowLoadMs } = schedule;
  const lists = problem.satellites.map((_, satellite) => {
    const takes = [];
    for (let take = sequence.first[satellite]; take >= 0; take = sequence.next[take]) takes.push(take);
    return takes;
  });
  const loadsMs = windows.map((own) =>
    own.filter((w) => w.firstNode < w.endNode).map((w) => windowLoadMs[w.firstNode]),
  );
  const { quotaImages, quotaMbit, windowOf, startsEmpty } = schedule;
  return structuredClone({ ...schedule.snapshot(), lists, loadsMs, quotaImages, quotaMbit, windowOf, startsEmpty });
}

/** Compares what the schedule keeps incrementally with what the independent checker derives from its plan. */
function expectAgreement(scenario, schedule, writer, label) {
  const state = stateOf(schedule);
  const plan = writer.write(schedule.snapshot(), "test");
  const verdict = checkPlan(scenario, plan);
  expect(verdict.violations, label).toEqual([]);
  const { tierOf, weight, factor } = schedule.tiers;
  const { nodes, requests } = schedule.problem;
  for (const [priority, value] of Object.entries(verdict.valueByPriority)) {
    const member = requests.priority.findIndex((own, at) => own === Number(priority) && weight[at] > 0);

    const unit = (requests.value[member] * factor[tierOf[member]]) / weight[member];
    expect((schedule.tierTotals[tierOf[member]] * unit) / value, label).toBeCloseTo(1, 9);
  }

  const satellites = activitiesOf(scenario, plan);
  const idOf = (node) => scenario.opportunities[nodes.opportunity[node]].id;
  expect(state.lists.map((takes) => takes.map(idOf))).toEqual(
    satellites.map(({ takes }) => takes.map((take) => take.opportunity.id)),
  );
  expect(
    state.loadsMs.map((loads) => loads.filter(Boolean)),
    label,
  ).toEqual(
    satellites.map(({ satellite, takes, windows }) =>
      windows.map((window) => total(takes, (take) => (startsIn(take, window) ? workloadMs(satellite, take) : 0))),
    ),
  );
  const taken = satellites.flatMap(({ takes }) => takes.map((take) => take.request));
  const own = ["U2", "U3"].map((user) => taken.filter((request) => request.user === user));
  expect([...state.quotaImages], label).toEqual(own.map((rows) => rows.length));
  expect([...state.quotaMbit], label).toEqual(own.map((rows) => total(rows, (row) => row.sizeMbit)));
}

test.each([1, 2])(
  "version %d: after every move the schedule is valid and its totals are right, and every undo restores it exactly",
  (version) => {
    const counts = { accepted: 0, rejected: 0, windows: 0, claims: 0 };
    for (const { seed, scenario: drawn } of variedScenarios(COUNT, {
      requests: 24,
      satellites: 3,
      horizonS: 400,
      version,
    })) {
      const scenario = drawn.contacts[0].id.includes("-") ? drawn : withContestedStations(drawn);
      const scheduler = schedulerOf(scenario, seed);
      const { problem, schedule, random } = scheduler;
      const odds = new Odds(problem, random, new Float64Array(problem.nodes.count).fill(1), () => true);
      const writer = new PlanWriter(scenario, problem);
      for (let move = 0; move < 200; move++) {
        const label = `seed ${seed}, move ${move}`;
        scheduler.begin();
        const before = stateOf(schedule);
        const { channels } = schedule.snapshot();
        const leastGain = random.chance(0.3) ? -Infinity : 0;
        const ofWindows = random.chance(0.2);
        const context = { scheduler, odds, heavyWeight: 0.5, farWindowChance: 0.5 };
        const accepted = (ofWindows ? windowMove : insertMove)(context, leastGain);
        counts[accepted ? "accepted" : "rejected"]++;
        if (accepted) {
          counts.windows += Number(ofWindows);
          counts.claims += Number(channels.some((channel, satellite) => channel !== schedule.channels[satellite]));
          expectAgreement(scenario, schedule, writer, label);
          if (random.chance(0.8)) continue;
          scheduler.cancel();
        }
        expect(stateOf(schedule), label).toEqual(before);
      }
    }
    for (const [kind, count] of Object.entries(counts)) expect(count, kind).toBeGreaterThan(3);
  },
);
