import { checkPlan } from "../../solver/rules/check.ts";
import { expect, test } from "./support/app.ts";
import { editorOf } from "./support/editor.ts";

const ORBITS = `RADAR A
1 90001U 20001A   20100.50000000  .00000000  00000-0  00000-0 0  999
2 90001  97.9000 120.0000 0001000  90.0000 270.0000 14.82150000    1
RADAR B
1 90002U 20001B   20100.50000000  .00000000  00000-0  00000-0 0  999
2 90002  97.9000 120.0000 0001000  90.0000  90.0000 14.82150000    1
`;
const STATIONS = "Station,Latitude,Longitude,Mask\nMatera,40.65,16.70,5\nKiruna,67.86,20.96,5\n";
const TARGETS = `Name;Latitude;lng;Mode;Value
Oslo;59,91;10,75;spotlight;3
Nuuk;64,18;-51,72;stripmap;2
Ushuaia;-54,8;-68,3;stripmap;1
`;

test("goes from an empty library and a planner's own files to a plan", async ({ app }) => {
  const { page } = app;
  const { button, cell, checks, dialog, drop, press, stored, tab, type } = editorOf(app);
  const nextStep = page.locator("[aria-current=step]");

  await button(/Start from your own data/).click();
  await page.getByLabel("Name").fill("Arctic");
  await button("Create").click();

  await expect(nextStep).toContainText("orbits");
  await nextStep.click();
  await page
    .getByLabel("File to import")
    .setInputFiles({ name: "radar.tle", mimeType: "text/plain", buffer: Buffer.from(ORBITS) });
  await button("Import").click();
  await expect(checks()).toContainText("2 satellites have elements over 3 days old");

  await expect(nextStep).toContainText("stations");
  await drop("stations.csv", STATIONS);
  await button("Import").click();
  await expect(nextStep).toContainText("targets");
  await drop("targets.csv", TARGETS);
  await button("Import").click();

  await expect(nextStep).toContainText("Compute access");
  await nextStep.click();
  await button("move the horizon to the newest elements").click();
  await button("Compute").click();
  await expect(dialog()).toBeHidden();
  await expect(nextStep).toBeHidden();
  await expect(checks()).toContainText("No faults and no warnings");

  await tab("Requests").click();
  const latitude = await cell("Oslo", "Latitude");
  await latitude.click();
  await type("10\n");
  await expect(checks()).toContainText("The geometry has changed");
  await press("ControlOrMeta+z");
  await expect(latitude).toHaveText("59.9100");
  await expect(checks()).toContainText("No faults and no warnings");

  await button("Plan it").click();
  await expect.poll(() => app.call("runs.list")).toHaveLength(1);
  const [{ id: runId }] = await app.call("runs.list");
  await app.ended(runId);
  const [scenario, plan] = [await stored(), JSON.parse(await app.call("runs.planText", { runId }))];
  expect(scenario).toMatchObject({ name: "Arctic", horizon: { start: "2020-04-09T00:00:00.000Z" } });
  expect(checkPlan(scenario, plan)).toMatchObject({ valid: true, value: 6 });
  expect(plan.downlinks.length).toBeGreaterThan(0);
});
