import { expect, test } from "vitest";
import { bound } from "../../../solver/index.ts";
import { Random } from "../../../solver/model/random.ts";
import { METHODS, PAPER_RELAXATIONS } from "../../../solver/model/run.ts";
import { spanOf, toIso } from "../../../solver/model/time.ts";
import { parseScenario } from "../../../solver/model/validate.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { activitiesOf } from "../../../solver/rules/activities.ts";
import { checkPlan } from "../../../solver/rules/check.ts";
import { variedScenarios } from "../../support/variations.ts";

const COUNT = Number(process.env.SARPLAN_SEEDS ?? 30);

/** Freezes most satellites at some time of a plan. */
function frozenAt(scenario, plan, random) {
  const { startMs, endMs } = spanOf(scenario.horizon);
  const freezes = activitiesOf(scenario, plan)
    .filter(() => random.chance(0.8))
    .map(({ satellite, takes, sends, windows }) => {
      const freezeMs = startMs + random.below(endMs - startMs);
      const early = (rows) => rows.filter((row) => row.startMs < freezeMs);
      return {
        satellite: satellite.id,
        until: toIso(freezeMs),
        acquisitions: early(takes).map(({ opportunity }) => ({ opportunity: opportunity.id })),
        peakWindows: early(windows).map(({ kind, startMs: from }) => ({
          satellite: satellite.id,
          kind,
          start: toIso(from),
        })),
        downlinks: early(sends).map((send) => ({
          request: send.take.request.id,
          contact: send.contact.id,
          start: toIso(send.startMs),
          end: toIso(send.endMs),
        })),
      };
    });
  return { ...scenario, freezes };
}

test("every method keeps what is frozen, and no bound is under a plan that keeps it too", async () => {
  let [frozenRows, witnesses] = [0, 0];
  for (const { scenario: drawn, seed, label } of variedScenarios(COUNT, { requests: 30, satellites: 3, version: 3 })) {
    // A campaign freezes a strip as a plain request, and the rest of a split as due.
    const free = {
      ...drawn,
      regions: [],
      requests: drawn.requests.map(({ covers: _covers, group: _group, ...row }) => row),
    };
    const { plan: inForce } = await solve(free, { seed, iterations: 60, threads: 1 });
    const scenario = parseScenario(frozenAt(free, inForce, new Random(seed)));
    const isWitness = checkPlan(scenario, inForce).valid;
    const method = METHODS[seed % METHODS.length];
    const { plan } = await solve(scenario, { method, seed, iterations: 60, threads: 1 });

    for (const { satellite, until, acquisitions, downlinks } of scenario.freezes) {
      const isEarly = (row) => Date.parse(row.start) < Date.parse(until);
      expect(
        plan.acquisitions
          .filter((row) => row.satellite === satellite && isEarly(row))
          .map(({ opportunity }) => ({ opportunity })),
        label,
      ).toEqual(acquisitions);
      expect(plan.downlinks, label).toEqual(expect.arrayContaining(downlinks));
      frozenRows += acquisitions.length + downlinks.length;
    }
    // The freeze only restricts, so without it the plan is valid too.
    if (!plan.unmet)
      expect(
        checkPlan(free, plan).violations.filter(({ rule }) => rule !== "bound"),
        label,
      ).toEqual([]);
    if (!isWitness) continue;
    witnesses++;
    const relaxation = PAPER_RELAXATIONS[seed % PAPER_RELAXATIONS.length];
    const { upperBound } = await bound(scenario, { relaxation, iterations: 20, threads: 1 });
    expect(Math.min(plan.upperBound, upperBound), `${label}, ${relaxation}`).toBeGreaterThanOrEqual(
      inForce.value * (1 - 1e-12),
    );
  }
  expect(frozenRows).toBeGreaterThan(3 * COUNT);
  expect(witnesses).toBeGreaterThan(COUNT / 2);
}, 600_000);
