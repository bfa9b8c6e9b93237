import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeFolder } from "../../../../solver/files/export/folder.ts";
import { openPackage } from "../../../../solver/files/export/open-package.ts";
import { zipOf } from "../../../../solver/files/export/package.ts";
import { verifyPackage } from "../../../../solver/files/export/verify.ts";
import { InputError } from "../../../../solver/model/errors.ts";
import { Random } from "../../../../solver/model/random.ts";
import { scratchFolder } from "../../../support/service.ts";
import { approval, approvedPackage, draftPackage, plan, sha256 } from "./example.ts";

function asFolder(files) {
  const path = join(scratchFolder(), "package");
  writeFolder(path, files);
  return path;
}
function asZip(files) {
  const path = join(scratchFolder(), "package.zip");
  writeFileSync(path, zipOf(files));
  return path;
}
const verify = (path) => verifyPackage(openPackage(path));
const faultsOf = (files) => verify(asZip(files)).violations.map(({ message }) => message);

/** Makes both lists of checksums agree with the files again. */
function resealed({ "manifest.json": manifest, SHA256SUMS, ...files }, changes = {}) {
  const hashesOf = (all) => Object.entries(all).map(([path, text]) => [path, sha256(text)]);
  const listed = Object.fromEntries(hashesOf(files));
  const all = { ...files, "manifest.json": JSON.stringify({ ...JSON.parse(manifest), files: listed, ...changes }) };
  const lines = hashesOf(all).map(([path, hash]) => `${hash}  ${path}\n`);
  return { ...all, SHA256SUMS: lines.join("") };
}

test("a package holds every file, under safe names that differ in more than case", () => {
  expect(Object.keys(approvedPackage()).sort()).toEqual([
    "SHA256SUMS",
    "acquisitions.csv",
    "activities/satellite-S1.csv",
    "activities/satellite-_1_1_b_.csv",
    "activities/satellite-s1-2.csv",
    "downlinks.csv",
    "manifest.json",
    "passes/station-G1.csv",
    "passes/station-_1_1_b_.csv",
    "plan.geojson",
    "plan.json",
    "plan.kml",
    "report.html",
    "requests.csv",
    "scenario.json",
  ]);
  expect(approvedPackage()["passes/station-G1.csv"]).toMatch(/^[^\n]*\n[^\n]*,C1\r\n$/);
  expect(draftPackage()["DRAFT.txt"]).toContain("not approved");
});

test.each([asFolder, asZip])("a package verifies, and gives its approval (%#)", (write) => {
  expect(verify(write(approvedPackage()))).toMatchObject({ valid: true, status: "APPROVED", approval, value: 6 });
  expect(verify(write(draftPackage()))).toMatchObject({ valid: true, status: "DRAFT", approval: null });
});

test("a folder that a file manager has zipped verifies", () => {
  const nested = Object.entries(approvedPackage()).map(([path, text]) => [`plan/${path}`, text]);
  expect(faultsOf({ "__MACOSX/plan/._x": "", "plan/.DS_Store": "", ...Object.fromEntries(nested) })).toEqual([]);
});

test.skipIf(spawnSync("sha256sum", ["--version"]).status !== 0)("sha256sum -c accepts the list", () => {
  const files = approvedPackage();
  const { status, stdout } = spawnSync("sha256sum", ["--strict", "-c", "SHA256SUMS"], { cwd: asFolder(files) });
  expect(status).toBe(0);
  expect(String(stdout).trim().split("\n")).toHaveLength(Object.keys(files).length - 1);
});

test("a change to any file, or its loss, is found and voids the approval", () => {
  const files = approvedPackage();
  for (const path of Object.keys(files)) {
    const { [path]: text, ...others } = files;
    const changed = verify(asZip({ ...files, [path]: ` ${text}` }));
    expect(changed.violations[0].message).toContain(path);
    expect([changed.valid, changed.status, changed.approval]).toEqual([false, undefined, undefined]);
    expect(faultsOf(others)).toContain(`${path} is missing`);
  }
  expect(faultsOf({ ...files, "passes/extra.csv": "" })).toContain("passes/extra.csv is not listed in SHA256SUMS");
});

test("new checksums do not make another plan the approved one, nor an invalid plan valid", () => {
  const planned = (fields) => ({ "plan.json": JSON.stringify({ ...plan, ...fields }) });
  expect(faultsOf(resealed(approvedPackage()))).toEqual([]);
  expect(faultsOf(resealed({ ...approvedPackage(), ...planned({ method: "other" }) }))).toEqual([
    "plan.json is not the one that was approved",
  ]);
  expect(faultsOf(resealed({ ...draftPackage(), ...planned({ value: 7 }) }))).toEqual([
    "the plan says 7, but it is worth 6",
  ]);
  expect(faultsOf(resealed(draftPackage(), { status: "APPROVED" }))).toEqual([
    "the status APPROVED does not agree with the approval",
  ]);
});

test("a listed path outside the package is missing, even where such a file exists", () => {
  const files = approvedPackage();
  const path = asFolder({ ...files, SHA256SUMS: `${files.SHA256SUMS}${sha256("x")}  ../beside\n` });
  writeFileSync(join(path, "../beside"), "x");
  expect(verify(path).violations).toEqual([{ rule: "package", message: "../beside is missing" }]);
});

test("what is no package, or a newer one, is refused with the cause", () => {
  expect(() => verify(scratchFolder())).toThrow("it has no manifest.json");
  expect(() => verify(asZip({ "other.txt": "" }))).toThrow("it has no manifest.json");
  expect(() => verify(asZip(resealed(draftPackage(), { version: 2 })))).toThrow("newer Sarplan");
});

test("a folder is written whole or not at all, and never over other files", () => {
  const parent = scratchFolder();
  const path = join(parent, "out");
  expect(() => writeFolder(path, { a: "1", "a/b": "2" })).toThrow("Cannot write");
  expect(readdirSync(parent)).toEqual([]);

  mkdirSync(path);
  writeFolder(path, { a: "first" });
  expect(() => writeFolder(path, { a: "second" })).toThrow("already exists");
  expect(() => writeFolder(join(path, "a"), { a: "second" })).toThrow("already exists");
  expect(readFileSync(join(path, "a"), "utf8")).toBe("first");
  expect(readdirSync(parent)).toEqual(["out"]);
});

test.each(["manifest.json", "SHA256SUMS"])(
  "a mutated %s gives a verdict or a clear refusal, and never passes",
  (path) => {
    const files = Object.entries(approvedPackage()).map(([name, text]) => [name, () => Buffer.from(text)]);
    const random = new Random(1);
    for (let round = 0; round < 150; round++) {
      const opened = new Map(files);
      const bytes = opened.get(path)();
      bytes[random.below(bytes.length - 1)] ^= 1 << random.pick([0, 2, 4, 6, 7]);
      opened.set(path, () => bytes);
      let passed = false;
      try {
        passed = verifyPackage(opened).valid;
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      expect(passed, `round ${round}`).toBe(false);
    }
  },
);
