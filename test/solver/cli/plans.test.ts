import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sarplan } from "../../support/cli.ts";
import { planTaking } from "../../support/plans.ts";
import { at, opportunity, request, scenarioOf } from "../../support/scenarios.ts";
import { scratchFolder } from "../../support/service.ts";

function files() {
  const folder = scratchFolder();
  const write = (name, data) => (writeFileSync(join(folder, name), JSON.stringify(data)), join(folder, name));
  const scenario = scenarioOf({
    requests: [request("A", { name: "Matera" }), request("B", { name: "Kiruna" })],
    opportunities: [opportunity("A1", "A", 10, 20), opportunity("B1", "B", 20, 30)],
  });
  return {
    scenario: write("scenario.json", scenario),
    valid: write("valid.json", planTaking(scenario, ["A1"])),
    invalid: write("invalid.json", planTaking(scenario, ["A1", "B1"])),
    path: (name) => join(folder, name),
  };
}

test("check prints a verdict, and exits 0 for valid, 1 for invalid and 2 for bad input", () => {
  const { scenario, valid, invalid } = files();
  const passed = sarplan("check", scenario, valid);
  expect([passed.status, JSON.parse(passed.stdout)]).toMatchObject([0, { valid: true, value: 1, violations: [] }]);
  const failed = sarplan("check", scenario, invalid);
  expect(failed.status).toBe(1);
  expect(JSON.parse(failed.stdout).violations).toMatchObject([{ rule: "setup", requests: ["A", "B"], at: at(20) }]);
  expect(sarplan("check", valid, scenario)).toMatchObject({ status: 2, stdout: "" });
  expect(sarplan("check", scenario)).toMatchObject({ status: 2, stderr: expect.stringContaining("name its scenario") });
});

test("explain writes text or JSON, and refuses an invalid plan or an unknown request", () => {
  const { scenario, valid, invalid, path } = files();
  expect(sarplan("explain", scenario, valid).stdout).toMatch(
    /Set-up time +1 +1\n[^]*B Kiruna[^]*too close to A, by 1 s/,
  );
  const named = sarplan("explain", scenario, valid, "--request", "A", "--request", "B", "--out", path("why.json"));
  expect(named.stderr).toContain("The plan takes A");
  expect(JSON.parse(readFileSync(path("why.json"), "utf8")).leftOut).toMatchObject([
    { request: "B", opportunities: [{ start: at(20), blockers: [{ rule: "setup", during: { start: at(10) } }] }] },
  ]);
  expect(sarplan("explain", scenario, invalid)).toMatchObject({ status: 1, stdout: "" });
  expect(sarplan("explain", scenario, valid, "--request", "Z").status).toBe(2);
});

test("export names requests, and writes nothing for an invalid plan", () => {
  const { scenario, valid, invalid, path } = files();
  expect(sarplan("export", scenario, valid, "--format", "csv").stdout).toContain("DRAFT,A,Matera,S1,");
  const refused = sarplan("export", scenario, invalid, "--format", "kml", "--out", path("plan.kml"));
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("setup: B starts") });
  expect(existsSync(path("plan.kml"))).toBe(false);
});

test("an exported package verifies until a file in it changes", () => {
  const { scenario, valid, path } = files();
  for (const name of ["package", "package.zip"]) {
    expect(sarplan("export", scenario, valid, "--format", "package", "--out", path(name)).status).toBe(0);
    expect(sarplan("check", path(name))).toMatchObject({ status: 0, stderr: expect.stringContaining("DRAFT") });
  }
  appendFileSync(path("package/downlinks.csv"), "x");
  expect(sarplan("check", path("package"))).toMatchObject({ status: 1, stdout: expect.stringContaining("downlinks") });
});

test("roll writes the next scenario, and nothing for a bad cut, plan or flown table", () => {
  const { scenario, valid, invalid, path } = files();
  const roll = (plan, cutS, table) => {
    writeFileSync(path("flown.csv"), `request,result\n${table}\n`);
    return sarplan("roll", scenario, plan, "--at", at(cutS), "--flown", path("flown.csv"), "--out", path("next.json"));
  };
  for (const [outcome, cause] of [
    [roll(valid, 5000, "A,failed"), /outside|horizon/],
    [roll(valid, 25, "Z,failed"), /"Z"/],
    [roll(valid, 25, "A,blurred"), /"blurred"/],
  ])
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  expect(roll(invalid, 25, "A,failed").status).not.toBe(0);
  expect(existsSync(path("next.json"))).toBe(false);

  expect(roll(valid, 25, "A,failed").status).toBe(0);
  expect(JSON.parse(readFileSync(path("next.json"), "utf8"))).toMatchObject({
    version: 2,
    horizon: { start: at(25) },
    history: { failed: ["A"] },
  });
});
