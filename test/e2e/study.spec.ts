import { readFileSync } from "node:fs";
import { randomScenario } from "../support/scenarios.ts";
import { expect, test } from "./support/app.ts";

test("a study fills the paper's tables, stops, survives a restart and saves", async ({ app }) => {
  await app.addScenario(randomScenario(3, { requests: 30 }));
  await expect(app.page.getByRole("gridcell", { name: "random-3" })).toBeVisible();
  const openStudy = () => app.page.keyboard.press("Control+9");
  const button = (name) => app.page.getByRole("button", { name });
  const figures = (title) => app.page.getByRole("region", { name: title }).getByRole("button");
  await openStudy();
  await expect(app.page.getByRole("region", { name: "Table 1" }).getByRole("cell").first()).toHaveText("30");

  await app.page.getByLabel("Time limit").fill("0");
  await expect(button("Run the study")).toBeDisabled();
  await app.page.getByLabel("Time limit").fill("2");
  await button("Run the study").click();
  await expect(button("Stop the study")).toBeVisible();
  await expect(button("Run the study")).toBeVisible({ timeout: 120_000 });
  const bounds = (await figures("Table 2").allTextContents()).map(Number);
  const values = (await figures("Table 4").allTextContents()).map(Number);
  expect([bounds.length, values.length]).toEqual([4, 2]);
  expect(Math.min(...bounds)).toBeGreaterThanOrEqual(Math.max(...values));

  await button("Run the study").click();
  await button("Stop the study").click();
  await expect(button("Run the study")).toBeVisible({ timeout: 60_000 });
  expect((await app.call("runs.list"))[0].status).toBe("cancelled");
  const shown = (await figures("Table 3").allTextContents()).map(Number);

  await app.restart();
  await openStudy();
  await expect(figures("Table 3")).toHaveCount(3);
  const { table3 } = JSON.parse(readFileSync(await app.save(() => button("Save as JSON").click()), "utf8"));
  expect([table3[0].peak, table3[0].peakZ2, table3[0].peakZ3]).toEqual(
    shown.map((figure) => expect.closeTo(figure, 1)),
  );
});
