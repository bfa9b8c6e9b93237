import { gunzipSync } from "node:zlib";
import AdmZip from "adm-zip";
import { unzipSync } from "fflate";
import { sumBy } from "../model/collections.ts";
import { InputError, messageOf } from "../model/errors.ts";
import { quoted } from "../model/faults.ts";
import { LIMITS } from "../model/limits.ts";
import { tally, tooLarge, tooMany } from "./limits.ts";

const MOST_ENTRIES = 20_000;
const LONGEST_NAME = 1024;
const STORED = 0;

const isTooLarge = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";

export const startsWith = (bytes: Uint8Array, ...magic: number[]): boolean =>
  magic.every((byte, index) => bytes[index] === byte);

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b, 0x03, 0x04);

/** A file's content, unpacked if its first bytes say that it is gzipped. */
export function gunzipped(bytes: Uint8Array): Uint8Array {
  if (bytes.length > LIMITS.fileBytes) throw tooLarge("the file");
  if (!startsWith(bytes, 0x1f, 0x8b)) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes, chunkSize: 2 ** 20 });
  } catch (error) {
    if (isTooLarge(error)) throw tooLarge("unpacked, the file");
    throw new InputError(`the gzip data is damaged or cut short (${messageOf(error)})`);
  }
}

function contentOf(entry: AdmZip.IZipEntry): Uint8Array {
  const { entryName, header } = entry;
  if (header.encrypted) throw new InputError("the zip archive is protected by a password: unpack it first");
  try {
    // A stored entry is not inflated, so nothing else holds it to its size.
    if (header.method !== STORED || header.compressedSize <= header.size) return entry.getData();
  } catch (error) {
    if (!isTooLarge(error)) throw error;
  }
  throw new Error(`${quoted(entryName)} is larger than it declares`);
}

/** adm-zip makes an entry for each folder on each path, at a cost that grows with the square of the depth. */
function checkPaths(bytes: Uint8Array): void {
  const folders = new Set<string>();
  const countEntries = tally("files in the archive", MOST_ENTRIES);
  const check = ({ name }: { name: string }): false => {
    countEntries(1);
    if (name.length > LONGEST_NAME) throw tooMany("characters in a path of the archive", LONGEST_NAME);
    const slashes = [...name.matchAll(/\//g)];
    if (slashes.length > LIMITS.nestingDepth) throw tooMany("folders in a path of the archive", LIMITS.nestingDepth);
    for (const { index } of slashes) folders.add(name.slice(0, index));
    if (folders.size > MOST_ENTRIES) throw tooMany("folders in the archive", MOST_ENTRIES);
    return false;
  };
  unzipSync(bytes, { filter: check });
}

function entriesOf(bytes: Uint8Array): Map<string, Uint8Array> {
  checkPaths(bytes);
  const archive = new AdmZip(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), { noSort: true });
  if (archive.getEntryCount() > MOST_ENTRIES) throw tooMany("files in the archive", MOST_ENTRIES);
  const listed = archive.getEntries().filter(({ isDirectory }) => !isDirectory);
  if (sumBy(listed, ({ header }) => header.size) > LIMITS.fileBytes) throw tooLarge("unpacked, the file");
  const entries = new Map<string, Uint8Array>();
  for (const entry of listed) {
    // Some Windows programs write backslashes between folders.
    const name = entry.entryName.replaceAll("\\", "/");
    if (entries.has(name)) throw new Error(`it lists ${quoted(name)} twice`);
    entries.set(name, contentOf(entry));
  }
  return entries;
}

/** The files that a zip archive's central directory lists, by name, within the size limit in all. */
export function unzip(bytes: Uint8Array): Map<string, Uint8Array> {
  try {
    return entriesOf(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the zip archive is damaged or cut short (${messageOf(error).replace("ADM-ZIP: ", "")})`);
  }
}
