import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../model/errors.ts";
import { isZip, unzip } from "../archives.ts";
import { naming, readBytes } from "../files.ts";
import { CHECKSUMS_FILE, MANIFEST_FILE } from "./manifest.ts";

/** A reader for each file that a package holds, by its path there. A path that a manifest names is never opened. */
export type OpenPackage = Map<string, () => Uint8Array>;

/** What file managers leave in any folder that they show or zip. */
const LITTER = /^__MACOSX\/|(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini)$/;
const MARKERS = [MANIFEST_FILE, CHECKSUMS_FILE];

function* filesIn(folder: string, prefix = ""): Generator<[string, () => Uint8Array]> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* filesIn(path, `${prefix}${entry.name}/`);
    // A link, a pipe or a device counts as an empty file, so it is reported and never followed.
    else yield [prefix + entry.name, () => (entry.isFile() ? readBytes(path) : new Uint8Array())];
  }
}

function filesOfZip(bytes: Uint8Array): [string, () => Uint8Array][] {
  const entries = [...unzip(bytes)].filter(([name]) => !LITTER.test(name));
  // A package folder that was zipped by hand sits one level down.
  const top = /^[^/]+\//.exec(entries[0]?.[0] ?? "")?.[0] ?? "";
  const skipped = entries.every(([name]) => name.startsWith(top)) ? top.length : 0;
  return entries.map(([name, content]) => [name.slice(skipped), () => content]);
}

export function openPackage(path: string): OpenPackage {
  const notAPackage = (cause: string): InputError => new InputError(`${path} is not a Sarplan package: ${cause}`);
  if (existsSync(path) && statSync(path).isDirectory()) {
    if (!MARKERS.some((name) => existsSync(join(path, name)))) throw notAPackage(`it has no ${MANIFEST_FILE}.`);
    return new Map([...filesIn(path)].filter(([name]) => !LITTER.test(name)));
  }
  const bytes = readBytes(path);
  if (!isZip(bytes)) throw notAPackage("it is not a folder or a zip. To check a plan, name its scenario and the plan.");
  const files = new Map(naming(path, () => filesOfZip(bytes)));
  if (!MARKERS.some((name) => files.has(name))) throw notAPackage(`it has no ${MANIFEST_FILE}.`);
  return files;
}
