// Times access computation and the importers: node test/bench/data.ts
import { findWindows } from "../../solver/geometry/windows.ts";
import { applyImport } from "../../solver/files/import/apply.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { LIMITS } from "../../solver/model/limits.ts";
import { baseScenario, preview, sheetOf, workbookParts, zipOf } from "../support/imports.ts";
import { tle } from "../support/orbits.ts";
import { at, request } from "../support/scenarios.ts";

function measure(job, work) {
  const [cpu, startMs] = [process.cpuUsage(), performance.now()];
  const result = work();
  const { user, system } = process.cpuUsage(cpu);
  console.log(
    `${job}: ${((performance.now() - startMs) / 1000).toFixed(2)} s, ${((user + system) / 1e6).toFixed(2)} s of CPU (${result})`,
  );
}

for (const preset of ["day-3", "ten-days", "fleet"]) {
  const scenario = generateScenario(preset);
  measure(`access, ${preset}`, () => `${findWindows(scenario).opportunities.length} opportunities`);
}

const scenario = baseScenario({ requests: Array.from({ length: 20_000 }, (_, row) => request(`R${row}`)) });
const rowsOf = (count, header, rowOf) => [header, ...Array.from({ length: count }, (_, row) => rowOf(row))];
const targets = (count) =>
  rowsOf(count, ["id", "mode", "lat", "lon", "deadline"], (row) => [
    `R${row}`,
    "WIDE",
    (row % 8000) / 100,
    (row % 17_000) / 100,
    at(row),
  ]);
const FILES = {
  "requests, CSV": () => targets(LIMITS.requests).join("\n"),
  "requests, xlsx": () => zipOf(workbookParts({ One: sheetOf(targets(20_000)) })),
  "opportunities, CSV": () =>
    rowsOf(
      160_000,
      "request,satellite,start,end,side,look",
      (row) => `R${row % 20_000},S1,${at(row)},${at(row + 5)},left,30`,
    ).join("\n"),
  "orbits, one of 30,000 TLE": () =>
    rowsOf(30_000, "", (row) => tle({ number: String(50_000 + row) }).join("\n")).join("\n"),
};
for (const [job, contentOf] of Object.entries(FILES)) {
  const [kind, content] = [job.split(",")[0], contentOf()];
  measure(`import ${job}`, () =>
    applyImport(scenario, kind, preview(kind, content, { select: ["50001"] }, scenario).batch).changes.join(", "),
  );
}
