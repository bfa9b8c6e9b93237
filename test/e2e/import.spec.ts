import { STK_CSV, baseScenario } from "../support/imports.ts";
import { tle } from "../support/orbits.ts";
import { expect, test } from "./support/app.ts";
import { editorOf } from "./support/editor.ts";

test("the import dialog asks what a file leaves open, and applies it whole", async ({ app }) => {
  const { button, dialog, drop, press, stored } = editorOf(app);
  const field = (label) => dialog().getByLabel(label, { exact: true });
  const confirm = async (summary) => {
    await expect(dialog()).toContainText(summary);
    await button("Import").click();
    await expect(dialog()).toBeHidden();
  };
  await app.addScenario(baseScenario());
  await button("Open in editor").click();
  await button("Compute access").waitFor();

  await test.step("columns, a date order and a misspelt mode", async () => {
    await drop("targets.csv", "name;Breite;lon;mode;due\nBern;46,9;7,4;SPOT;02/01/2026 10:00\nOslo;59,9;10,7;Strip;\n");
    await expect(dialog()).toContainText("No column is known to hold lat");
    await field("Column for Latitude").selectOption("Breite");
    await button("Day first").click();
    await expect(field("Faulty rows")).toContainText(/line 3\s+mode: "Strip"/);
    await expect(button("Import")).toBeDisabled();
    await field("The mode that Strip stands for").selectOption("WIDE");
    await confirm("2 requests added");
  });

  await test.step("one satellite of a catalogue", async () => {
    const sets = Array.from({ length: 300 }, (_, index) => [
      `SAT-${index}`,
      ...tle({ number: String(80_000 + index) }),
    ]);
    await drop("catalogue.txt", sets.flat().join("\n"));
    await field("Filter: Satellites in the file").fill("SAT-250");
    await field("Import SAT-250").check();
    await confirm("1 satellite added");
  });

  await test.step("the sections of a report", async () => {
    await drop("access.csv", STK_CSV);
    await field("The satellite of all sections").fill("SAT-250");
    await field("The station of section 1").fill("G1");
    await field("The station of section 2").fill("G2");
    await confirm("3 contacts added");
  });

  await press("ControlOrMeta+s");
  await button("Revision 2").waitFor();
  expect(await stored()).toMatchObject({
    requests: [{ deadline: "2026-01-02T10:00:00.000Z", target: { latDeg: 46.9, lonDeg: 7.4 } }, { mode: "WIDE" }],
    satellites: [{ id: "S1" }, { id: "S2" }, { id: "SAT-250" }],
    contacts: ["G1", "G1", "G2"].map((station) => ({ satellite: "SAT-250", station })),
  });
});
