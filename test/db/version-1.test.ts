// The fixtures were written by Sarplan 1.0.0. Every later version must open them, so they are never regenerated.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { libraryFile } from "../../db/library.ts";
import { openPackage } from "../../solver/files/export/open-package.ts";
import { verifyPackage } from "../../solver/files/export/verify.ts";
import { readPlanFile, readScenarioFile } from "../../solver/files/files.ts";
import { checkPlan } from "../../solver/rules/check.ts";
import { scratchFolder, testService } from "../support/service.ts";

const fixture = (name) => fileURLToPath(new URL(`fixtures/version-1/${name}`, import.meta.url));
const scenario = readScenarioFile(fixture("scenario.json"));
const plan = readPlanFile(fixture("plan.json"));

it("reads a version 1 scenario, plan and export package", () => {
  expect(checkPlan(scenario, plan).valid).toBe(true);
  expect(verifyPackage(openPackage(fixture("package.zip"))).valid).toBe(true);
});

it("opens a version 1 library, and goes on working in it", async () => {
  const folder = scratchFolder();
  writeFileSync(libraryFile(folder), gunzipSync(readFileSync(fixture("library.sqlite.gz"))));
  const { call, ended } = testService({ folder });

  expect(await call("library.list")).toMatchObject([{ name: "Version 1", tags: ["fixture"], latest: { number: 2 } }]);
  expect(JSON.parse(await call("library.revisionText", { revisionId: 2 }))).toEqual(scenario);
  expect(JSON.parse(await call("runs.planText", { runId: 2 }))).toEqual(plan);
  expect(await call("app.preferences")).toEqual({ theme: "light" });
  expect(await call("runs.list")).toMatchObject([
    { kind: "bound", status: "finished" },
    { approval: "approved", stale: false, outcome: { value: plan.value } },
    { approval: "superseded", stale: true },
  ]);
  await expect(call("runs.delete", { runId: 2 })).rejects.toThrow(/cannot be changed or deleted/);
  expect((await ended((await call("runs.again", { runId: 1 })).id)).status).toBe("finished");
});
