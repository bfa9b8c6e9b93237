import { execFileSync, spawn } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { listPackage } from "@electron/asar";
import { FuseV1Options, getCurrentFuseWire } from "@electron/fuses";
import { chromium } from "@playwright/test";
import { electronBinary } from "../../solver/cli/desktop.ts";
import { expect, test } from "../e2e/support/app.ts";
import { ROOT, endProcess, openDisplay, sevenZipPath } from "../e2e/support/hosts.ts";
import { doMainJob } from "../e2e/support/main-job.ts";
import { opportunity, request, scenarioOf } from "../support/scenarios.ts";

// Outside the checkout, where a module missing from the archive cannot be found in node_modules.
let output;
const unpacked = (name) => join(output, "extracted", name);

test.skip(process.platform !== "linux" || !electronBinary(), "This packages Linux's Electron binary.");
test.use({
  host: "electron",
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  appOptions: ({}, use) => use({ target: unpacked("resources/app.asar") }),
});

test.beforeAll(() => {
  output = mkdtempSync(join(tmpdir(), "sarplan-package-"));
  const settings = [`-c.electronDist=${dirname(electronBinary())}`, `-c.directories.output=${output}`];
  // Otherwise electron-builder downloads its own from GitHub.
  const offline = sevenZipPath() && { ELECTRON_BUILDER_7ZIP_PATH: sevenZipPath() };
  execFileSync(
    "npm",
    ["run", "package", "--ignore-scripts", "--", "--linux", "tar.gz", "-c.compression=store", ...settings],
    {
      cwd: ROOT,
      // With hard links, setting the fuses would also change the binary that the tests run.
      env: { ...process.env, USE_HARD_LINKS: "false", NO_UPDATE_NOTIFIER: "1", ...offline },
    },
  );
  mkdirSync(unpacked(""));
  const archive = readdirSync(output).find((name) => name.endsWith(".tar.gz"));
  execFileSync("tar", ["-xf", join(output, archive), "--strip-components=1", "--no-same-owner", "-C", unpacked("")]);
  chmodSync(output, 0o755);
});
test.afterAll(() => rmSync(output, { recursive: true, force: true, maxRetries: 5 }));

test("the archive holds no source, no tools and one database binary", () => {
  const files = listPackage(unpacked("resources/app.asar"));
  expect(files.filter((path) => !/^\/(dist|node_modules|package\.json)/.test(path))).toEqual([]);
  expect(files.filter((path) => /\.(ts|vue|map|c|h|cpp)$|\/(zod|vue|electron)\//.test(path))).toEqual([]);
  expect(files.filter((path) => path.endsWith(".node"))).toHaveLength(1);
});

test("the fuses are set in the executable", async () => {
  const wire = await getCurrentFuseWire(unpacked("sarplan"));
  const isOn = (name) => String.fromCharCode(wire[FuseV1Options[name]]) === "1";
  const names = [
    "RunAsNode",
    "EnableNodeOptionsEnvironmentVariable",
    "EnableNodeCliInspectArguments",
    "OnlyLoadAppFromAsar",
  ];
  expect(names.filter(isOn)).toEqual(["OnlyLoadAppFromAsar"]);
});

test("the main job works from the archive", ({ app }) => doMainJob(app));

test("the exact solver's WebAssembly works from the archive", async ({ app }) => {
  // Around a ring of five, each request shares a slot with the next. Prices cannot prove less than two and a half splits.
  const ring = [0, 1, 2, 3, 4].flatMap((split) =>
    [split, (split + 1) % 5].map((slot) => ({ id: `P${split}-${slot}`, split, slot })),
  );
  const rings = [0, 1].flatMap((copy) =>
    ring.map(({ id, split, slot }) => ({
      id: `${copy}${id}`,
      group: `${copy}P${split}`,
      startS: 100 * copy + 20 * slot,
    })),
  );
  const scenario = scenarioOf({
    requests: rings.map(({ id, group }) => request(id, { group })),
    opportunities: rings.map(({ id, startS }) => opportunity(id, id, startS, startS + 5)),
  });
  const { id: scenarioId } = await app.call("library.createFromPreset", { preset: "small" });
  const { latest } = await app.call("library.save", { scenarioId, text: JSON.stringify(scenario) });
  const { id } = await app.call("runs.solve", { revisionId: latest.id, settings: { method: "best", timeLimitS: 60 } });
  expect((await app.ended(id)).outcome).toMatchObject({ value: 8, upperBound: 8, stopReason: "optimal" });
});

test("the executable itself plans for an ordinary user, with worker threads and the sandbox on", async () => {
  const NOBODY = 65_534;
  const binary = unpacked(
    `resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`,
  );
  if (process.env.SARPLAN_TEST_SQLITE) copyFileSync(process.env.SARPLAN_TEST_SQLITE, binary);
  const home = join(output, "home");
  mkdirSync(home);
  chmodSync(home, 0o777);
  const display = await openDisplay();
  const child = spawn(unpacked("sarplan"), ["--remote-debugging-port=0"], {
    cwd: home,
    env: {
      PATH: process.env.PATH,
      DISPLAY: process.env.DISPLAY,
      ...display.env,
      HOME: home,
      SARPLAN_HOME: join(home, "library"),
    },
    ...(process.getuid() === 0 && { uid: NOBODY, gid: NOBODY }),
  });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  try {
    await expect.poll(() => log).toMatch(/Sarplan is open/);
    const browser = await chromium.connectOverCDP(/ws:\/\/127\.0\.0\.1:\S+/.exec(log)[0]);
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent("page"));
    await page.getByRole("navigation").waitFor();
    const call = async (method, args) =>
      (await page.evaluate((sent) => window.sarplan.call(0, ...sent), [method, args])).result;
    const { latest } = await call("library.createFromPreset", { preset: "day-1" });
    for (const [method, settings] of [
      ["runs.solve", { method: "best" }],
      ["runs.bound", { relaxation: "memory" }],
    ]) {
      const { id: runId } = await call(method, {
        revisionId: latest.id,
        settings: { ...settings, threads: 2, iterations: 3 },
      });
      await expect
        .poll(() => call("runs.get", { runId }))
        .toMatchObject({ status: "finished", outcome: { upperBound: expect.any(Number) } });
    }
    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const status = readFileSync(`/proc/${processInfo.find(({ type }) => type === "renderer").id}/status`, "utf8");
    // A sandboxed page is in a process namespace of its own, and so has a second id.
    expect(status).toMatch(/^NSpid:\t\d+\t\d+/m);
    expect(status).toMatch(/^Seccomp:\t2/m);
    expect(status).not.toMatch(/^Uid:\t0\t/m);
  } finally {
    await endProcess(child, "SIGKILL");
    await display.close();
  }
});
