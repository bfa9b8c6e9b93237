import { readFileSync } from "node:fs";
import { formatNumber } from "../../solver/model/text/format.ts";
import { checkPlan } from "../../solver/rules/check.ts";
import { randomScenario } from "../support/scenarios.ts";
import { expect, test } from "./support/app.ts";
import { deskOf } from "./support/desk.ts";

test("runs are watched live, queued, cancelled, and stopped with their best plan kept", async ({ app }) => {
  const { page } = app;
  const { button, group, press, radio, show } = deskOf(app);
  // Crowded enough that the gap stays open.
  const scenario = randomScenario(5, { requests: 150, horizonS: 600 });
  await app.addScenario(scenario);
  await show("Run");

  await page.getByLabel("Time limit").fill("0");
  await expect(page.getByRole("alert")).toContainText("above 0");
  await expect(button("Start run")).toBeDisabled();
  await page.getByLabel("Time limit").fill("900");
  await page.getByLabel("Threads").fill("1");
  await press("ControlOrMeta+Enter");
  await expect(group("Gap")).toContainText("%");
  await expect(page.getByRole("img", { name: /Proven bound, Value/ })).toBeVisible();

  await radio("From scratch").check();
  await button("Queue run").click();
  await expect(page.getByText("1 run ahead of it")).toBeVisible();
  await button("Cancel").click();
  await radio("Guided").check();
  await button("Queue run").click();
  await button("Run 1 · Best").click();
  await button("Stop").click();
  const plan = JSON.parse(readFileSync(await app.save(() => button("Save plan").click()), "utf8"));
  expect(plan.value).toBeGreaterThan(0);
  expect(checkPlan(scenario, plan).valid).toBe(true);
  await expect(group("Value by priority")).toContainText(
    plan.priorityBounds.map(({ value }) => formatNumber(value)).join(" / "),
  );

  const guided = await app.ended(3);
  await button("Run 3 · Guided").click();
  await expect(group("First estimate")).toContainText(formatNumber(guided.outcome.almostFeasibleValue));

  await radio("Bound only").check();
  await page.getByLabel("Relaxation").selectOption("peak");
  await page.getByLabel("Trains of orbits").fill("2");
  await page.getByLabel("Iterations").fill("5");
  await button("Start run").click();
  await expect(page.getByText(/The labelling was .* labels made/)).toBeVisible();
  await expect(group("Simplified lower bound")).toContainText("not a plan");
  const runs = await app.call("runs.list");
  expect(runs.map(({ status }) => status)).toEqual(["finished", "finished", "cancelled", "stopped"]);
  expect(runs[0].settings).toEqual({ relaxation: "peak", trains: 2, iterations: 5, threads: 1 });
});

test("the history filters, annotates, repeats, compares and deletes runs", async ({ app }) => {
  const { page } = app;
  const { button, grid, group, select, show, solved, tab, table } = deskOf(app);
  const scenario = randomScenario(5, { requests: 120, horizonS: 2000 });
  const entry = await app.addScenario(scenario);
  const rows = () => grid("Runs").getByRole("row").filter({ hasText: scenario.name });
  const planOf = async (runId) => JSON.parse(await app.call("runs.planText", { runId }));
  const first = await solved(entry);
  const forbidRequests = (await planOf(first.id)).acquisitions.slice(0, 5).map(({ request }) => request);
  const pinned = await solved(entry, { method: "best", iterations: 20, threads: 1, pins: { forbidRequests } });
  await app.call("library.save", { scenarioId: entry.id, text: JSON.stringify({ ...scenario, contacts: [] }) });
  await show("History");

  await expect(rows()).toContainText([/Stale.*Best.*5 pins/, /Stale.*From scratch/]);
  await expect(
    page.getByText(`No plan that honours them can exceed ${formatNumber(pinned.outcome.pinnedUpperBound)}`),
  ).toBeVisible();
  await page.getByLabel("Note").fill("=1+1 <b>night shift");
  await page.getByLabel("Filter: Runs").fill("night");
  await expect(rows()).toHaveText([/=1\+1 <b>night shift/]);
  await page.getByLabel("Filter: Runs").clear();
  await select("Method").selectOption("From scratch");
  await rows().click();
  await button("Run on the latest revision").click();
  await expect(rows()).toHaveCount(2);
  expect(await app.ended(3)).toMatchObject({ revisionNumber: 2, settings: first.settings });

  await rows().first().click();
  await button("Delete").click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
  await expect(rows()).toHaveCount(1);
  await select("Method").selectOption("All methods");
  await rows().first().click();
  await rows()
    .last()
    .click({ modifiers: ["Shift"] });
  await button("Compare two runs").click();

  const [a, b] = [await planOf(first.id), await planOf(pinned.id)];
  const [inA, inB] = [a, b].map(
    ({ acquisitions }) => new Map(acquisitions.map((row) => [row.request, row.opportunity])),
  );
  const count = (taken, holds) => [...taken.keys()].filter(holds).length;
  await expect(tab("Gained")).toHaveText(`Gained in B ${count(inB, (id) => !inA.has(id))}`);
  await expect(tab("Lost")).toHaveText(`Lost in B ${count(inA, (id) => !inB.has(id))}`);
  await expect(tab("Moved")).toHaveText(`Moved ${count(inA, (id) => inB.has(id) && inB.get(id) !== inA.get(id))}`);
  await expect(group("As a share of A")).toContainText(Math.abs((100 * (b.value - a.value)) / a.value).toFixed(2));
  const { value, upperBound } = a.priorityBounds.find((row) => row.upperBound > row.value);
  await expect(table("Results side by side").getByRole("row", { name: "Proven gap" })).toContainText(
    (100 * (1 - value / upperBound)).toFixed(2),
  );
});
