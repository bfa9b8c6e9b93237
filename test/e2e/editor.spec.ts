import { at, contact, opportunity, request, scenarioOf, span } from "../support/scenarios.ts";
import { expect, test } from "./support/app.ts";
import { editorOf } from "./support/editor.ts";

const SCENARIO = scenarioOf({
  requests: [request("R1", { name: "Rome", deadline: at(900) }), request("R2", { name: "Oslo" }), request("R3")],
  opportunities: [opportunity("D1", "R1", 10, 20), opportunity("D2", "R2", 30, 40)],
  contacts: [contact("C1", 100, 200)],
});

async function openEditor(app) {
  await app.addScenario(SCENARIO);
  const editor = editorOf(app);
  await editor.button("Open in editor").click();
  await editor.row("R1").waitFor();
  const save = async () => {
    await editor.press("ControlOrMeta+s");
    await expect(app.page.getByText("Unsaved edits", { exact: true })).toBeHidden();
    return editor.stored();
  };
  return { ...editor, save };
}

test("edits tables by keyboard, paste and map, and points at faults", async ({ app }) => {
  const { page } = app;
  const { button, cell, checks, dialog, grid, paste, press, row, save, tab, type } = await openEditor(app);

  await test.step("one value goes to every selected row", async () => {
    await (await cell("R1", "Mode")).click();
    await press("Shift+ArrowDown");
    await type("sp\n");
    await expect(grid().getByText("SPOT")).toHaveCount(2);
    await (await cell("R1", "Size")).dragTo(await cell("R3", "Size"));
    await (await cell("R2", "Size")).click({ modifiers: ["ControlOrMeta"] });
    await type("20\n");
  });

  await test.step("unreadable text is refused, and a wrong value is marked until it is mended", async () => {
    const priority = await cell("R2", "Priority");
    await priority.click();
    await type("soon\n");
    await expect(page.getByRole("alert")).toContainText('"soon" is not a number');
    await press("Escape");
    await type("12\n");
    await expect(priority).toHaveAttribute("aria-invalid", "true");
    await button("Save").click();
    await expect(page.getByText("Correct the faults first")).toBeVisible();
    await tab("Contacts").click();
    await checks().getByText("Priority: must be at most 9").click();
    await expect(grid()).toBeFocused();
    await type("2\n");
    await expect(checks()).not.toContainText("Priority");
  });

  await test.step("a paste overwrites cells and adds rows", async () => {
    await (await cell("R3", "Name")).click();
    await paste("=1+1 <b>\tWIDE\t1,5\t-2\r\nLima\twide\t-12\t-77\r\n");
    await expect(row("R4")).toContainText("Lima");
  });

  await test.step("a click on the map adds a target", async () => {
    const map = page.getByRole("application");
    const { width, height } = await map.boundingBox();
    await map.click({ position: { x: 0.75 * width, y: height / 2 } });
    await expect(row("R5")).toHaveAttribute("aria-selected", "true");
    await type("Sea\n");
  });

  await test.step("a warning, a filter and a heading narrow and sort the rows", async () => {
    await checks().getByText("3 requests have no opportunity").click();
    await page.getByLabel("Filter: Requests").fill("longitude<0");
    await grid().getByRole("columnheader", { name: "Latitude" }).click();
    await expect(grid().locator("[role=gridcell]:first-child")).toHaveText(["R4", "R3"]);
    await button("Show all rows").click();
  });

  await test.step("a deletion says what goes with it, and can be undone", async () => {
    await tab("Satellites").click();
    await (await cell("S1", "Id")).click();
    await press("Delete");
    await expect(dialog()).toContainText("2 opportunities will be deleted too.");
    await dialog().getByRole("button", { name: "Delete" }).click();
    await expect(tab("Opportunities")).toHaveText("Opportunities 0");
    await button("Undo").click();
  });

  await test.step("an unavailable period moves with the horizon", async () => {
    await button("Add period").click();
    await page.getByTitle("Shift or resize the horizon").click();
    await button("A day later").click();
    await page.getByLabel("Move deadlines").check();
    await button("Apply").click();
    await expect(checks()).toContainText("2 opportunities are not wholly inside the horizon");
  });

  const saved = await save();
  expect(saved.horizon).toEqual(span(86_400, 87_400));
  expect(saved.satellites[0].unavailable).toEqual([span(86_400, 90_000)]);
  expect(saved.opportunities).toEqual(SCENARIO.opportunities);
  expect(saved.requests).toMatchObject([
    { mode: "SPOT", sizeMbit: 20, deadline: at(87_300) },
    { mode: "SPOT", sizeMbit: 10, priority: 2 },
    { name: "=1+1 <b>", sizeMbit: 20, target: { latDeg: 1.5, lonDeg: -2 } },
    { name: "Lima", mode: "WIDE" },
    { name: "Sea", target: { latDeg: expect.closeTo(0, -1), lonDeg: expect.closeTo(90, -1) } },
  ]);
});

test("keeps unsaved edits, even faulty ones, through a crash", async ({ app }) => {
  const { button, cell, checks, press, row, save, type } = await openEditor(app);
  await (await cell("R1", "Id")).click();
  await type("Eternal\n");
  await save();
  // The journal then has to go back past the saved revision.
  await press("ControlOrMeta+z");
  await (await cell("R2", "Value")).click();
  await type("-4\n");
  const [{ id: scenarioId }] = await app.call("library.list");
  await expect
    .poll(async () => (await app.call("library.draft", { scenarioId }))?.entries.join())
    .toContain('"value":-4');

  await app.restart({ kill: true });
  await button("Open in editor").click();
  await expect(row("R1")).toContainText("Rome");
  await expect(checks()).toContainText("R2 Value: must be above 0");
  await button("Discard").click();
  await expect(row("Eternal")).toBeVisible();
  await expect.poll(() => app.call("library.draft", { scenarioId })).toBeNull();
});
