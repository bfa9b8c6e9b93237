// Looks for a false proof among mid-sized random scenarios, and exits with 1 if it finds one.
// usage: node test/bench/proofs.ts [LAST_SEED] [FIRST_SEED]
import { crossCheck, midSizedScenario } from "../support/cross-check.ts";

const [last = 300, first = 1] = process.argv.slice(2).map(Number);
let [runs, optimal, contradicted] = [0, 0, 0];
for (let seed = first; seed <= last; seed++) {
  const { results, contradictions } = await crossCheck(midSizedScenario(seed), 1500);
  runs += results.length;
  optimal += results.filter(({ stopReason }) => stopReason === "optimal").length;
  contradicted += Number(contradictions.length > 0);
  if (contradictions.length > 0) console.log(`Scenario ${seed}: ${contradictions[0]}`);
}
console.log(`${last - first + 1} scenarios, ${runs} runs, ${optimal} proven optimal, ${contradicted} contradicted`);
process.exitCode = contradicted > 0 ? 1 : 0;
