import { createHash } from "node:crypto";
import { zipSync } from "fflate";
import program from "../../../package.json" with { type: "json" };
import { groupBy } from "../../model/collections.ts";
import { toIso } from "../../model/time.ts";
import { jsonText } from "../files.ts";
import { csvOf } from "./csv.ts";
import { EXPORT_FORMATS } from "./formats.ts";
import { CHECKSUMS_FILE, MANIFEST_FILE, PACKAGE_VERSION, PLAN_FILE, SCENARIO_FILE, type Manifest } from "./manifest.ts";
import type { Release } from "./release.ts";
import { passesOf } from "./rows.ts";
import { activitiesSheet, passesSheet } from "./tables.ts";
import { WRITERS } from "./writers.ts";

/** Contents by path, with `/` between folders. */
export type PackageFiles = Record<string, string>;

const DRAFT_NOTICE = "DRAFT\n\nThe plan in this package is not approved. Do not use it for operations.\n";
const NAME_CHARACTERS = 60;

export const sha256Of = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/** Turns ids into plain ASCII names that stay apart, also on a file system that ignores case. */
function fileNamer(): (id: string) => string {
  const used = new Set<string>();
  return (id) => {
    const plain = id.normalize("NFKD").replace(/\p{M}/gu, "");
    const stem = plain.replace(/[^\w-]+/g, "_").slice(0, NAME_CHARACTERS);
    let name = stem;
    for (let number = 2; used.has(name.toLowerCase()); number++) name = `${stem}-${number}`;
    used.add(name.toLowerCase());
    return name;
  };
}

/** `texts` are the scenario and plan of the release as files. An approval holds for those bytes and no others. */
export function packageOf(release: Release, texts: { scenario: string; plan: string }): PackageFiles {
  const { scenario, satellites, status, approval = null } = release;
  const files: PackageFiles = { [SCENARIO_FILE]: texts.scenario, [PLAN_FILE]: texts.plan };
  if (!approval) files["DRAFT.txt"] = DRAFT_NOTICE;
  for (const format of ["html", "requests", "csv", "downlinks", "geojson", "kml"] as const)
    files[EXPORT_FORMATS[format].file] = WRITERS[format](release);

  const [satelliteName, stationName] = [fileNamer(), fileNamer()];
  for (const own of satellites)
    files[`activities/satellite-${satelliteName(own.satellite.id)}.csv`] = csvOf(activitiesSheet(release, [own]));
  const passesAt = groupBy(passesOf(satellites), ({ contact }) => contact.station);
  for (const { id } of scenario.stations)
    files[`passes/station-${stationName(id)}.csv`] = csvOf(passesSheet(release, passesAt.get(id) ?? []));

  const hashes = Object.fromEntries(Object.entries(files).map(([path, text]) => [path, sha256Of(text)]));
  files[MANIFEST_FILE] = jsonText({
    format: "sarplan-package",
    version: PACKAGE_VERSION,
    status,
    scenario: scenario.name,
    programVersion: program.version,
    exportedAt: toIso(Date.now()),
    approval,
    files: hashes,
  } satisfies Manifest);
  files[CHECKSUMS_FILE] = Object.entries({ ...hashes, [MANIFEST_FILE]: sha256Of(files[MANIFEST_FILE]) })
    .map(([path, sha256]) => `${sha256}  ${path}\n`)
    .join("");
  return files;
}

export function zipOf(files: Record<string, string | Uint8Array>): Uint8Array {
  const entries = Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]);
  return zipSync(Object.fromEntries(entries), { level: 3 });
}
