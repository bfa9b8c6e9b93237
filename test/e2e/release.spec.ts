import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { openPackage } from "../../solver/files/export/open-package.ts";
import { BUILT } from "../support/cli.ts";
import { contact, opportunity, request, scenarioOf } from "../support/scenarios.ts";
import { expect, test } from "./support/app.ts";

const AWKWARD = "=1+1 <b>";

/** The harbour and the cheaper request with the awkward name collide, so a plan takes only one of them. */
const scenario = scenarioOf({
  name: "Night shift",
  requests: [
    request("HARBOUR", { name: "Harbour", value: 5 }),
    request("CHEAP", { name: AWKWARD }),
    request("FIELDS", { name: "Fields", value: 2 }),
  ],
  opportunities: [
    opportunity("H1", "HARBOUR", 100, 110),
    opportunity("C1", "CHEAP", 105, 115),
    opportunity("F1", "FIELDS", 600, 610),
  ],
  contacts: [contact("PASS", 700, 800)],
});

const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const goTo = (page, view) => button(page.getByRole("navigation"), view).click();

async function askWhyNot(page, requestId) {
  await page.getByRole("tab", { name: /Why not/ }).click();
  await page.getByRole("grid", { name: "Requests left out" }).getByText(requestId).click();
}

async function sign(page, opener, fields, confirm) {
  await button(page, opener).click();
  const dialog = page.getByRole("dialog");
  for (const [label, text] of Object.entries(fields)) await dialog.getByLabel(label).fill(text);
  await button(dialog, confirm).click();
  await expect(dialog).toBeHidden();
}

async function exportAs(app, choice) {
  await button(app.page, "Export…").click();
  const dialog = app.page.getByRole("dialog");
  await dialog.getByLabel(choice).check();
  const path = await app.save(() => button(dialog, "Export").click());
  await expect(dialog).toBeHidden();
  const { status, stdout } = spawnSync(process.execPath, [BUILT, "check", path], { encoding: "utf8" });
  expect(status).toBe(0);
  return { verdict: JSON.parse(stdout), text: (name) => Buffer.from(openPackage(path).get(name)()).toString() };
}

async function plannedRun(app, revisionId) {
  return app.ended((await app.call("runs.solve", { revisionId, settings: { method: "scratch" } })).id);
}

test("compare, ask why not, require, re-plan, approve, export and verify", async ({ app }) => {
  const { page } = app;
  const { latest } = await app.addScenario(scenario);
  await goTo(page, "Compare");
  await page.getByRole("combobox", { name: "Scenario" }).selectOption({ label: scenario.name });
  await button(page, "Guided against from scratch").click();
  await page.getByTitle("Open the plan of run 2").click();

  await askWhyNot(page, "CHEAP");
  await expect(page.getByRole("heading", { name: AWKWARD })).toBeVisible();
  await page.getByRole("button", { name: "Set-up time. It is too close to Harbour (HARBOUR), by 6 s." }).click();
  await expect(page.getByText(/to 2026-01-01 00:04:00/), "the timeline zooms to the collision").toBeVisible();

  await button(page, "Require request CHEAP").click();
  await button(page, "Plan with pins").click();
  await expect(page.getByText("This plan honours them")).toBeVisible();
  await askWhyNot(page, "HARBOUR");
  await expect(page.getByText(`It is too close to ${AWKWARD} (CHEAP)`)).toBeVisible();

  await sign(page, "Approve…", { "Your name": "Duty planner", Note: AWKWARD }, "Approve");
  await expect(page.getByRole("group", { name: "Approval" })).toContainText("Approved");

  const { verdict, text } = await exportAs(app, "One zip file");
  expect(verdict).toMatchObject({ valid: true, status: "APPROVED", value: 3 });
  expect(verdict.approval).toMatchObject({
    person: "Duty planner",
    note: AWKWARD,
    scenarioSha256: latest.sha256,
    planSha256: createHash("sha256").update(text("plan.json")).digest("hex"),
  });
  expect(JSON.parse(text("plan.json")).pins).toEqual({ requireRequests: ["CHEAP"] });
  expect(text("acquisitions.csv")).toContain(`APPROVED,CHEAP,"'${AWKWARD}"`);
});

test("shortcuts open the approval and the export from any view", async ({ app }) => {
  const { page } = app;
  await goTo(page, "History");
  await page.keyboard.press("ControlOrMeta+e");
  await expect(page.getByText("There is no plan to export.")).toBeVisible();
  await goTo(page, "History");
  await plannedRun(app, (await app.addScenario(scenario)).latest.id);
  await page.keyboard.press("ControlOrMeta+Shift+a");
  await button(page.getByRole("dialog", { name: "Approve this plan" }), "Cancel").click();
  await page.keyboard.press("ControlOrMeta+e");
  await expect(page.getByRole("dialog", { name: "Export run 1" })).toBeVisible();
});

test("pins that conflict are named, and kept for mending", async ({ app }) => {
  const { page } = app;
  await plannedRun(app, (await app.addScenario(scenario)).latest.id);
  await goTo(page, "Plan");
  await askWhyNot(page, "CHEAP");
  await button(page, "Require opportunity C1").click();
  await page.getByRole("tab", { name: /Acquisitions/ }).click();
  await page.getByRole("grid", { name: "Acquisitions" }).getByText("Harbour", { exact: true }).click();
  await button(page, "Require request HARBOUR").click();
  await button(page, "Plan with pins").click();
  const refusal = page.getByRole("alert").first();
  await expect(refusal).toContainText("HARBOUR");
  await expect(refusal).toContainText(/C1|CHEAP/);

  await goTo(page, "Plan");
  await expect(page.getByRole("img", { name: "In conflict" })).toHaveCount(2);
  await button(page, "Lift the pin: Require Harbour").click();
  await button(page, "Plan with pins").click();
  await expect(page.getByText("This plan honours them")).toBeVisible();
});

test("a stale run needs a confirmation, and the log keeps what was superseded and withdrawn", async ({ app }) => {
  const { id: scenarioId, latest } = await app.addScenario(scenario);
  const first = await plannedRun(app, latest.id);
  await plannedRun(app, latest.id);
  await app.call("approvals.approve", { runId: first.id, person: "Day planner", note: "" });
  await app.call("library.save", { scenarioId, text: JSON.stringify({ ...scenario, contacts: [] }) });

  await goTo(app.page, "Plan");
  await button(app.page, "Approve…").click();
  const dialog = app.page.getByRole("dialog");
  await expect(dialog).toContainText("This supersedes run 1, which Day planner approved");
  await dialog.getByLabel("Your name").fill("Night planner");
  await button(dialog, "Approve and supersede").click();
  await expect(dialog.getByLabel("older revision")).toBeFocused();
  await dialog.getByLabel("older revision").check();
  await button(dialog, "Approve and supersede").click();
  await sign(app.page, "Withdraw…", { Reason: "The station is down" }, "Withdraw");
  expect((await exportAs(app, "A new folder")).verdict).toMatchObject({ valid: true, status: "DRAFT" });

  await app.restart();
  await goTo(app.page, "Campaign");
  await app.page.getByRole("tab", { name: /Approvals/ }).click();
  await expect(app.page.getByRole("grid", { name: "Approvals log" }).getByRole("row")).toHaveText([
    /Action/,
    /Withdrawn.*Night planner.*The station is down/,
    /Superseded.*Night planner/,
    /Approved.*Night planner/,
    /Approved.*Day planner/,
  ]);
});
