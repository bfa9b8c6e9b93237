// What a planner meets in a week at the console.
import { blankScenario } from "../../solver/editing/blank.ts";
import { randomScenario, request, scenarioOf, span } from "../support/scenarios.ts";
import { expect, test } from "./support/app.ts";
import { deskOf } from "./support/desk.ts";
import { editorOf } from "./support/editor.ts";

const longIds = (count) => Array.from({ length: count }, (_, index) => request(`ORD-2026-${10_000 + index}`));

test("the views share one scenario, the limits are ranked, and settings outlast a restart", async ({ app }) => {
  const { page } = app;
  const { button, grid, press, select, show, solved } = deskOf(app);
  await solved(await app.addScenario({ ...randomScenario(1), name: "First" }), { iterations: 2, threads: 1 });
  await app.addScenario({ ...blankScenario("Second", span(0, 1000)) });
  await page.getByRole("row", { name: /Second/ }).click();
  await show("Plan");
  await expect(page.getByText("No plan yet")).toBeVisible();
  await show("History");
  await grid("Runs").getByRole("row").last().click();
  await page.getByRole("main").getByRole("button", { name: "Open plan" }).click();
  await show("Editor");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("First");

  await show("What if");
  await button("What limits this plan?").click();
  await expect(grid("Cases").getByRole("row", { name: /Memory × 2.*gain/ })).toBeVisible();
  await button("About the range").click();
  await button("More in the manual").click();
  await expect(page.getByRole("article")).toContainText("sarplan what-if");
  await press("Escape");

  await show("Run");
  await expect(select("Scenario")).toHaveValue("1");
  await page.getByLabel("Time limit").fill("42");
  await expect.poll(async () => (await app.call("app.preferences")).runSettings?.timeLimitS).toBe(42);
  await app.restart();
  await show("Run");
  await expect(app.page.getByLabel("Time limit")).toHaveValue("42");
});

test.describe("in Electron", () => {
  test.use({ host: "electron" });

  test("the grid shows whole ids and a new row, the menu undoes, and closing keeps what is being typed", async ({
    app,
  }) => {
    const { button, cell, row, type } = editorOf(app);
    await app.addScenario(scenarioOf({ requests: longIds(900) }));
    await button("Open in editor").click();
    const id = await cell("ORD-2026-10000", "Id");
    expect(await id.evaluate(({ scrollWidth, clientWidth }) => scrollWidth <= clientWidth)).toBe(true);
    await app.page.getByLabel("Filter: Requests").fill("deadline<soon");
    await expect(app.page.getByRole("alert")).toContainText("is not a date");

    await button("Add request").click();
    await expect(row("R1")).toBeInViewport({ ratio: 0.3 });
    await app.session.electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById("edit.undo").click());
    await expect(row("R1")).toBeHidden();

    await app.page.getByLabel("Filter: Requests").fill("10899");
    await (await cell("ORD-2026-10899", "Name")).click();
    await type("Half typed");
    await app.restart();
    await button("Open in editor").click();
    await app.page.getByLabel("Filter: Requests").fill("half");
    await expect(row("Half typed")).toBeVisible();
  });
});

test.describe("in a browser", () => {
  test.use({ host: "loopback" });

  test("a save in one tab keeps another tab's unsaved edits, open or closed", async ({ app }) => {
    await app.addScenario(scenarioOf({ requests: longIds(3) }));
    const openTab = async () => {
      const page = await app.page.context().browser().newPage();
      await page.goto(app.page.url());
      const editor = editorOf({ page });
      await editor.button("Open in editor").click();
      await editor.row("ORD-2026-10000").waitFor();
      return { ...editor, page };
    };
    const tabs = [await openTab(), await openTab(), await openTab()];
    for (const [index, { cell, press, type }] of tabs.entries()) {
      await (await cell(`ORD-2026-1000${index}`, "Name")).click();
      await type(`Tab ${index}`);
      await press("Enter");
    }
    await expect.poll(async () => (await app.call("library.draft", { scenarioId: 1 }))?.entries.length).toBe(3);
    await tabs[2].page.close();
    const names = async () => (await editorOf(app).stored()).requests.map(({ name }) => name);

    await tabs[0].press("ControlOrMeta+s");
    await expect.poll(names).toEqual(["Tab 0", undefined, undefined]);
    for (const name of ["Tab 0", "Tab 1"]) await expect(tabs[1].row(name)).toBeVisible();
    await expect(tabs[0].row("Tab 2")).toBeVisible();
    await tabs[1].press("ControlOrMeta+s");
    await expect.poll(async () => (await names())[1]).toBe("Tab 1");
    await expect(tabs[0].row("Tab 2")).toBeVisible();
  });
});
