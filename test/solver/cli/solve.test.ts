import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { checkPlan } from "../../../solver/rules/check.ts";
import { MAIN, sarplan } from "../../support/cli.ts";
import { randomScenario } from "../../support/scenarios.ts";

const folder = mkdtempSync(join(tmpdir(), "sarplan-solve-"));
afterAll(() => rmSync(folder, { recursive: true }));
const scenario = randomScenario(2, { requests: 200, satellites: 3, horizonS: 2000 });
const path = join(folder, "scenario.json");
writeFileSync(path, JSON.stringify(scenario));

test("the plan goes to standard output, and the summary to standard error", () => {
  const { status, stdout, stderr } = sarplan("solve", path, "--method", "scratch", "--forbid", "R1");
  expect(status).toBe(0);
  expect(checkPlan(scenario, JSON.parse(stdout)).valid).toBe(true);
  expect(JSON.parse(stdout).pins).toEqual({ forbidRequests: ["R1"] });
  expect(stderr).toMatch(/scratch: \d+ images.*bound under the pins/);
});

test.each([
  [["--method", "quick"], "quick"],
  [["--time-limit", "soon"], "above 0"],
  [["--threads", "0"], "threads"],
  [["--require", "nobody"], "nobody"],
  [["--out", join(folder, "missing", "plan.json"), "--time-limit", "1000"], "missing"],
])("bad usage exits with 2 and no stack trace: %j", (flags, named) => {
  const { status, stdout, stderr } = sarplan("solve", path, ...flags);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(named);
  expect(stderr).not.toMatch(/^\s+at /m);
});

// Windows cannot send Ctrl-C to a child process.
test.skipIf(process.platform === "win32")("Ctrl-C writes the best plan so far", async () => {
  const out = join(folder, "stopped.json");
  const child = spawn(process.execPath, [MAIN, "solve", path, "--time-limit", "1000", "--out", out]);
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
  const verdict = checkPlan(scenario, JSON.parse(readFileSync(out, "utf8")));
  expect(verdict.valid && verdict.value > 0).toBe(true);
});
