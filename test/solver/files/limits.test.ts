import { randomBytes } from "node:crypto";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readBytes } from "../../../solver/files/files.ts";
import { sarplanWith } from "../../support/cli.ts";
import { baseScenario, kmlOf, preview, sheetOf, workbookParts, zipOf } from "../../support/imports.ts";
import { scratchFolder } from "../../support/service.ts";

const MB = 2 ** 20;
const gzipBomb = () => Buffer.concat(Array(4000).fill(gzipSync(Buffer.alloc(MB))));

/** A zip whose index declares another size for its one entry. */
function zipDeclaring(size, content) {
  const zip = Buffer.from(zipOf({ "xl/workbook.xml": content }));
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

/** Runs `sarplan import` with a heap too small to hold what the file asks for. */
function refusalUnderCap(flag, content) {
  const folder = scratchFolder();
  const [base, file] = [join(folder, "base.json"), join(folder, "file")];
  writeFileSync(base, JSON.stringify(baseScenario()));
  writeFileSync(file, content);
  const args = flag ? [base, flag, file] : [file, "--requests", base];
  const { status, stderr } = sarplanWith(
    { env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=128" } },
    "import",
    ...args,
  );
  expect(status, stderr).toBe(2);
  return stderr;
}

test.each([
  ["a gzip of 4 GB", "", gzipBomb, "unpacked, the file is larger than the limit of 256 MB"],
  [
    "a scenario of five million rows",
    "",
    () => `{"opportunities":[${"{},".repeat(5e6)}{}]}`,
    "more opportunities than the limit of 1,000,000",
  ],
  [
    "JSON of nothing but objects",
    "",
    () => `{"a":{"b":[${"{},".repeat(5e6)}{}]}}`,
    "more objects and lists than the limit",
  ],
  [
    "a table of a million requests",
    "--requests",
    () => `id,lat,lon\n${"R1,1.5,2.5\n".repeat(1e6)}`,
    "more rows than the limit of 200,000",
  ],
])("%s is refused under a cap on memory", (_, flag, content, message) =>
  expect(refusalUnderCap(flag, content())).toContain(message),
);

test.each([
  [
    "a zip that declares 300 MB",
    () => zipDeclaring(300 * MB, randomBytes(MB / 2).toString("hex")),
    "larger than the limit of 256 MB",
  ],
  ["a zip that holds more than it declares", () => zipDeclaring(10, " ".repeat(MB)), "larger than it declares"],
  [
    "a sheet that merges cells without end",
    () => zipOf(workbookParts({ One: sheetOf([["id"]]) + '<mergeCell ref="A1:A9999999"/>'.repeat(1000) })),
    "more cells than the limit",
  ],
  ["a line with no end", () => "a".repeat(2 * MB), "line 1 is longer than the limit"],
  ["nothing but line ends", () => "\n".repeat(6e6), "more lines than the limit"],
  ["deep JSON", () => "[".repeat(1e6), "deeper than the limit of 64"],
  ["deep XML", () => `<kml>${"<a>".repeat(1e6)}`, "deeper than the limit of 64"],
  ["an XML text with no end", () => kmlOf("&amp;".repeat(2 * MB)), "an element is longer than the limit"],
  [
    "XML entities",
    () => '<!DOCTYPE kml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><kml>&b;</kml>',
    "defines XML entities",
  ],
  ["an entity from outside", () => '<!DOCTYPE kml SYSTEM "other.dtd"><kml>&outside;</kml>', "undefined entity"],
])("%s is refused", (_, content, message) => expect(() => preview("requests", content())).toThrow(message));

test("a file beyond the limit is refused unread", () => {
  const path = join(scratchFolder(), "large.json");
  writeFileSync(path, "");
  truncateSync(path, 256 * MB + 1);
  expect(() => readBytes(path)).toThrow("larger than the limit of 256 MB");
});
