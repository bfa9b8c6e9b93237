import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { listPackage } from "@electron/asar";
import { FuseV1Options, getCurrentFuseWire } from "@electron/fuses";
import { electronBinary } from "../../solver/cli/desktop.ts";
import { expect, test } from "../e2e/support/app.ts";
import { ROOT } from "../e2e/support/hosts.ts";
import { doMainJob } from "../e2e/support/main-job.ts";
import { opportunity, request, scenarioOf } from "../support/scenarios.ts";

// Outside the checkout, where a module missing from the archive cannot be found in node_modules.
let output;
const unpacked = (name) => join(output, "linux-unpacked", name);

test.skip(process.platform !== "linux" || !electronBinary(), "This packages Linux's Electron binary.");
test.use({
  host: "electron",
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  appOptions: ({}, use) => use({ target: unpacked("resources/app.asar") }),
});

test.beforeAll(() => {
  output = mkdtempSync(join(tmpdir(), "sarplan-package-"));
  const settings = [`-c.electronDist=${dirname(electronBinary())}`, `-c.directories.output=${output}`];
  execFileSync("npm", ["run", "package", "--ignore-scripts", "--", "--linux", "dir", ...settings], {
    cwd: ROOT,
    // With hard links, setting the fuses would also change the binary that the tests run.
    env: { ...process.env, USE_HARD_LINKS: "false", NO_UPDATE_NOTIFIER: "1" },
  });
});
test.afterAll(() => rmSync(output, { recursive: true, force: true }));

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

test("presets and worker threads work from the archive", async ({ app }) => {
  const { latest } = await app.call("library.createFromPreset", { preset: "day-1" });
  const budget = { threads: 2, iterations: 3 };
  for (const [method, settings] of [
    ["runs.solve", { method: "best", ...budget }],
    ["runs.bound", { relaxation: "memory", ...budget }],
  ]) {
    const { id } = await app.call(method, { revisionId: latest.id, settings });
    expect(await app.ended(id)).toMatchObject({
      status: "finished",
      message: null,
      outcome: { upperBound: expect.any(Number) },
    });
  }
});
