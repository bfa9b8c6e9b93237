// Access computation and planning for orders: the preset in versions 2 and 3, with ten times its areas, and on agile satellites.
// usage: node test/bench/access.ts [CASE]…   (after npm run build)
import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { readPlanFile, readScenarioFile, writeFile } from "../../solver/files/files.ts";
import { jsonText } from "../../solver/files/text/json.ts";
import { draftOfPreset } from "../../solver/geometry/examples/generate.ts";
import { PRESETS } from "../../solver/geometry/examples/presets.ts";
import { Random } from "../../solver/model/random.ts";
import { formatGap } from "../../solver/operations/analysis/quality.ts";
import { requireValid } from "../../solver/rules/require-valid.ts";
import { BUILT } from "../support/cli.ts";

const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))`;
const folder = mkdtempSync(join(tmpdir(), "sarplan-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const draftOf = (preset, version) => ({ ...draftOfPreset("bench", preset, new Random(1)), version });
const CASES = {
  "orders-2": () => draftOf(PRESETS.orders, 2),
  "orders-3": () => draftOf(PRESETS.orders, 3),
  "ten-times-the-areas": () => draftOf({ ...PRESETS.orders, requests: 3800, orders: { areas: 2000, series: 200 } }, 3),
  agile: () => draftOf(PRESETS.agile, 3),
};

/** From start to exit, with reading and writing the files. */
function timed(...args) {
  const startedMs = performance.now();
  const child = spawnSync(process.execPath, ["--import", REPORT_MEMORY, BUILT, ...args], { encoding: "utf8" });
  if (child.status !== 0) throw new Error(child.stderr);
  const peakMb = Math.max(...child.stdout.trim().split("\n").map(Number)) / 1024;
  return `${((performance.now() - startedMs) / 1000).toFixed(1)} s, ${Math.round(peakMb)} MB`;
}

const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
printRow("Case", "Requests", "Opportunities", "Access", "Value", "Gap", "Planning");
printRow("---", ...Array(6).fill("---:"));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES)) {
  const [draft, computed, planned] = ["draft", "scenario", "plan"].map((file) => join(folder, `${file}.json`));
  writeFile(draft, jsonText(CASES[name]()));
  const access = timed("access", draft, "--out", computed);
  const planning = timed("solve", computed, "--threads", "2", "--out", planned);
  const [scenario, plan] = [readScenarioFile(computed), readPlanFile(planned)];
  requireValid(scenario, plan);
  printRow(
    name,
    scenario.requests.length,
    scenario.opportunities.length,
    access,
    plan.value.toFixed(1),
    formatGap(plan),
    planning,
  );
}
