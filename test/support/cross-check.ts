// Sets runs against each other on scenarios too large to enumerate: no bound of one may lie under a plan of another.
import { valueLead } from "../../solver/model/objective.ts";
import { solve } from "../../solver/operations/solve.ts";
import { variedScenario } from "./variations.ts";

/** 70 to 110 requests on satellites that all have peak windows. Every third is of version 2, and every other has priorities. */
export function midSizedScenario(seed) {
  const size = { requests: 70 + ((seed * 7) % 41), satellites: 3, horizonS: 900, priorities: seed % 2 === 0 };
  const scenario = variedScenario(seed, { ...size, version: seed % 3 === 0 ? 2 : 1 });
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

/** Four seeds of `best`, one of them on two threads, and the two heuristics. */
export async function crossCheck(scenario, iterations) {
  const settings = [
    ...[1, 2, 3].map((seed) => ({ seed, threads: 1, iterations })),
    { seed: 4, threads: 2, iterations },
    { method: "guided" },
    { method: "scratch" },
  ];
  const results = [];
  for (const own of settings) results.push(await solve(scenario, own));
  return { results, contradictions: contradictionsAmong(results) };
}
