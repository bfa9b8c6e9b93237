// Takes pictures of the built application.
// Usage: node test/e2e/screenshots.ts           the README's picture, as docs/images/plan.png
//        node test/e2e/screenshots.ts FOLDER    every view, in both themes and two sizes, for a review
import { launchApp } from "./support/app.ts";
import { deskOf } from "./support/desk.ts";
import { tour } from "./support/tour.ts";

const REDRAW_MS = 600;

async function picture([width, height], compose) {
  const app = await launchApp();
  try {
    await app.resize(width, height);
    await compose(app, async (path) => {
      await app.page.waitForTimeout(REDRAW_MS);
      await app.page.screenshot({ path });
    });
  } finally {
    await app.close();
  }
}

const [folder] = process.argv.slice(2);
if (folder) {
  for (const size of [
    [1280, 720],
    [1680, 1000],
  ])
    await picture(size, (app, save) =>
      tour(app, "operations", async (place) => {
        for (const theme of ["dark", "light"]) {
          await save(`${folder}/${size[0]} ${place} ${theme}.png`);
          await app.page.keyboard.press("ControlOrMeta+Shift+L");
        }
      }),
    );
} else {
  await picture([1680, 1000], async (app, save) => {
    const { press, show, solved, timeline } = deskOf(app);
    // In the history, the end of a run raises no message to cover the picture.
    await show("History");
    await solved(await app.call("library.createFromPreset", { preset: "weighted" }), { timeLimitS: 30 });
    await show("Plan");
    await timeline().focus();
    await press("+", ..."n".repeat(40));
    await timeline().blur();
    await save("docs/images/plan.png");
  });
}
