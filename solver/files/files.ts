import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { open, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { InputError, messageOf } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import type { Plan } from "../model/plan.ts";
import type { Scenario } from "../model/scenario.ts";
import { parsePlan, parseScenario } from "../model/validate.ts";
import { gunzipped, isZip } from "./archives.ts";
import { tooLarge } from "./limits.ts";
import { toUtf8 } from "./text/decode.ts";
import { parseJson } from "./text/json.ts";

export { jsonText } from "./text/json.ts";

const PIECE_BYTES = 65_536;
const RENAME_WAITS_MS = [20, 50, 100, 200, 400, 0];
const STANDARD_STREAM = /^\/dev\/(stdout|stderr|fd\/\d+)$/;
const CAUSES: Record<string, string> = {
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "part of its path is not a folder",
  ENAMETOOLONG: "its name is too long",
  EBUSY: "another program is using it",
  EIO: "the disk reports an error",
};
const READ_CAUSES = { ...CAUSES, ENOENT: "there is no such file", EACCES: "permission is denied" };
const WRITE_CAUSES = {
  ...CAUSES,
  ENOENT: "its folder does not exist",
  EACCES: "the file or its folder is read-only",
  EPERM: "the file or its folder is read-only",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the disk does not allow a file so large",
};

function causeOf(error: unknown, causes: Record<string, string>): string {
  return causes[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** Puts a file's name before the message of an input error, and keeps the error's faults. */
export function naming<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) error.message = `${name}: ${error.message}`;
    throw error;
  }
}

/** Reads in pieces, because a pipe or a device has no size and may have no end. */
function readBounded(descriptor: number): Buffer {
  const { size } = fstatSync(descriptor);
  if (size > LIMITS.fileBytes) throw tooLarge("it");
  const pieces: Buffer[] = [];
  let total = 0;
  for (let space = Buffer.allocUnsafe(size + 1); ;) {
    const count = readSync(descriptor, space);
    if (count === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    if ((total += count) > LIMITS.fileBytes) throw tooLarge("it");
    pieces.push(space.subarray(0, count));
    space = count < space.length ? space.subarray(count) : Buffer.allocUnsafe(PIECE_BYTES);
  }
}

/** A file as it is stored, within the size limit. `-` is standard input. */
export function readBytes(path: string): Buffer {
  let descriptor = 0;
  try {
    if (path !== "-" && path !== "/dev/stdin") descriptor = openSync(path, "r");
    return readBounded(descriptor);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error, READ_CAUSES)}.`);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

export function jsonOf(bytes: Uint8Array): unknown {
  if (isZip(bytes)) throw new InputError("this is a zip archive or a workbook, not a JSON file");
  return parseJson(toUtf8(gunzipped(bytes))).data;
}

/** `name` is the file's, for messages. */
export const scenarioFromBytes = (bytes: Uint8Array, name: string): Scenario =>
  naming(name, () => parseScenario(jsonOf(bytes)));
export const planFromBytes = (bytes: Uint8Array, name: string): Plan => naming(name, () => parsePlan(jsonOf(bytes)));

export const readScenarioFile = (path: string): Scenario => scenarioFromBytes(readBytes(path), path);
export const readPlanFile = (path: string): Plan => planFromBytes(readBytes(path), path);

const draftBeside = (path: string): string => join(dirname(path), `.sarplan-${randomUUID()}.tmp`);

/**
 * Renames a file, and yields how long to wait before each further try. Windows refuses to replace a file that is open,
 * as it is for a moment in a virus scanner, or for good in a spreadsheet.
 */
function* renameTries(draft: string, path: string): Generator<number> {
  for (const waitMs of RENAME_WAITS_MS) {
    try {
      return renameSync(draft, path);
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (process.platform !== "win32" || !["EPERM", "EACCES", "EBUSY"].includes(code)) throw error;
      // A file that is marked read-only gives the same code.
      if (statSync(path, { throwIfNoEntry: false })) accessSync(path, constants.W_OK);
    }
    yield waitMs;
  }
  throw new Error("it is open in another program. Close it there, and try again");
}

/** Not `write-file-atomic`, which takes the short write of a disk that fills up for a whole one. */
function replaceFile(path: string, bytes: Buffer, existing?: Stats): void {
  if (existing) accessSync(path, constants.W_OK);
  const draft = draftBeside(path);
  const descriptor = openSync(draft, "wx", existing?.mode);
  try {
    try {
      writeFileSync(descriptor, bytes);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    for (const waitMs of renameTries(draft, path)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Writes the whole file or nothing. A name that ends in `.gz` is gzipped. */
export function writeFile(path: string, content: string | Uint8Array): void {
  const bytes = /\.gz$/i.test(path) ? gzipSync(content) : Buffer.from(content);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (path === "/dev/stdout") process.stdout.write(bytes);
    // Renaming a finished file into place would replace a device or a pipe, not write to it.
    else if (STANDARD_STREAM.test(path) || (existing && !existing.isFile())) writeFileSync(path, bytes, { flag: "a" });
    else replaceFile(existing ? realpathSync(path) : path, bytes, existing);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${causeOf(error, WRITE_CAUSES)}.`);
  }
}

/** Has `write` make a file under another name, and puts it in place once it is whole. */
export async function writeFileWith(path: string, write: (draft: string) => Promise<void>): Promise<void> {
  const draft = draftBeside(path);
  try {
    await write(draft);
    const handle = await open(draft, "r+");
    await handle.sync().finally(() => handle.close());
    for (const waitMs of renameTries(draft, path)) await setTimeout(waitMs);
  } catch (error) {
    throw new InputError(
      `Cannot write ${path}: ${causeOf(error, { ...WRITE_CAUSES, SQLITE_FULL: WRITE_CAUSES.ENOSPC })}.`,
    );
  } finally {
    await rm(draft, { force: true });
  }
}
