import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;

/** Packages that come already bundled with their dependencies, so that the bundler never sees those. */
const PREBUNDLED = ["proj4"];
const ISC_TERMS = `Permission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby granted,
provided that the above copyright notice and this permission notice appear in all copies.

THE SOFTWARE IS PROVIDED "AS IS" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL
IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,
INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN AN
ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR PERFORMANCE OF
THIS SOFTWARE.`;

type Manifest = Record<"name" | "version" | "license" | "main" | "author", string> & { dependencies: object };

const manifestOf = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** For a package with no licence file: the notice at the head of its code, or else the terms that it names. */
function licenceWithin(folder: string): string {
  const { name, main, license, author } = manifestOf(folder);
  const head = /^\/\*+([^]*?)\*\//.exec(readFileSync(join(folder, main), "utf8"))?.[1];
  if (head?.includes("Copyright")) return head.replace(/@preserve|^ +/gm, "").trim();
  if (license === "ISC") return `Copyright (c) ${author} and contributors\n\n${ISC_TERMS}`;
  throw new Error(`${name} is bundled, and has no licence text.`);
}

function noticeOf(folder: string): string {
  const { name, version, license } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`=== ${name} ${version} (${license}) ===`, ...(texts.length > 0 ? texts : [licenceWithin(folder)])].join(
    "\n\n",
  );
}

function withPrebundled(folder: string): string[] {
  const { name, dependencies } = manifestOf(folder);
  const inside = PREBUNDLED.includes(name) ? Object.keys(dependencies) : [];
  return [folder, ...inside.map((dependency) => folder.slice(0, -name.length) + dependency)];
}

/** The licences of the packages that bundled files came from, which a bundle must carry with it. */
export function licencesOf(files: string[]): string {
  const folders = new Set(files.flatMap((file) => file.replaceAll("\\", "/").match(PACKAGE_FOLDER)?.[0] ?? []));
  return `${[...new Set([...folders].flatMap(withPrebundled))].sort().map(noticeOf).join("\n\n\n")}\n`;
}
