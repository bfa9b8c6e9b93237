import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`=== ${name} ${version} (${license}) ===`, ...texts].join("\n\n");
}

/** The licences of the packages that bundled files came from, which a bundle must carry with it. */
export function licencesOf(files: string[]): string {
  const folders = new Set(files.flatMap((file) => file.replaceAll("\\", "/").match(PACKAGE_FOLDER)?.[0] ?? []));
  return `${[...folders].sort().map(noticeOf).join("\n\n\n")}\n`;
}
