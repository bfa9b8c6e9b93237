import { gunzipSync } from "node:zlib";
import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { sumBy } from "../model/collections.ts";
import { InputError, messageOf } from "../model/errors.ts";
import { quoted } from "../model/faults.ts";
import { LIMITS } from "../model/limits.ts";
import { tooLarge, tooMany } from "./limits.ts";

const MOST_ENTRIES = 20_000;
/** Deflate grows a thousandfold at most, so one piece cannot overshoot a limit by much. */
const PIECE_BYTES = 16_384;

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
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw tooLarge("unpacked, the file");
    throw new InputError(`the gzip data is damaged or cut short (${messageOf(error)})`);
  }
}

function declaredSizes(bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (sizes.has(name)) throw new Error(`it lists ${quoted(name)} twice`);
      if (sizes.set(name, originalSize).size > MOST_ENTRIES) throw tooMany("files in the archive", MOST_ENTRIES);
      return false;
    },
  });
  if (sumBy(sizes.values(), (size) => size) > LIMITS.fileBytes) throw tooLarge("unpacked, the file");
  return sizes;
}

/** Streams each entry into a buffer of its declared size, so that a false size is found as soon as it is passed. */
function entriesOf(bytes: Uint8Array, sizes: Map<string, number>): Map<string, Uint8Array> {
  const entries = new Map<string, Uint8Array>();
  const pending = new Map(sizes);
  const archive = new Unzip((entry) => {
    const size = pending.get(entry.name);
    if (size === undefined) throw new Error(`its index does not list ${quoted(entry.name)}`);
    pending.delete(entry.name);
    const content = new Uint8Array(size);
    let filled = 0;
    entry.ondata = (error, piece, isLast) => {
      if (error) throw error;
      if (filled + piece.length > size) throw new Error(`${quoted(entry.name)} is larger than it declares`);
      content.set(piece, filled);
      filled += piece.length;
      if (isLast && filled === size) entries.set(entry.name, content);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    archive.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  for (const name of sizes.keys()) if (!entries.has(name)) throw new Error(`${quoted(name)} is incomplete`);
  return entries;
}

/** The files of a zip archive by name, within the size limit in all. */
export function unzip(bytes: Uint8Array): Map<string, Uint8Array> {
  try {
    const entries = entriesOf(bytes, declaredSizes(bytes));
    return new Map([...entries].filter(([name]) => !name.endsWith("/")));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the zip archive is damaged or cut short (${messageOf(error)})`);
  }
}
