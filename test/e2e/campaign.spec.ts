import { readFileSync } from "node:fs";
import { openPackage } from "../../solver/files/export/open-package.ts";
import { verifyPackage } from "../../solver/files/export/verify.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { expect, test } from "./support/app.ts";
import { deskOf } from "./support/desk.ts";

async function typeRow(app, ...texts) {
  for (const text of texts) {
    if (text) await app.page.keyboard.type(text);
    await app.page.keyboard.press(text ? "Tab" : "ArrowRight");
  }
}

async function approve(app) {
  const { button, group } = deskOf(app);
  await button("Approve…").click();
  await app.page.getByLabel("Your name").fill("Duty planner");
  await app.page.getByLabel("Your name").press("Enter");
  await expect(group("Approval")).toContainText("Approved");
}

async function quickPlan(app, scenario) {
  const { button, show, timeline } = deskOf(app);
  await app.addScenario(scenario);
  await show("Run");
  await app.page.getByLabel("Time limit").fill("1");
  await button("Start run").click();
  await button("Open plan").click();
  await timeline().waitFor();
}

test("approve, continue with a failure, approve, replan at noon for an outage, approve and export", async ({ app }) => {
  const { page } = app;
  const { button, grid, show, tab } = deskOf(app);
  const dialog = page.getByRole("dialog");
  await quickPlan(app, generateScenario("day-2"));
  await approve(app);
  const [failed] = JSON.parse(await app.call("runs.planText", { runId: 1 })).acquisitions;

  await button("Continue…").click();
  await expect(dialog.getByLabel("From")).toHaveValue("2026-03-22 00:00:00");
  await button("Add exception").click();
  await typeRow(app, "NOBODY");
  await button("Plan it").click();
  await expect(dialog.getByRole("alert")).toContainText("NOBODY: the scenario has no such request");
  await grid("What went wrong").getByText("NOBODY").click();
  await typeRow(app, failed.request);
  await button("Plan it").click();
  await expect(page.getByRole("combobox", { name: "Plan shown" })).toHaveValue("2");
  await expect(page.getByText("Flown", { exact: true })).toBeVisible();
  await approve(app);

  await button("Replan…").click();
  await expect(dialog.getByLabel("From")).toHaveValue("2026-03-22 12:00:00");
  await tab("Outages").click();
  await button("Add outage").click();
  const { satellite } = JSON.parse(await app.call("runs.planText", { runId: 2 })).acquisitions.at(-1);
  await typeRow(app, satellite, "", "2026-03-23 00:00");
  await tab("Urgent requests").click();
  await button("Add request").click();
  await typeRow(app, "Flood", "", "70", "25");
  await button("Plan it").click();
  await expect(grid("Changes")).toBeVisible();
  const changes = readFileSync(await app.save(() => button("Export changes").click()), "utf8");
  expect(changes).toMatch(/added,R1001,Flood,0,/);
  expect(changes).toMatch(new RegExp(`(dropped|moved),.*,${satellite},2026-03-22T`));
  await approve(app);

  await button("Export…").click();
  const zip = await app.save(() => button("Export").click());
  expect(verifyPackage(openPackage(zip))).toMatchObject({ valid: true, status: "APPROVED" });

  await show("Campaign");
  await expect(grid("Periods").getByRole("row")).toHaveText([
    /Period/,
    /Replans run 2.*Approved.*2026-03-22 12:00 to 2026-03-23 00:00/,
    /Continues run 1.*Approved.*2026-03-22 00:00 to 2026-03-22 12:00/,
    /First period.*Approved.*2026-03-21 00:00 to 2026-03-22 00:00/,
  ]);
  await page.getByLabel("In force at").fill("2026-03-22 11:59");
  await expect(page.getByRole("status", { name: "Plan in force" })).toHaveText("run 2");
  await tab("Requests").click();
  const statuses = readFileSync(await app.save(() => button("Export CSV").click()), "utf8");
  expect(statuses).toMatch(new RegExp(`\\n${failed.request},.*,1,\\r`));
});

test("out-of-date access shows in Run, Plan and Approve, and one click mends it", async ({ app }) => {
  const { page } = app;
  const { button, show } = deskOf(app);
  const scenario = generateScenario("small");
  scenario.requests[0].target = { latDeg: -40, lonDeg: 170 };
  await quickPlan(app, scenario);
  await button("Approve…").click();
  await expect(page.getByRole("dialog")).toContainText("since access was computed");
  await button("Cancel").click();
  for (const view of ["Run", "Plan"]) {
    await show(view);
    await expect(page.getByText("Access is out of date.")).toBeVisible();
  }
  await button("Compute and plan").click();
  await expect(page.getByRole("combobox", { name: "Plan shown" })).toHaveValue("2");
  await expect(page.getByText("Access is out of date.")).toBeHidden();
});

test("pins work on a whole selection, and are there after a restart", async ({ app }) => {
  const { button, grid, show, solved, tab } = deskOf(app);
  await solved(await app.addScenario(generateScenario("small")));
  await show("Plan");
  await tab("Acquisitions").click();
  const cellOf = (row) => grid("Acquisitions").getByRole("row").nth(row).getByRole("gridcell").first();
  await cellOf(1).click();
  await cellOf(3).click({ modifiers: ["Shift"] });
  await button("Forbid the 3 selected").click();
  await expect.poll(() => app.call("runs.pinDrafts")).toHaveLength(1);
  await app.restart();
  await show("Plan");
  await expect(app.page.getByRole("region", { name: "Pins" })).toContainText("3 pins");
});
