// Rolls one campaign day after day, in a real library: `node test/bench/campaign.ts [DAYS]`.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { approve } from "../../db/approvals.ts";
import { campaignOf } from "../../db/campaign.ts";
import { pack } from "../../db/document.ts";
import { Library } from "../../db/library.ts";
import { addPeriod } from "../../db/periods.ts";
import { addRun, endRun, listRuns, recordRun } from "../../db/runs.ts";
import { addScenario, getScenario, listScenarios } from "../../db/scenarios.ts";
import { packScenario } from "../../electron/jobs/library.ts";
import { stateOf } from "../../electron/jobs/runs.ts";
import { roll } from "../../solver/campaign/roll/roll.ts";
import { freshIds } from "../../solver/editing/blank.ts";
import { nextPeriod } from "../../solver/editing/next-period.ts";
import { jsonText } from "../../solver/files/files.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { MS_PER_DAY, toIso } from "../../solver/model/time.ts";
import { solve } from "../../solver/operations/solve.ts";

const DAYS = Number(process.argv[2] ?? 365);
const folder = mkdtempSync(join(tmpdir(), "sarplan-bench-"));
const timed = (work) => {
  const startedMs = performance.now();
  return [work(), Math.round(performance.now() - startedMs)];
};

const daily = generateScenario("day-2");
const firstMs = Date.parse(daily.horizon.start);
const windowFrom = (startMs) => ({ start: toIso(startMs), end: toIso(startMs + 2 * MS_PER_DAY) });
const withOrders = (scenario, startMs) => {
  const nextId = freshIds(scenario, "requests");
  const orders = daily.requests.map(({ deadline: _, group: __, ...row }) => ({
    ...row,
    id: nextId(),
    window: windowFrom(startMs),
  }));
  return { ...scenario, requests: [...scenario.requests, ...orders] };
};

let library = new Library(folder);
let scenario = { ...daily, requests: daily.requests.map((row) => ({ ...row, window: windowFrom(firstMs) })) };
let scenarioId = addScenario(library.db, "Campaign", packScenario(scenario), "");
console.log("| Day | Scenario file | History | Roll | Roll and access |\n| --: | --: | --: | --: | --: |");
for (let day = 1; day <= DAYS; day++) {
  const { db } = library;
  const result = await solve(scenario, { method: "scratch" });
  const { latest } = getScenario(db, scenarioId);
  const runId = addRun(db, { revisionId: latest.id, kind: "solve", settings: { method: "scratch" } }, "bench");
  const state = stateOf(scenario, result);
  recordRun(db, runId, state);
  endRun(db, runId, "finished");
  approve(
    db,
    { runId, person: "Benchmark", note: "" },
    { scenarioSha256: latest.sha256, planSha256: state.plan.sha256 },
  );

  const atMs = firstMs + day * MS_PER_DAY;
  const order = { at: toIso(atMs), until: toIso(atMs + MS_PER_DAY) };
  const [, rollMs] = timed(() => roll(scenario, result.plan, order));
  const [next, stepMs] = timed(() => nextPeriod(scenario, result.plan, order, withOrders(scenario, atMs)));
  scenario = next.scenario;
  scenarioId = addPeriod(db, runId, {
    scenario: packScenario(scenario),
    settled: pack(JSON.stringify(next.settled)).gzip,
    kind: "continue",
  });
  const kB = (value) => `${Math.round(jsonText(value).length / 1000)} kB`;
  if ([3, 30, 180, DAYS].includes(day))
    console.log(`| ${day} | ${kB(scenario)} | ${kB(scenario.history)} | ${rollMs} ms | ${stepMs} ms |`);
}
library.close();

const [, openMs] = timed(() => {
  library = new Library(folder);
  return [listScenarios(library.db), listRuns(library.db), campaignOf(library.db, scenarioId)];
});
console.log(
  `\nThe library has ${Math.round(statSync(library.file).size / 1e6)} MB. Opening and listing it takes ${openMs} ms.`,
);
library.close();
rmSync(folder, { recursive: true });
