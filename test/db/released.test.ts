// Releases wrote the fixtures. Every later version must open them, so they are never regenerated.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { libraryFile } from "../../db/library.ts";
import { campaignStatus } from "../../solver/campaign/status.ts";
import { journalEnds } from "../../solver/editing/journal.ts";
import { readCampaignFile } from "../../solver/files/campaign-file.ts";
import { openPackage } from "../../solver/files/export/open-package.ts";
import { verifyPackage } from "../../solver/files/export/verify.ts";
import { readPlanFile, readScenarioFile } from "../../solver/files/files.ts";
import { checkPlan } from "../../solver/rules/check.ts";
import { scratchFolder, testService } from "../support/service.ts";

const fixture = (version, name) => fileURLToPath(new URL(`fixtures/version-${version}/${name}`, import.meta.url));
const filesOf = (version) => [
  readScenarioFile(fixture(version, "scenario.json")),
  readPlanFile(fixture(version, "plan.json")),
];

function libraryOf(version) {
  const folder = scratchFolder();
  writeFileSync(libraryFile(folder), gunzipSync(readFileSync(fixture(version, "library.sqlite.gz"))));
  return testService({ folder });
}

it.each([1, 2, 3])("reads a version %i scenario, plan and export package", (version) => {
  expect(checkPlan(...filesOf(version)).valid).toBe(true);
  expect(verifyPackage(openPackage(fixture(version, "package.zip"))).valid).toBe(true);
});

it("opens a version 1 library, and goes on working in it", async () => {
  const [scenario, plan] = filesOf(1);
  const { call, ended } = libraryOf(1);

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

it("opens a version 2 library with its campaign, cases and unsaved edits, and continues it", async () => {
  const [scenario, plan] = filesOf(2);
  const { call } = libraryOf(2);

  expect(JSON.parse(await call("library.revisionText", { revisionId: 3 }))).toEqual(scenario);
  expect(JSON.parse(await call("runs.planText", { runId: 2 }))).toEqual(plan);
  expect((await call("campaigns.get", { scenarioId: 1 })).timetable).toMatchObject([
    { runId: 1, endMs: Date.parse("2026-03-22T00:00Z") },
    { runId: 2, endMs: Date.parse("2026-03-23T12:00Z") },
  ]);
  expect(JSON.parse(await call("campaigns.fates", { scenarioId: 2 }))).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ request: "Harbour", failures: 1 }),
      expect.objectContaining({ request: "Cape", status: "delivered" }),
    ]),
  );
  const orders = JSON.parse(await call("campaigns.orders", { scenarioId: 2, at: "2026-03-22T00:00:00Z" }));
  expect(orders.find(({ id }) => id === "Cape").status).toBe("delivered");
  expect(orders.find(({ id }) => id === "Harbour").images[0].status).toBe("failed");
  expect(await call("whatIf.list", { runId: 2 })).toMatchObject([{ change: { factor: 2 }, status: "finished" }]);
  const [edited] = journalEnds(scenario, (await call("library.draft", { scenarioId: 2 })).entries);
  expect(edited.scenario.orders[0].name).toBe("Unsaved");

  await call("library.discardDraft", { scenarioId: 2 });
  const order = { at: "2026-03-23T00:00:00Z", until: "2026-03-24T00:00:00Z" };
  expect((await call("campaigns.addPeriod", { runId: 2, order })).entry.id).toBe(3);
});

it("opens a version 3 library and its campaign file, with one record, and plans on", async () => {
  const [scenario, plan] = filesOf(3);
  const { call } = libraryOf(3);
  const at = "2026-03-22T06:00:00Z";

  expect(JSON.parse(await call("library.revisionText", { revisionId: 3 }))).toEqual(scenario);
  expect(JSON.parse(await call("runs.planText", { runId: 2 }))).toEqual(plan);
  const record = [
    { id: "Harbour", status: "delivered", images: [{ status: "failed" }, { status: "delivered" }] },
    { id: "Cape", status: "delivered" },
    { id: "Lake", status: "delivered" },
    { id: "Dam", status: "delivered" },
    { id: "Fjord", status: "open", share: expect.closeTo(0.9, 2) },
  ];
  expect(JSON.parse(await call("campaigns.orders", { scenarioId: 1, at }))).toMatchObject(record);
  expect(campaignStatus(readCampaignFile(fixture(3, "campaign.json")), { at })).toMatchObject(record);

  const period = { from: at, until: "2026-03-23T06:00:00Z" };
  const { entry } = await call("campaigns.planPeriod", { scenarioId: 1, news: { at }, period });
  const next = JSON.parse(await call("library.revisionText", { revisionId: entry.latest.id }));
  expect(next.regions).toMatchObject([{ order: "Fjord" }]);
});

it("marks the bounds that release 2's exact solver can have set, and rests nothing new on them", async () => {
  const { call, saved, ended } = libraryOf(2);
  const runs = await call("runs.list");
  const marked = runs.filter((run) => run.hasUnconfirmedBounds);
  expect(marked).toEqual(runs.filter((run) => run.settings.method === "best"));
  const [{ id: runId, revisionId, outcome }] = marked;
  expect(outcome.upperBound).toBeGreaterThan(0);
  expect(await call("runs.tightestBound", { revisionId })).toBeNull();

  await call("exports.save", { runId, format: "html" });
  expect(saved[0].content).toContain("bounds are unconfirmed");
  expect(saved[0].content).not.toMatch(/optimal|can exceed/i);

  const [oldCase] = await call("whatIf.list", { runId: 2 });
  expect(oldCase.hasUnconfirmedBounds).toBe(true);
  const { id: scenarioId } = await call("whatIf.makeScenario", { caseId: oldCase.id });
  expect(await call("runs.list", { scenarioId })).toMatchObject([{ hasUnconfirmedBounds: true }]);

  const again = await ended((await call("runs.again", { runId })).id);
  expect(again.hasUnconfirmedBounds).toBe(false);
  expect(await call("runs.tightestBound", { revisionId })).toMatchObject({ runId: again.id });
});

it("leaves the bounds of release 1, which had no exact solver, as proofs", async () => {
  expect((await libraryOf(1).call("runs.list")).map((run) => run.hasUnconfirmedBounds)).toEqual([false, false, false]);
});
