// Looks for a false proof among mid-sized random scenarios, and exits with 1 if it finds one.
// usage: node test/bench/proofs.ts [LAST_SEED] [FIRST_SEED]
import { nowMs } from "../../solver/engine/threads/budget.ts";
import { contradictionsAmong, midSizedScenario, runHere } from "../support/cross-check.ts";

const [last = 300, first = 1] = process.argv.slice(2).map(Number);
let [runs, exact, optimal, contradicted] = [0, 0, 0, 0];
for (let seed = first; seed <= last; seed++) {
  const results = [];
  for (const own of [1, 2, 3, 4])
    results.push(await runHere(midSizedScenario(seed), own, { deadlineMs: nowMs() + 400 }));
  const contradictions = contradictionsAmong(results);
  if (results.some(({ ledger }) => !ledger.trustsExactSolver))
    contradictions.push("a run refuted its own exact solver");
  exact += results.filter(({ ledger }) => [...ledger.proofs.values()].some((proof) => proof.isNumerical)).length;
  runs += results.length;
  optimal += results.filter(({ isOptimal }) => isOptimal).length;
  contradicted += Number(contradictions.length > 0);
  if (contradictions.length > 0) console.log(`Scenario ${seed}: ${contradictions[0]}`);
}
console.log(
  `${last - first + 1} scenarios, ${runs} runs, ${exact} with an exact bound, ${optimal} proven optimal, ${contradicted} contradicted`,
);
process.exitCode = contradicted > 0 ? 1 : 0;
