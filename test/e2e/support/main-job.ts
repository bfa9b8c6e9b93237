import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { checkPlan } from "../../../solver/rules/check.ts";
import { randomScenario } from "../../support/scenarios.ts";

/** Import, run both methods, compare, restart, find the runs in the history, and save a plan: all by the page. */
export async function doMainJob(app) {
  const scenario = randomScenario(5, { requests: 120, horizonS: 2000, priorities: false });
  const file = join(app.folder, "scenario.json");
  writeFileSync(file, JSON.stringify(scenario));
  const button = (name) => app.page.getByRole("button", { name, exact: true });
  const show = (name) => app.page.getByRole("navigation").getByRole("button", { name }).click();

  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), button("Open file").click()]);
  await chooser.setFiles(file);
  await expect(app.page.getByText(`Added ${scenario.name} to the library`)).toBeVisible();

  await show("Compare");
  await button("Guided against from scratch").first().click();
  await expect(app.page.getByRole("img", { name: /Bars of value/ })).toBeVisible();
  const runs = await app.call("runs.list");
  expect(runs.map(({ settings }) => settings.method).sort()).toEqual(["guided", "scratch"]);
  const values = app.page.getByRole("table", { name: "Results side by side" }).getByRole("row", { name: /^Value/ });
  for (const { outcome } of runs) await expect(values.first()).toContainText(String(outcome.value));

  await app.restart();
  await show("History");
  const rows = app.page.getByRole("grid", { name: "Runs" }).getByRole("row").filter({ hasText: scenario.name });
  await expect(rows).toContainText(runs.map(({ outcome }) => String(outcome.value)));

  const plan = JSON.parse(readFileSync(await app.save(() => button("Save plan").click()), "utf8"));
  expect(plan.method).toBe(runs[0].settings.method);
  expect(plan.value).toBeGreaterThan(0);
  expect(checkPlan(scenario, plan)).toMatchObject({ valid: true, value: runs[0].outcome.value });
}
