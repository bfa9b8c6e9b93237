// Value, bound, gap, time and peak memory of each method. Every run is a process of its own, timed from start to exit.
// usage: npm run bench -- [--methods LIST] [--seeds N] [--time-limit S] [--threads N] [PRESET|FILE]…
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { jsonText, readPlanFile, readScenarioFile, writeFile } from "../../solver/files/files.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { PRESET_NAMES } from "../../solver/geometry/examples/presets.ts";
import { formatGap } from "../../solver/operations/analysis/quality.ts";
import { compareByPriority } from "../../solver/model/objective.ts";
import { requireValid } from "../../solver/rules/require-valid.ts";
import { BUILT } from "../support/cli.ts";

const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))`;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    methods: { type: "string", default: "scratch,guided,best" },
    seeds: { type: "string", default: "1" },
    "time-limit": { type: "string", default: "10" },
    threads: { type: "string", default: "2" },
  },
});
const folder = mkdtempSync(join(tmpdir(), "sarplan-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

function fileOf(name) {
  if (!PRESET_NAMES.includes(name)) return name;
  const path = join(folder, `${name}.json`);
  writeFile(path, jsonText(generateScenario(name)));
  return path;
}

function run(path, scenario, method, seed) {
  const out = join(folder, "plan.json");
  const limitS = method === "best" ? flags["time-limit"] : "600";
  const settings = ["--method", method, "--seed", `${seed}`, "--threads", flags.threads, "--time-limit", limitS];
  const startedMs = performance.now();
  const child = spawnSync(
    process.execPath,
    ["--import", REPORT_MEMORY, BUILT, "solve", path, ...settings, "--out", out],
    { encoding: "utf8" },
  );
  const seconds = (performance.now() - startedMs) / 1000;
  if (child.status !== 0) throw new Error(child.stderr);
  const plan = readPlanFile(out);
  const peakMb = Math.max(...child.stdout.trim().split("\n").map(Number)) / 1024;
  return { ...requireValid(scenario, plan), plan, seconds, peakMb };
}

const tenths = (value) => Number(value.toFixed(1));
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, median of ${flags.seeds} seed(s)\n`);
printRow("Scenario", "Method", "Value", "Bound", "Gap", "Time", "Peak memory");
printRow("---", "---", ...Array(5).fill("---:"));
for (const name of positionals.length > 0 ? positionals : PRESET_NAMES) {
  const path = fileOf(name);
  const scenario = readScenarioFile(path);
  for (const method of flags.methods.split(",")) {
    const runs = Array.from({ length: Number(flags.seeds) }, (_, index) => run(path, scenario, method, index + 1));
    runs.sort((a, b) => compareByPriority(a.valueByPriority, b.valueByPriority));
    const { plan, seconds, peakMb } = runs[(runs.length - 1) >> 1];
    // With many priorities the first few decide.
    const rows = plan.priorityBounds.slice(0, 3);
    const more = plan.priorityBounds.length > rows.length ? " / …" : "";
    printRow(
      basename(name).replace(/\.json(\.gz)?$/, ""),
      method,
      rows.map((row) => tenths(row.value)).join(" / ") + more,
      rows.map((row) => tenths(row.upperBound)).join(" / ") + more,
      formatGap(plan),
      `${seconds.toFixed(1)} s`,
      `${Math.round(peakMb)} MB`,
    );
  }
}
