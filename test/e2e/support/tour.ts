import { expect } from "@playwright/test";
import { deskOf } from "./desk.ts";

const VIEWS = ["Library", "Editor", "Run", "Plan", "History", "Compare", "What if", "Campaign"];

/** From an empty library, goes through every view and its main dialogs with a preset, calling `visit(name)` at each. */
export async function tour(app, preset, visit) {
  const { page } = app;
  const { button, grid, press, radio, show, solved, tab, timeline } = deskOf(app);
  const stop = async (name) => {
    await expect(page.locator("main .spin")).toHaveCount(0, { timeout: 120_000 });
    await visit(name);
  };
  const dialog = async (name, open) => {
    await open();
    await page.locator("dialog[open]").waitFor();
    await stop(name);
    await press("Escape");
  };

  for (const view of VIEWS) {
    await show(view);
    await stop(`empty ${view}`);
  }
  await dialog("shortcuts", () => press("Shift+F1"));
  await dialog("manual", () => press("F1"));
  await dialog("new scenario", () => press("ControlOrMeta+n"));

  const entry = await app.call("library.createFromPreset", { preset });
  await solved(entry);
  await app.ended(
    (await app.call("runs.bound", { revisionId: entry.latest.id, settings: { relaxation: "peak", timeLimitS: 1 } })).id,
  );
  await show("Run");
  await radio("Bound only").check();
  await stop("bound");
  await radio("Best").check();
  await page.getByLabel("Time limit").fill("2");
  await solved(entry, { method: "best", timeLimitS: 2 });
  await stop("run");
  await show("Library");
  await stop("library");

  await show("Editor");
  await grid("Requests").waitFor();
  await stop("editor requests");
  await tab("Satellites").click();
  await grid("Satellites").getByRole("gridcell").first().click();
  await stop("editor satellite");
  await dialog("compute access", () => button(/Compute access/).click());
  await dialog("horizon", () => page.getByTitle("Shift or resize the horizon").click());
  await tab("Requests").click();
  await dialog("import", async () => {
    await button(/^Import/)
      .first()
      .click();
    const buffer = Buffer.from("Name,Latitude,Longitude,Mode\nOslo,59.91,10.75,spotlight\nNowhere,99,0,spotlight\n");
    await page.getByLabel("File to import").setInputFiles({ name: "targets.csv", mimeType: "text/csv", buffer });
    await page
      .getByRole("dialog")
      .getByText(/line 3|^3$/i)
      .first()
      .waitFor();
  });

  await show("Plan");
  await timeline().focus();
  await press("n");
  await stop("plan");
  for (const name of ["Map", "Downlinks"]) {
    // A large window shows the map without a tab.
    if (await tab(name).isVisible()) await tab(name).click();
    await stop(`plan ${name}`);
  }
  await tab("Why not?").click();
  await stop("why not");
  await grid("Requests left out").getByRole("gridcell").first().click();
  await button(/^Require request/)
    .first()
    .click();
  await stop("why not one request");
  await button("Revert").click();
  await dialog("export", () => button("Export…").click());
  await button("Approve…").click();
  await page.getByLabel("Your name").fill("Duty planner");
  await stop("approve");
  await page.getByLabel("Your name").press("Enter");
  await button("Withdraw…").waitFor();

  await dialog("continue", () => button("Next plan…").click());
  await button("Replan…").click();
  await tab("Outages").click();
  await button("Add outage").click();
  await stop("replan");
  await button("Plan it").click();
  await grid("Changes").waitFor();
  await stop("replanned");
  await show("Campaign");
  await dialog("quote", () => button("Quote…").click());
  for (const name of ["Today", "Service report", "Periods", "Approvals", "Orders"]) {
    await tab(name).click();
    await stop(`campaign ${name}`);
  }
  await grid("Orders of the campaign").getByRole("gridcell").first().click();
  await stop("campaign order");
  await dialog("amend", () => button("Amend…").click());
  await show("Editor");
  await dialog("starting state", () => button("Starting state…").click());
  await tab("Stations").click();
  await grid("Stations").getByRole("gridcell").first().click();
  await stop("editor station");
  await show("Plan");

  await page.getByTitle("Compare with another run").click();
  await timeline().waitFor();
  await stop("compare");
  await button("Method study").click();
  await stop("study");
  await show("What if");
  await button("Add a case…").click();
  await stop("add a case");
  await page.getByLabel("Change").selectOption("Scale a limit");
  await page.getByLabel(/^Sweep/).check();
  await page.getByLabel("Steps", { exact: true }).fill("2");
  await page.getByLabel("Time for each case").fill("1");
  await button("Plan it").click();
  await grid("Cases").waitFor();
  await button("Stop").waitFor({ state: "hidden" });
  await stop("what if");
  await show("History");
  await stop("history");
  await grid("Runs").getByRole("row").last().getByRole("gridcell").first().click();
  await dialog("confirmation", () => button("Delete").click());
}
