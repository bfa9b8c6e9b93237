import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { randomBytes } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { electronBinary, sandboxFlags } from "../../solver/cli/desktop.ts";
import { randomScenario } from "../support/scenarios.ts";
import { expect, test } from "./support/app.ts";
import { ROOT, endProcess, firstLine, onPath } from "./support/hosts.ts";
import { soak } from "./support/soak.ts";

const launchAgain = (app) =>
  spawn(electronBinary(), [ROOT, ...sandboxFlags()], {
    env: { ...process.env, ...app.options.env, SARPLAN_HOME: app.home },
    stdio: ["ignore", "pipe", "ignore"],
  });

/** Starts a run that goes on until something ends it, and waits for its first stored plan. */
async function endlessRun(app) {
  const { latest } = await app.call("library.createFromPreset", { preset: "day-1" });
  const order = { revisionId: latest.id, settings: { timeLimitS: 1000, threads: 1 } };
  const { id: runId } = await app.call("runs.solve", order);
  await expect.poll(async () => (await app.call("runs.get", { runId })).hasPlan).toBe(true);
  return { runId, revisionId: latest.id };
}

async function expectNextRunToWork(app, revisionId) {
  const { id } = await app.call("runs.solve", { revisionId, settings: { method: "scratch" } });
  expect((await app.ended(id)).status).toBe("finished");
}

test("nothing acknowledged is lost when the app is killed at random moments", async ({ app }) => {
  await soak(app, { kills: 3, seed: 1 });
});

test("a run shows as interrupted after the app is killed, with its best plan", async ({ app }) => {
  const { runId, revisionId } = await endlessRun(app);
  await app.restart({ kill: true });
  expect(await app.call("runs.get", { runId })).toMatchObject({ status: "interrupted", hasPlan: true });
  await expectNextRunToWork(app, revisionId);
});

// In Electron a cap on the size of files would also hit Chromium's shared memory.
test.describe("on the loopback host", () => {
  test.use({ host: "loopback" });

  test("a write that the disk refuses gets a clear message, and works once there is room", async ({ app }) => {
    test.skip(!onPath("prlimit"), "There is no prlimit to cap the size of files.");
    const capFiles = (bytes) => execFileSync("prlimit", [`--pid=${app.session.process.pid}`, `--fsize=${bytes}:`]);
    const { id: scenarioId } = await app.addScenario(randomScenario(1));
    const before = await app.call("library.list");
    const text = JSON.stringify({ ...randomScenario(1), credit: randomBytes(700_000).toString("base64") });

    capFiles(500_000);
    await expect(app.call("library.save", { scenarioId, text })).rejects.toThrow(
      /disk .* is full.*Nothing was changed/,
    );
    expect(await app.call("library.list")).toEqual(before);
    capFiles("unlimited");
    expect((await app.call("library.save", { scenarioId, text })).latest.number).toBe(2);
  });
});

test.describe("in Electron", () => {
  test.use({ host: "electron" });

  test("the app outlives its solver process, and the run keeps its best plan", async ({ app }) => {
    const { runId, revisionId } = await endlessRun(app);
    await app.session.electron.evaluate(({ app: electron }) => {
      const solver = electron.getAppMetrics().find(({ name }) => name === "Sarplan solver");
      process.kill(solver.pid, "SIGKILL");
    });
    expect(await app.ended(runId)).toMatchObject({
      status: "failed",
      hasPlan: true,
      message: expect.stringMatching(/killed/),
    });
    await expectNextRunToWork(app, revisionId);
  });

  test("a run says that the solver process ran out of memory", async ({ app }) => {
    // Harmless as text, but more than the smaller heap can hold as objects.
    const { latest } = await app.addScenario({ ...randomScenario(1), ballast: Array(2_000_000).fill({}) });
    await app.session.electron.evaluate(({ utilityProcess }) => {
      const { fork } = utilityProcess;
      utilityProcess.fork = (entry, args, options) => {
        utilityProcess.fork = fork;
        return fork(entry, args, { ...options, execArgv: ["--js-flags=--max-old-space-size=32"] });
      };
    });
    const { id } = await app.call("runs.solve", { revisionId: latest.id, settings: { method: "scratch" } });
    expect(await app.ended(id)).toMatchObject({ status: "failed", message: "The solver process ran out of memory." });
    await expectNextRunToWork(app, latest.id);
  });

  test("a second instance ends at once and shows the first", async ({ app }) => {
    const { electron } = app.session;
    await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
    expect(await once(launchAgain(app), "exit")).toEqual([0, null]);
    const shown = () =>
      electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().map((window) => window.isVisible()));
    await expect.poll(shown).toEqual([true]);
  });

  test("the window reopens after its page crashed", async ({ app }) => {
    const reopened = await app.session.electron.evaluate(async ({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      process.kill(webContents.getOSProcessId(), "SIGKILL");
      await new Promise((resolve) => webContents.once("render-process-gone", resolve));
      await new Promise((resolve) => webContents.once("did-finish-load", resolve));
      return webContents.executeJavaScript("sarplan.call(0, 'library.list', {})");
    });
    expect(reopened).toEqual({ result: [] });
  });

  test("a damaged library stops the start with a message, and is left untouched", async ({ app }) => {
    await app.session.close();
    const file = join(app.home, "library.sqlite");
    const damaged = readFileSync(file).fill(0xa5, 4096, 8192);
    writeFileSync(file, damaged);
    const child = launchAgain(app);
    const message = await firstLine(child.stdout);
    // Its error dialog waits for a click.
    await endProcess(child, "SIGKILL");
    expect(message).toMatch(/library\.sqlite is damaged/);
    expect(readFileSync(file).equals(damaged)).toBe(true);
  });
});

test.describe("in a browser", () => {
  test.use({ host: "loopback" });

  test("the page says so, unasked, when Sarplan ends", async ({ app }) => {
    await app.page.getByText("Welcome to Sarplan").waitFor();
    await endProcess(app.session.process);
    await expect(app.page.getByRole("alert")).toContainText("Sarplan no longer answers");
  });
});
