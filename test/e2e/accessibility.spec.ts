import axe from "axe-core";
import { expect, test } from "./support/app.ts";
import { tour } from "./support/tour.ts";

test("axe finds nothing serious in any view, in either theme", async ({ app }) => {
  test.slow();
  const { page } = app;
  await app.resize(1280, 720);
  await page.evaluate(axe.source);
  const findings = [];

  async function check(place, options) {
    const { violations, passes } = await page.evaluate((chosen) => window.axe.run(chosen), options);
    const theme = await page.locator("html").getAttribute("data-theme");
    expect(passes.length + violations.length, `rules that applied to ${place}`).toBeGreaterThan(0);
    for (const { id, impact, nodes } of violations)
      if (impact === "serious" || impact === "critical")
        findings.push(`${place}, ${theme}: ${id} at ${nodes[0].target}. ${nodes[0].failureSummary}`);
    return theme;
  }

  await tour(app, "small", async (place) => {
    const theme = await check(place, {});
    // A theme changes the colours and nothing else.
    await page.keyboard.press("ControlOrMeta+Shift+L");
    expect(await check(place, { runOnly: ["color-contrast", "link-in-text-block"] })).not.toBe(theme);
  });
  expect(findings).toEqual([]);
});
