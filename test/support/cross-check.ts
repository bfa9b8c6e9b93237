// Sets runs against each other on scenarios too large to enumerate: no bound of one may lie under a plan of another.
import { PlanWriter } from "../../solver/engine/schedule/to-plan.ts";
import { Programme } from "../../solver/engine/team/programme.ts";
import { valueLead } from "../../solver/model/objective.ts";
import { Certifier } from "../../solver/operations/planning/certifier.ts";
import { engineOf, sharedHighs } from "./search.ts";
import { variedScenario } from "./variations.ts";

/** 70 to 110 requests on satellites that all have peak windows. Every third is of version 2 or 3, and every other has priorities. */
export function midSizedScenario(seed) {
  const size = { requests: 70 + ((seed * 7) % 41), satellites: 3, horizonS: 900, priorities: seed % 2 === 0 };
  const scenario = variedScenario(seed, { ...size, version: seed % 3 === 0 ? 2 + (seed % 2) : 1 });
  const peak = { workloadS: 30, spacingS: 400 };
  return { ...scenario, satellites: scenario.satellites.map((row) => ({ ...row, profile: { peak, ...row.profile } })) };
}

/** A sentence for each bound of one plan that another plan beats. */
export function contradictionsAmong(results) {
  return results.flatMap(({ plan: claim }, claimant) =>
    results.flatMap(({ plan, valueByPriority }, witness) => {
      const beaten = valueLead(plan.value, claim.upperBound) > 0 ? [["the total", claim.upperBound, plan.value]] : [];
      for (const { priority, value, upperBound } of claim.priorityBounds) {
        const reached = valueByPriority[priority] ?? 0;
        if (valueLead(reached, upperBound) > 0) beaten.push([`priority ${priority}`, upperBound, reached]);
        if (valueLead(reached, value) < 0) break;
      }
      return beaten.map(
        ([what, bound, reached]) => `run ${claimant} bounds ${what} at ${bound}, and run ${witness} has ${reached}`,
      );
    }),
  );
}

/** One thread of `best`, in this one, so that hundreds of runs share a compiled engine and exact solver. */
export async function runHere(scenario, seed, allowance) {
  const { problem, standing } = engineOf(scenario, seed);
  const task = { problems: standing.problems, start: standing.best, seed, allowance, thread: 0, threads: 1 };
  for await (const _ of new Programme(task, { loadHighs: sharedHighs, breathe: () => true }, standing).run());
  const draft = new PlanWriter(scenario, problem).write(standing.best, "best");
  const certifier = new Certifier(scenario, standing);
  return { ...certifier.certify(draft), isOptimal: certifier.isOptimal, ledger: standing.ledger };
}
