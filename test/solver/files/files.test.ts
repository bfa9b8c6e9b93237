import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { jsonText, readScenarioFile, scenarioFromBytes, writeFile } from "../../../solver/files/files.ts";
import { request, scenarioOf } from "../../support/scenarios.ts";
import { scratchFolder } from "../../support/service.ts";

const scenario = scenarioOf({ requests: [request("R1", { name: "Zürich – €" }), request("R2")] });
const text = jsonText(scenario);
const read = (content) => scenarioFromBytes(Buffer.from(content), "a.json");

test.each([
  ["plain", text],
  ["gzipped, whatever its name", gzipSync(text)],
  ["with a byte-order mark", `\ufeff${text}`],
  ["in UTF-16", iconv.encode(text, "utf-16le", { addBOM: true })],
  ["in big-endian UTF-16 with no mark", iconv.encode(text, "utf-16be")],
  ["in Windows-1252", iconv.encode(text, "windows-1252")],
])("a scenario reads the same %s", (_, content) => expect(read(content)).toEqual(scenario));

test("each row has a line of its own", () => {
  expect(text.split("\n")).toContain('    {"id":"R2","mode":"WIDE","sizeMbit":10}');
});

test.each([
  ['{\n "a": [1,\n  2,]\n}', 'line 3, column 5: this is not valid JSON: expected a value, but found "]"'],
  ['{"a": 1\r\n"b": 2}', "line 2, column 1: this is not valid JSON: expected a comma or }"],
  ['{"a": NaN}', 'column 7: this is not valid JSON: expected a value, but found "NaN"'],
  ['{"a": "C:\\data"}', "column 10: this is not valid JSON: expected an escape"],
  [text.slice(0, 200), "it may be cut short"],
  [" \n", "a.json: the file is empty"],
  [gzipSync(text).subarray(0, 40), "the gzip data is damaged or cut short"],
  ["[".repeat(65) + "]".repeat(65), "the nesting is deeper than the limit of 64"],
])("bad content %# is refused with its place and cause", (content, message) =>
  expect(() => read(content)).toThrow(message),
);

test("brackets inside texts are not nesting", () => {
  expect(read(jsonText({ ...scenario, name: `"${"[".repeat(100)}` })).requests).toHaveLength(2);
});

test("a missing file and a folder are named", () => {
  const folder = scratchFolder();
  expect(() => readScenarioFile(join(folder, "none.json"))).toThrow(/none.json: there is no such file/);
  expect(() => readScenarioFile(folder)).toThrow("it is a folder");
  expect(() => writeFile(folder, "x")).toThrow("it is a folder");
  expect(() => writeFile(join(folder, "none", "a.json"), "x")).toThrow("its folder does not exist");
});

test("a name that ends in .gz is gzipped", () => {
  const path = join(scratchFolder(), "a.json.gz");
  writeFile(path, text);
  expect(readFileSync(path)[0]).toBe(0x1f);
  expect(readScenarioFile(path)).toEqual(scenario);
});

describe.runIf(existsSync("/dev/full"))("on Linux", () => {
  test("devices and links are written through, not replaced", () => {
    writeFile("/dev/null", text);
    expect(lstatSync("/dev/null").isCharacterDevice()).toBe(true);
    expect(() => writeFile("/dev/full", text)).toThrow("the disk is full");
    const folder = scratchFolder();
    writeFileSync(join(folder, "real"), "old");
    symlinkSync("real", join(folder, "link"));
    writeFile(join(folder, "link"), "new");
    expect(readFileSync(join(folder, "real"), "utf8")).toBe("new");
  });

  /** Tries to replace a file from a child process, which `limit` and `prepare` have hobbled. */
  function failedWrite(limit, prepare) {
    const folder = scratchFolder();
    const path = join(folder, "a.json");
    writeFileSync(path, "old");
    const script = `import { chmodSync } from "node:fs";
      import { writeFile } from "${new URL("../../../solver/files/files.ts", import.meta.url)}";
      const [, folder, path] = process.argv; ${prepare}
      try { writeFile(path, "x".repeat(100000)); } catch (error) { console.log(error.message); } chmodSync(folder, 0o700);`;
    const { stdout } = spawnSync("sh", [
      "-c",
      `${limit} exec "$@"`,
      "sh",
      process.execPath,
      "--input-type=module",
      "-e",
      script,
      folder,
      path,
    ]);
    expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["a.json"], "old"]);
    return String(stdout);
  }

  test("a write that stops part way leaves the old file", () => {
    expect(failedWrite("ulimit -f 8;", "")).toContain("does not allow a file so large");
  });

  test("a read-only folder is named and left untouched", () => {
    expect(failedWrite("", "chmodSync(folder, 0o555); if (process.getuid() === 0) process.seteuid(65534);")).toContain(
      "read-only",
    );
  });
});
