import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sarplanWith } from "../../support/cli.ts";
import { STK_CSV, baseScenario } from "../../support/imports.ts";
import { tle } from "../../support/orbits.ts";
import { scratchFolder } from "../../support/service.ts";

function inFolderWith(files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries({ "base.json": JSON.stringify(baseScenario()), ...files }))
    writeFileSync(join(cwd, name), content);
  return {
    sarplan: (line, input) => sarplanWith({ cwd, input }, ...line.split(" ")),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}

test("import and access lead from a planner's files to windows", () => {
  const { sarplan } = inFolderWith({
    "a.tle": ["S1", ...tle()].join("\n"),
    "stations.csv": "id,lat,lon,mask\nG1,78,15,5",
    "targets.csv": "name,lat,lon,stations\nNuuk,64.2,-51.7,G1",
  });
  const imported = sarplan(
    "import base.json --requests targets.csv --orbits a.tle --stations stations.csv --set mode=SPOT",
  );
  expect(imported.stderr).toContain("targets.csv: 1 request added.");
  const { stdout, stderr } = sarplan("access - --out /dev/stdout", imported.stdout);
  expect(stderr).toContain("Nothing is computed for satellites with no orbit: S2.");
  const { opportunities, contacts } = JSON.parse(stdout);
  expect(opportunities[0]).toMatchObject({ request: "R1", satellite: "S1" });
  expect(contacts[0]).toMatchObject({ station: "G1", satellite: "S1" });
});

test("a refused import names the flag that settles it, and leaves the file alone", () => {
  const { sarplan, read } = inFolderWith({ "stk.csv": STK_CSV, "stations.csv": "id,lat,lon\nG3,78,15" });
  const before = read("base.json");
  const command = "import base.json --stations stations.csv --contacts stk.csv --out base.json";
  expect(sarplan(command)).toMatchObject({ status: 2, stderr: expect.stringContaining("Give --section") });
  expect(read("base.json")).toBe(before);
  expect(sarplan(`${command} --section 1=S1/G3,2=Other/G1 --map Other=S2`).status).toBe(0);
  expect(JSON.parse(read("base.json")).contacts.map((row) => row.satellite + row.station)).toEqual([
    "S1G3",
    "S1G3",
    "S2G1",
  ]);
});
