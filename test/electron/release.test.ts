import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { pack } from "../../db/document.ts";
import { putPlan } from "../../db/plans.ts";
import { openPackage } from "../../solver/files/export/open-package.ts";
import { verifyPackage } from "../../solver/files/export/verify.ts";
import { contact, opportunity, request, scenarioOf } from "../support/scenarios.ts";
import { testService } from "../support/service.ts";

const SIGNED = { person: "Planner", note: "Night shift" };

async function serviceWithPlan() {
  const service = testService();
  const { latest } = await service.addScenario(
    scenarioOf({
      requests: [request("A", { value: 2 }), request("B")],
      opportunities: [opportunity("A1", "A", 10, 20), opportunity("B1", "B", 15, 25)],
      contacts: [contact("K", 100, 110)],
    }),
  );
  const { id: runId } = await service.call("runs.solve", { revisionId: latest.id, settings: { method: "scratch" } });
  await service.ended(runId);
  return { ...service, runId, revision: latest };
}

test("an export is approved exactly while the approval is in force", async () => {
  const { call, saved, events, folder, runId, revision } = await serviceWithPlan();
  expect((await call("explain.overview", { runId })).leftOut).toMatchObject([{ request: "B", reason: "setup" }]);
  await expect(call("approvals.approve", { runId, person: " ", note: "" })).rejects.toThrow("person");
  await call("approvals.approve", { runId, ...SIGNED });
  expect(events.at(-1)).toMatchObject({ name: "runs.changed", payload: { approval: "approved" } });

  await call("exports.save", { runId, format: "zip" });
  writeFileSync(join(folder, saved[0].name), saved[0].content);
  const [{ at, planSha256 }] = await call("approvals.list");
  expect(planSha256).toBe(pack(await call("runs.planText", { runId })).sha256);
  expect(verifyPackage(openPackage(join(folder, "test-run-1.zip"))).approval).toEqual({
    ...SIGNED,
    at,
    planSha256,
    scenarioSha256: revision.sha256,
    stale: false,
  });

  await expect(call("approvals.withdraw", { runId, ...SIGNED, note: " " })).rejects.toThrow("note");
  await call("approvals.withdraw", { runId, ...SIGNED });
  await expect(call("runs.delete", { runId })).rejects.toThrow("cannot be changed or deleted");
  await call("exports.save", { runId, format: "csv" });
  expect(saved[1]).toEqual({ name: "DRAFT-test-run-1-acquisitions.csv", content: expect.stringContaining("DRAFT,A,") });
});

test("approval checks the stored plan again", async () => {
  const { call, folder, runId } = await serviceWithPlan();
  const plan = JSON.parse(await call("runs.planText", { runId }));
  const db = new Sqlite(join(folder, "library.sqlite"));
  putPlan(db, runId, pack(JSON.stringify({ ...plan, acquisitions: [...plan.acquisitions, { opportunity: "B1" }] })));
  db.close();
  await expect(call("approvals.approve", { runId, ...SIGNED })).rejects.toThrow("setup: B starts");
  expect(await call("approvals.list")).toEqual([]);
});
