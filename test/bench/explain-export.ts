// Usage: node test/bench/explain-export.ts [PRESET_OR_SCENARIO_FILE...]
import { explainerOf, overviewOf } from "../../solver/explain/explainer.ts";
import { packageOf, zipOf } from "../../solver/formats/export/package.ts";
import { releaseOf } from "../../solver/formats/export/release.ts";
import { jsonText, readScenarioFile } from "../../solver/formats/files.ts";
import { generateScenario } from "../../solver/generate/generate.ts";
import { PRESET_NAMES } from "../../solver/generate/presets.ts";
import { solve } from "../../solver/solve.ts";

function timed(work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, Math.round((user + system) / 10_000) / 100];
}

const names = process.argv.length > 2 ? process.argv.slice(2) : ["day-3", "ten-days", "fleet"];
const rows = {};
for (const name of names) {
  const scenario = PRESET_NAMES.includes(name) ? generateScenario(name) : readScenarioFile(name);
  const { plan } = await solve(scenario, { method: "scratch" });
  const [{ leftOut }, allS] = timed(() => overviewOf(scenario, plan));
  const [, firstS] = timed(() => {
    const explainer = explainerOf(scenario, plan);
    return explainer.leftOut.slice(0, 1).map(explainer.explain);
  });
  const [zip, zipS] = timed(() =>
    zipOf(packageOf(releaseOf(scenario, plan), { scenario: jsonText(scenario), plan: jsonText(plan) })),
  );
  rows[name] = {
    opportunities: scenario.opportunities.length,
    "left out": leftOut.length,
    "explain all (CPU s)": allS,
    "explain the first (CPU s)": firstS,
    "package (CPU s)": zipS,
    "zip (MB)": Math.round(zip.length / 1e5) / 10,
  };
}
console.table(rows);
