import { readFileSync } from "node:fs";
import { expect, test } from "./support/app.ts";
import { editorOf } from "./support/editor.ts";

test("keeps scenarios, their revisions and a backup", async ({ app }) => {
  const { page } = app;
  const { button, cell, dialog, drop, grid, press, row, tab, type } = editorOf(app);
  const names = () => grid().locator("strong");
  const isStale = async (runId) => (await app.call("runs.get", { runId })).stale;

  await button(/Open an example/).click();
  const name = await cell("R1", "Name");
  const firstName = await name.innerText();
  const [{ latest }] = await app.call("library.list");
  const { id: runId } = await app.call("runs.solve", { revisionId: latest.id, settings: { method: "scratch" } });

  await test.step("a save makes a revision, and an old one can be viewed and restored", async () => {
    expect(await isStale(runId)).toBe(false);
    await name.click();
    await type("Edited");
    await press("ControlOrMeta+s");
    await button("Revision 2").click();
    await expect(dialog()).toContainText("Edit name of request R1");
    expect(await isStale(runId)).toBe(true);
    await button("View revision 1").click();
    await expect(grid()).toHaveAttribute("aria-readonly", "true");
    await expect(name).toHaveText(firstName);
    await button("Restore as the latest").click();
    await expect(button("Revision 3")).toBeVisible();
    await expect(grid()).toHaveAttribute("aria-readonly", "false");
    await expect(name).toHaveText(firstName);
  });

  await press("ControlOrMeta+1");
  await app.ended(runId);
  await expect(await cell("Example", "Runs")).toHaveText("1");
  const backup = await app.save(() => button("Back up library").click());

  await test.step("duplicate, rename, tag and search", async () => {
    await button("Duplicate").click();
    await expect(row("Example copy")).toHaveAttribute("aria-selected", "true");
    await button("Rename").click();
    await type("Winter\n");
    await page.getByLabel("Add a tag").fill("ice, urgent");
    await page.getByLabel("Add a tag").press("Enter");
    await page.getByLabel("Filter: Scenarios").fill("urgent");
    await expect(names()).toHaveText(["Winter"]);
    await page.getByLabel("Filter: Scenarios").clear();
  });

  await test.step("export, archive, drop the file back in, and restore", async () => {
    const exported = readFileSync(await app.save(() => button("Export to a file").click()), "utf8");
    await button("Archive").click();
    await expect(names()).toHaveText(["Example"]);
    await drop("broken.json", "{");
    await expect(page.getByRole("alert").last()).toContainText("broken.json");
    await drop("winter.json", exported);
    await expect(names()).toHaveText(["Winter", "Example"]);
    await tab("Archive").click();
    await row("Winter").click();
    await button("Restore").click();
    await expect(tab("Scenarios")).toHaveText("Scenarios 3");
  });

  await test.step("a backup replaces the library", async () => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Restore backup").click()]);
    await chooser.setFiles(backup);
    await button("Replace library").click();
    await expect(page.getByText(/The backup is restored.*before-restore/)).toBeVisible();
    await expect(tab("Scenarios")).toHaveText("Scenarios 1");
    await expect(page.getByRole("list", { name: "Revisions" }).getByRole("listitem")).toHaveCount(3);
  });
});
