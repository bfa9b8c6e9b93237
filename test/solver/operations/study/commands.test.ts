import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bruteForce } from "../../../support/brute-force.ts";
import { sarplan } from "../../../support/cli.ts";
import { randomScenario } from "../../../support/scenarios.ts";
import { scratchFolder } from "../../../support/service.ts";

const scenario = randomScenario(5, { satellites: 1 });
const optimum = bruteForce(scenario).value;

function scenarioFile() {
  const path = join(scratchFolder(), "scenario.json");
  writeFileSync(path, JSON.stringify(scenario));
  return path;
}

test.each([[[]], [["--relaxation", "peak", "--trains", "2"]], [["--relaxation", "memory", "--trains", "2"]]])(
  "bound %j prints a true bound as JSON",
  async (flags) => {
    const { status, stdout } = await sarplan("bound", scenarioFile(), "--iterations", "50", ...flags);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).relaxation).toBe(flags[1] ?? "full");
    expect(JSON.parse(stdout).upperBound).toBeGreaterThanOrEqual(optimum);
  },
);

test("study puts the optimum between its plans and its bounds", async () => {
  const { status, stdout } = await sarplan("study", scenarioFile(), "--time-limit", "1", "--format", "json");
  expect(status).toBe(0);
  const { table1, table2, table3, table4 } = JSON.parse(stdout);
  expect(table1[0].requests).toBe(scenario.requests.length);
  const { memory, profiles, peak, combined, peakZ2, peakZ3 } = { ...table2[0], ...table3[0] };
  expect(Math.min(memory, profiles, peak, combined, peakZ2, peakZ3)).toBeGreaterThanOrEqual(optimum);
  expect(Math.max(table4[0].guided, table4[0].scratch)).toBeLessThanOrEqual(optimum);
});

test.each([
  [["bound", "--relaxation", "peak", "--trains", "0"], "trains"],
  [["study", "--threads", "0"], "threads"],
  [["study", "missing.json"], "missing.json"],
])("%j is refused before any work", async ([command, ...rest], cause) => {
  const { status, stdout, stderr } = await sarplan(command, scenarioFile(), ...rest);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(cause);
  expect(stderr).not.toContain("scratch");
});
