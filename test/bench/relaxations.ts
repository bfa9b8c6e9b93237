// Gives each of the paper's four bounds two minutes, and shows how soon it came close to its final figure.
// usage: node test/bench/relaxations.ts [SCENARIO...]
import { bound } from "../../solver/operations/bound.ts";
import { readScenarioFile } from "../../solver/files/files.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { PAPER_RELAXATIONS } from "../../solver/model/run.ts";

const TIME_LIMIT_S = 120;
const PRESETS = ["day-1", "day-2", "day-3", "day-4", "day-5"];

const files = process.argv.slice(2);
const rounded = (figure) => figure && Number(figure.toFixed(2));
const rows = [];
for (const source of files.length > 0 ? files : PRESETS) {
  const scenario = files.length > 0 ? readScenarioFile(source) : generateScenario(source);
  for (const relaxation of PAPER_RELAXATIONS) {
    const before = process.cpuUsage();
    const result = await bound(scenario, { relaxation, timeLimitS: TIME_LIMIT_S, threads: 2 });
    const { user, system } = process.cpuUsage(before);
    rows.push({
      scenario: scenario.name,
      relaxation,
      trivial: result.trivialBound,
      bound: rounded(result.upperBound),
      "within 1 % (s)": rounded(
        result.convergence.find((point) => point.upperBound <= 1.01 * result.upperBound).elapsedS,
      ),
      "ended (s)": rounded(result.elapsedS),
      "CPU (s)": rounded((user + system) / 1e6),
      stop: result.stopReason,
      exact: result.labelling.exact,
    });
  }
}
console.table(rows);
console.log(`Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
