// Times what a planner does in the editor, in the built application.
// Usage: node test/bench/editor.ts [PRESET or SCENARIO FILE]...
import { PRESET_NAMES } from "../../solver/geometry/examples/presets.ts";
import { launchApp } from "../e2e/support/app.ts";
import { editorOf } from "../e2e/support/editor.ts";

const FRAMES = 120;
/** Long enough for the warnings, which wait for a pause, to count towards the edit that caused them. */
const SETTLE_MS = 600;

/** The CPU time of the page's longest task during `action`: the longest freeze, whatever else the machine is doing. */
async function longestTaskMs(profiler, action) {
  const events = [];
  const collect = ({ value }) => events.push(...value);
  profiler.on("Tracing.dataCollected", collect);
  await profiler.send("Tracing.start", {
    traceConfig: { includedCategories: ["toplevel"], excludedCategories: ["*"] },
  });
  await action();
  // A task that is still going on would have no length in the trace.
  await profiler.send("Runtime.evaluate", { expression: "" });
  await Promise.all([
    new Promise((done) => profiler.once("Tracing.tracingComplete", done)),
    profiler.send("Tracing.end"),
  ]);
  profiler.off("Tracing.dataCollected", collect);
  const main = events.find(({ args }) => args?.name === "CrRendererMain");
  const tasks = events.filter(({ pid, tid }) => pid === main.pid && tid === main.tid);
  return tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur), 0) / 1000;
}

/** Runs in the page: scrolls a table by three rows, or pans the map, once a frame. */
async function moveEachFrame(element, frames) {
  for (let frame = 0; frame < frames; frame++) {
    if (element.role === "grid") element.scrollTop += 78;
    else element.dispatchEvent(new KeyboardEvent("keydown", { key: frame % 2 ? "ArrowLeft" : "ArrowRight" }));
    await new Promise(requestAnimationFrame);
  }
}

/** Each action has a name, and may have a preparation that is not timed and a number of frames. */
function actionsOn(app) {
  const { page } = app;
  const { button, paste, press, tab, type } = editorOf(app);
  const [grid, map] = [page.locator(".grid-scroller"), page.getByRole("application")];
  const cell = (column) => grid.locator(".grid-body > :nth-child(9) > *").nth(column);
  const eachFrame = (element) => ({ frames: FRAMES, run: () => element.evaluate(moveEachFrame, FRAMES) });
  const sortBy = (heading) => ({ run: () => grid.locator(".grid-header > *", { hasText: heading }).click() });
  const filterBy = (text) => ({ run: () => page.locator("input[type=search]").fill(text) });
  const typeIn = (column, text, keys) => ({
    async prepare() {
      await page.locator("input[type=search]").clear();
      await cell(column).click();
      for (const key of keys ?? []) await press(key);
      await type(text);
    },
    run: () => press("Enter"),
  });
  return {
    "open the scenario": {
      run: () =>
        button("Open in editor")
          .click()
          .then(() => cell(0).waitFor()),
    },
    "scroll the requests, each frame": eachFrame(grid),
    "pan the map, each frame": eachFrame(map),
    "sort the requests by name": sortBy("Name"),
    "filter the requests": filterBy("san"),
    "edit a request": typeIn(5, "77"),
    undo: { run: () => press("ControlOrMeta+z") },
    "edit every request at once": typeIn(6, "2", ["Control+ArrowUp", "Control+Shift+ArrowDown"]),
    "paste 1,000 requests": {
      prepare: () => cell(1).click(),
      run: () => paste("Pasted\tSTRIPMAP\t45.5\t9.25\n".repeat(1000)),
    },
    "show the opportunities": { run: () => tab("Opportunities").click() },
    "scroll the opportunities, each frame": eachFrame(grid),
    "sort the opportunities by request": sortBy("Request"),
    "filter the opportunities": filterBy("r12"),
    "filter the opportunities by a time": filterBy("12:30"),
    "edit an opportunity": typeIn(6, "33.3"),
    "compute access": {
      prepare: () => button(/^Compute access/).click(),
      async run() {
        await button("Compute").click();
        await page.getByText("The scenario now has").waitFor({ timeout: 600_000 });
        await press("Escape");
      },
    },
    save: { run: () => press("ControlOrMeta+s").then(() => page.getByText("Saved as revision").waitFor()) },
  };
}

for (const source of process.argv.length > 2 ? process.argv.slice(2) : ["day-3", "fleet"]) {
  const app = await launchApp();
  try {
    const { page } = app;
    await app.resize(1280, 720);
    if (PRESET_NAMES.includes(source)) await app.call("library.createFromPreset", { preset: source });
    else await app.addScenario(source);
    const profiler = await page.context().newCDPSession(page);
    await profiler.send("Performance.enable", { timeDomain: "threadTicks" });
    const metric = async (wanted) =>
      (await profiler.send("Performance.getMetrics")).metrics.find(({ name }) => name === wanted).value;

    const table = {};
    for (const [name, { prepare, run, frames = 1 }] of Object.entries(actionsOn(app))) {
      await prepare?.();
      await page.waitForTimeout(SETTLE_MS);
      const beforeS = await metric("TaskDuration");
      const longestMs = await longestTaskMs(profiler, () => run().then(() => page.waitForTimeout(SETTLE_MS)));
      const cpuMs = (1000 * ((await metric("TaskDuration")) - beforeS)) / frames;
      table[name] = { "page CPU ms": Math.round(cpuMs), "longest task ms": Math.round(longestMs) };
    }
    console.log(`${source}: ${Math.round((await metric("JSHeapUsedSize")) / 2 ** 20)} MB of heap at the end`);
    console.table(table);
  } finally {
    await app.close();
  }
}
