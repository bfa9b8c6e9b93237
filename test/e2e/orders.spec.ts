import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, test } from "./support/app.ts";
import { deskOf } from "./support/desk.ts";
import { editorOf } from "./support/editor.ts";
import { ISLAND_KML, ORDER_BOOK, emptyFleet } from "./support/orders.ts";

test("a spreadsheet and a KML become an approved plan with footprints", async ({ app }) => {
  const { page } = app;
  const { button, dialog, drop, row } = editorOf(app);
  const { grid, group } = deskOf(app);
  const confirm = async (summary) => {
    await expect(dialog()).toContainText(summary);
    await button("Import").click();
    await expect(dialog()).toBeHidden();
  };
  await app.addScenario(emptyFleet());
  await button("Open in editor").click();
  await button("Compute access").waitFor();

  await drop("orders.xlsx", ORDER_BOOK);
  await expect(dialog()).toContainText('"Polarisation" may bear on');
  await button("Leave out").click();
  await page.getByLabel("The priority that High stands for").selectOption("1");
  await expect(dialog()).toContainText("1 faulty row");
  await page.getByLabel("Skip faulty rows").check();
  await confirm("3 orders added");

  await test.step("the next file with these headings needs no choices, and replaces its earlier self", async () => {
    await drop("orders again.xlsx", ORDER_BOOK);
    await expect(dialog()).toContainText("as for the last file");
    await page.getByLabel("Skip faulty rows").check();
    await confirm("3 orders replaced");
  });

  await drop("island.kml", ISLAND_KML);
  await expect(dialog()).toContainText("1 order has no priority");
  await button("Priority 2").click();
  await confirm("1 order added");
  await expect(row("Island")).toBeVisible();

  await button("Plan it").click();
  await button("Compute and plan").click();
  await page.getByRole("main", { name: "Plan" }).getByRole("tab", { name: "Orders" }).click();
  await expect(grid("Orders").getByRole("row", { name: /Island/ })).toContainText(/(99\.\d|100(\.0)?)\s% covered/);
  await expect(grid("Orders").getByRole("row", { name: /Volcano/ })).toContainText("planned");

  await button("Approve…").click();
  await page.getByLabel("Your name").fill("Duty planner");
  await page.getByLabel("Your name").press("Enter");
  await expect(group("Approval")).toContainText("Approved");
  await button("Export…").click();
  const files = unzipSync(readFileSync(await app.save(() => button("Export").click())));
  const [, geoJson] = Object.entries(files).find(([name]) => name.endsWith(".geojson"));
  const features = JSON.parse(Buffer.from(geoJson)).features.map(({ properties }) => properties);
  expect(features.filter(({ kind, order }) => kind === "footprint" && order === "O1").length).toBeGreaterThan(2);
  expect(features.find(({ kind, request }) => kind === "acquisition" && request === "A-1")).toMatchObject({
    side: "right",
    pass: "ascending",
  });
});
