// Times opening a stored plan and panning it, in the built application.
// Usage: node test/bench/plan-view.ts [PRESET or SCENARIO FILE]...
import { PRESET_NAMES } from "../../solver/geometry/examples/presets.ts";
import { launchApp } from "../e2e/support/app.ts";

const FRAMES = 120;
const WINDOWS = [
  [1280, 720],
  [1920, 1080],
];

/** Runs in the page: from the click on Plan to the frame after the timeline is drawn. */
async function timeOpening() {
  const frame = () => new Promise(requestAnimationFrame);
  const startedMs = performance.now();
  [...document.querySelectorAll("nav button")].find((button) => button.textContent.trim() === "Plan").click();
  while (!(document.querySelector("[aria-label^=Timeline] canvas")?.width > 300)) await frame();
  await frame();
  return performance.now() - startedMs;
}

/** Runs in the page: scrolls sideways once a frame, there and back, and returns the time between frames. */
async function timePanning(frames) {
  const canvas = document.querySelector("[aria-label^=Timeline] canvas");
  const intervalsMs = [];
  for (let frame = 0; frame < frames; frame++) {
    const startedMs = performance.now();
    canvas.dispatchEvent(new WheelEvent("wheel", { deltaX: frame < frames / 2 ? 4 : -4, cancelable: true }));
    await new Promise(requestAnimationFrame);
    intervalsMs.push(performance.now() - startedMs);
  }
  return intervalsMs.sort((a, b) => a - b);
}

async function measure(app, [width, height]) {
  // A new start, so that nothing is cached in the page.
  await app.restart();
  await app.resize(width, height);
  const { page } = app;
  await page.waitForLoadState("networkidle");
  const profiler = await page.context().newCDPSession(page);
  await profiler.send("Performance.enable");
  const cpuMs = async () =>
    1000 * (await profiler.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime").value;
  const withCpu = async (action) => {
    const before = await cpuMs();
    return [await action(), (await cpuMs()) - before];
  };

  const [openMs, openCpuMs] = await withCpu(() => page.evaluate(timeOpening));
  // Half the horizon is the most that can be both drawn and panned far.
  await page.getByRole("button", { name: "Zoom in (+)" }).click();
  await page.waitForTimeout(1000);
  const [intervalsMs, panCpuMs] = await withCpu(() => page.evaluate(timePanning, FRAMES));
  const tenths = (ms) => Number(ms.toFixed(1));
  return {
    window: `${width}×${height}`,
    "open ms": Math.round(openMs),
    "open CPU ms": Math.round(openCpuMs),
    "frame ms": tenths(intervalsMs[FRAMES / 2]),
    "95th percentile": tenths(intervalsMs[Math.floor(0.95 * FRAMES)]),
    "frame CPU ms": tenths(panCpuMs / FRAMES),
  };
}

const rows = [];
for (const source of process.argv.length > 2 ? process.argv.slice(2) : ["day-3", "ten-days", "fleet"]) {
  const app = await launchApp();
  try {
    const { name, latest } = PRESET_NAMES.includes(source)
      ? await app.call("library.createFromPreset", { preset: source })
      : await app.addScenario(source);
    const { id } = await app.call("runs.solve", { revisionId: latest.id, settings: { method: "scratch" } });
    const { images } = (await app.ended(id)).outcome;
    for (const size of WINDOWS) rows.push({ scenario: name, images, ...(await measure(app, size)) });
  } finally {
    await app.close();
  }
}
console.table(rows);
