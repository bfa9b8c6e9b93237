// Usage: node test/bench/explain-export.ts [PRESET_OR_SCENARIO_FILE...]
import { explainerOf, overviewOf } from "../../solver/operations/why-not/explainer.ts";
import { packageOf, zipOf } from "../../solver/files/export/package.ts";
import { releaseOf } from "../../solver/files/export/release.ts";
import { jsonText, readScenarioFile } from "../../solver/files/files.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { PRESET_NAMES } from "../../solver/geometry/examples/presets.ts";
import { solve } from "../../solver/operations/solve.ts";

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
