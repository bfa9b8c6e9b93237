import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { unzipSync } from "fflate";
import { BUILT, SOURCE } from "../support/cli.ts";
import { flyingScenario, pointShapefile } from "../support/imports.ts";

test("the libraries that a build loads on use give what they give in the source", () => {
  const pathOf = (name) => test.info().outputPath(name);
  const saved = (name, content) => (writeFileSync(pathOf(name), content), pathOf(name));
  const run = (...args) => execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" });
  const built = (...args) => run(BUILT, ...args);
  const { layer, prj } = pointShapefile();

  const base = saved("base.json", JSON.stringify(flyingScenario()));
  const imported = built("import", base, "--requests", saved("a.zip", layer(prj)), "--set", "mode=SPOT");
  expect(JSON.parse(imported).requests).toMatchObject([
    { name: "Forlì", target: { latDeg: expect.closeTo(45, 5), lonDeg: expect.closeTo(9, 5) } },
  ]);

  const table = saved("a.csv", Buffer.from("Name,Lat,Lon,Mode\nMálaga,36.7,-4.4,SPOT\n", "latin1"));
  expect(JSON.parse(built("import", base, "--requests", table)).requests).toMatchObject([{ name: "Málaga" }]);

  const local = saved("local.json", imported);
  const worldwide = saved("worldwide.json", built("generate", "--preset", "small"));
  const outlinesOf = (html) => html.match(/ d="[^"]+"/g);
  for (const scenario of [local, worldwide]) {
    const plan = saved("plan.json", built("solve", scenario, "--method", "scratch"));
    const report = ["export", scenario, plan, "--format", "html"];
    const fromSource = outlinesOf(run(SOURCE, ...report));
    expect(fromSource).not.toBeNull();
    expect(outlinesOf(built(...report))).toEqual(fromSource);
  }

  built("export", worldwide, pathOf("plan.json"), "--format", "xlsx", "--out", pathOf("plan.xlsx"));
  expect(Object.keys(unzipSync(readFileSync(pathOf("plan.xlsx"))))).toContain("xl/workbook.xml");
});
