import { readFileSync } from "node:fs";
import { openPackage } from "../../solver/files/export/open-package.ts";
import { verifyPackage } from "../../solver/files/export/verify.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { hour, SPOTLIGHT, systemScenario } from "../support/campaigns.ts";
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
  await button("Approve").click();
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

async function addFiles(app, files) {
  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), deskOf(app).button("Add files…").click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, lines]) => ({
      name,
      mimeType: "text/csv",
      buffer: Buffer.from(lines.join("\n")),
    })),
  );
}

test("a desk's days: files in, plan, approve, replan for an outage, export, and follow an order", async ({ app }) => {
  const { page } = app;
  const { button, grid, group, show, tab } = deskOf(app);
  const dialog = page.getByRole("dialog");
  const book = [
    "Id,Customer,Mode,Lat,Lon,Price",
    `Rome,Ada,${SPOTLIGHT},41.9,12.5,5`,
    `Oslo,Bo,${SPOTLIGHT},59.9,10.7,3`,
  ];
  await app.addScenario(systemScenario());
  await show("Campaign");
  await button("Make the next plan").click();
  await addFiles(app, { "book.csv": book });
  await expect(group("book.csv")).toContainText("2 new, 0 amended");
  await button("Plan it").click();
  await approve(app);

  await button("Next plan…").click();
  await expect(dialog.getByLabel("From")).toHaveValue("2026-03-22 00:00:00");
  await addFiles(app, { "book.csv": book, "flown.csv": ["request,result", "NOBODY,failed"] });
  await expect(group("book.csv")).toContainText("0 new, 0 amended, 0 cancelled, 2 unchanged");
  await expect(group("flown.csv")).toContainText("NOBODY: there is no such order");
  await addFiles(app, { "flown.csv": ["request,result", "Rome,failed", "Oslo,OK"] });
  await expect(group("flown.csv")).toContainText("1 ok, 1 failed");
  await button("Plan it").click();
  await expect(page.getByRole("combobox", { name: "Plan shown" })).toHaveValue("2");
  await approve(app);

  await button("Replan…").click();
  await expect(dialog.getByLabel("From")).toHaveValue("2026-03-22 01:00:00");
  await tab("Outages").click();
  await button("Add outage").click();
  const [{ satellite }] = JSON.parse(await app.call("runs.planText", { runId: 2 })).acquisitions;
  await typeRow(app, satellite, "", "2026-03-23 00:00");
  await tab("Urgent orders").click();
  await button("Add order").click();
  await typeRow(app, "Flood", "", "Ada", SPOTLIGHT, "70", "25");
  await button("Plan it").click();
  await expect(grid("Changes")).toBeVisible();
  const changes = readFileSync(await app.save(() => button("Export changes").click()), "utf8");
  expect(changes).toMatch(/added,Flood,,1,Ada/);
  expect(changes).toMatch(new RegExp(`moved,Rome,.*,${satellite},2026-03-22T`));
  await approve(app);
  await button("Export…").click();
  await button("First 24 h").click();
  const zip = await app.save(() => button("Export").click());
  expect(verifyPackage(openPackage(zip))).toMatchObject({ valid: true, status: "APPROVED" });

  await show("Campaign");
  await expect(page.getByRole("region", { name: "In force" })).toContainText("Open run 3");
  await tab("Orders").click();
  await grid("Orders of the campaign").getByText("Oslo").click();
  const oslo = page.getByRole("region", { name: "Order Oslo" });
  await expect(oslo).toContainText("delivered");
  await oslo.getByRole("combobox").selectOption("It failed");
  await expect(oslo).toContainText("failed, and is not yet taken again");
  await button("Cancel order…").click();
  await button("Cancel the order").click();
  await expect(oslo).toContainText("cancelled");

  await button("Quote…").click();
  await dialog.getByLabel("Latitude").fill("48");
  await dialog.getByLabel("Longitude").fill("2");
  await button("Quote").click();
  await expect(dialog.getByRole("table", { name: "Quotes" })).toContainText("A valid plan");
  await button("Accept").click();
  await expect(grid("Orders of the campaign").getByRole("row")).toHaveCount(5);

  await tab("Service report").click();
  await page.getByRole("combobox", { name: "Customer" }).selectOption("Ada");
  const report = readFileSync(await app.save(() => button("Export HTML").click()), "utf8");
  expect([report.includes("Flood"), report.includes("Oslo")]).toEqual([true, false]);

  await button("Next plan…").click();
  await button("Edit first").click();
  await grid("Requests").waitFor();
  await show("Campaign");
  await tab("Periods").click();
  await button("Discard…").click();
  await button("Discard").click();
  await expect(grid("Periods").getByRole("row")).toHaveText([
    /Period/,
    /Replans run 2.*Approved.*2026-03-22 01:00 to 2026-03-23 12:00/,
    /Continues run 1.*Approved.*2026-03-22 00:00 to 2026-03-22 01:00/,
    /Nothing flown before.*Approved.*2026-03-21 00:00 to 2026-03-22 00:00/,
    /Nothing flown before/,
  ]);
});

test("a replan at noon moves nothing before a satellite's uplink", async ({ app }) => {
  const { page } = app;
  const { button, grid, tab } = deskOf(app);
  const example = generateScenario("agile-small");
  await quickPlan(app, { ...example, satellites: example.satellites.map((row) => ({ ...row, commandLeadS: 7200 })) });
  await approve(app);

  await button("Replan…").click();
  await page.getByRole("dialog").getByLabel("From").fill("2026-03-21 12:00");
  const rivals = example.orders
    .slice(10, 200)
    .map(({ target }, index) => `U${index},SPOTLIGHT,${target.latDeg},${target.lonDeg},500`);
  await addFiles(app, { "urgent.csv": ["id,mode,lat,lon,value", ...rivals] });
  await expect(page.getByRole("dialog")).toContainText("190 new");
  await button("Plan it").click();
  await expect(grid("Changes")).toBeVisible();
  await expect(page.getByRole("list", { name: "Legend" })).toContainText(/Eclipse.*Frozen/);

  const [before, after] = await Promise.all(
    [1, 2].map(async (runId) => JSON.parse(await app.call("runs.planText", { runId }))),
  );
  const { revisionId } = await app.call("runs.get", { runId: 2 });
  const { freezes, contacts } = JSON.parse(await app.call("library.revisionText", { revisionId }));
  const between = ({ acquisitions }, id, from, until) =>
    acquisitions
      .filter(({ satellite, start }) => satellite === id && start >= from && start < until)
      .map(({ request, start }) => [request, start]);
  for (const { id } of example.satellites) {
    const uplink = contacts.find(
      ({ satellite, station, start }) => satellite === id && ["KIRUNA", "TROLL"].includes(station) && start >= hour(14),
    );
    expect(Date.parse(freezes.find(({ satellite }) => satellite === id).until)).toBeCloseTo(Date.parse(uplink.end), -3);
    expect(between(after, id, hour(12), uplink.end)).toEqual(between(before, id, hour(12), uplink.end));
    expect(between(before, id, hour(12), uplink.end)).not.toEqual([]);
    expect(between(after, id, uplink.end, hour(24))).not.toEqual(between(before, id, uplink.end, hour(24)));
  }
  await tab("Acquisitions").click();
  await expect(grid("Acquisitions")).toContainText("Squint");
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
