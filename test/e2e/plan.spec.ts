import { formatNumber, formatTime } from "../../solver/model/text/format.ts";
import { spanOf } from "../../solver/model/time.ts";
import { activitiesOf } from "../../solver/rules/activities.ts";
import { randomScenario } from "../support/scenarios.ts";
import { expect, test } from "./support/app.ts";
import { deskOf } from "./support/desk.ts";

test("one range and one selection link the timeline, the curves, the map and the tables", async ({ app }) => {
  const { page } = app;
  const { button, grid, group, press, show, solved, tab, table, timeline } = deskOf(app);
  const scenario = randomScenario(5, { requests: 120, horizonS: 2000 });
  for (const request of scenario.requests) request.name = `<b>${request.id}</b>`;
  const run = await solved(await app.addScenario(scenario));
  const plan = JSON.parse(await app.call("runs.planText", { runId: run.id }));
  const satellites = activitiesOf(scenario, plan);
  const { takes, satellite } = satellites[0];
  const horizon = spanOf(scenario.horizon);
  const range = page.getByRole("timer", { name: "Time range" });
  await app.resize(1280, 720);
  await show("Plan");

  await test.step("the summary and the curves give the plan's figures", async () => {
    await expect(group("Value")).toContainText(formatNumber(plan.value));
    const limited = takes
      .concat(...satellites.slice(1).map((own) => own.takes))
      .filter(({ request }) => request.user === "U2");
    await expect(table("Service by user")).toContainText(`${limited.length} of ${scenario.users[1].maxImages} images`);
    await expect(group("Widefield time")).toContainText(`of ${satellite.profile.widefieldS} s`);
  });

  await test.step("a click on a bar selects its acquisition in the table", async () => {
    const take = takes.at(-1);
    const canvas = timeline().locator("canvas");
    const share = ((take.startMs + take.endMs) / 2 - horizon.startMs) / (horizon.endMs - horizon.startMs);
    const position = { x: share * (await canvas.boundingBox()).width, y: take.opportunity.side === "left" ? 40 : 66 };
    await canvas.hover({ position });
    await expect(page.getByRole("tooltip")).toContainText(take.request.name);
    await canvas.click({ position });
    await expect(group("Selection")).toContainText(`Taken by ${satellite.id} at ${formatTime(take.startMs)}`);
    await tab("Acquisitions").click();
    await expect(grid("Acquisitions").getByRole("row", { selected: true })).toContainText(take.request.name);
  });

  await test.step("the keyboard steps and zooms, and the table follows the range", async () => {
    await timeline().focus();
    await press("p");
    await expect(group("Selection")).toContainText(takes.at(-2).request.name);
    await press("0", "+");
    await expect(range).toContainText("00:08:20 to 2026-01-01 00:25:00");
    const [fromMs, toMs] = [horizon.startMs + 500_000, horizon.startMs + 1_500_000];
    const inRange = satellites
      .flatMap((own) => own.takes)
      .filter(({ startMs, endMs }) => endMs > fromMs && startMs < toMs);
    await expect(grid("Acquisitions")).toHaveAttribute("aria-rowcount", String(inRange.length + 1));
    await press("0");
    await expect(grid("Acquisitions")).toHaveAttribute("aria-rowcount", String(plan.acquisitions.length + 1));
    await expect(grid("Acquisitions").getByRole("row", { selected: true })).toBeInViewport();
    await press("+");
  });

  await test.step("a drag on a curve pans the timeline", async () => {
    await tab("Resources").click();
    const { x, y, width } = await group("Memory").boundingBox();
    await page.mouse.move(x + width - 50, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + 150, y + 20, { steps: 3 });
    await page.mouse.up();
    await expect(range).toContainText("00:16:40 to 2026-01-01 00:33:20");
    await button("Whole horizon (0)").click();
    await expect(range).toContainText("00:00:00 to");
  });

  await test.step("the theme and the style of dates outlast a restart", async () => {
    await press("ControlOrMeta+Shift+U", "ControlOrMeta+Shift+L");
    await expect.poll(() => app.call("app.preferences")).toMatchObject({ theme: "light", timeFormat: "day-of-year" });
    await app.restart();
    await show("Plan");
    await expect(app.page.getByRole("timer", { name: "Time range" })).toContainText("2026-001 00:00:00");
    await expect(app.page.locator("html")).toHaveAttribute("data-theme", "light");
  });
});

test("a target left out on the map leads to its reasons, and an empty plan opens too", async ({ app }) => {
  const { group, press, show, solved, tab } = deskOf(app);
  const scenario = { ...randomScenario(1), opportunities: [], contacts: [] };
  scenario.requests[0].target = { latDeg: 0, lonDeg: 0 };
  await solved(await app.addScenario(scenario));
  await app.resize(1280, 720);
  await show("Plan");
  await tab("Map").click();
  await app.page.getByRole("application", { name: /^Map/ }).click();
  await expect(group("Selection")).toContainText(`${scenario.requests[0].id}`);
  await expect(group("Selection")).toContainText("Left out");
  await expect(tab("Why not?")).toHaveAttribute("aria-selected", "true");
  await press("ControlOrMeta+5");
  await expect(app.page.getByRole("main", { name: "History" })).toBeFocused();
});
