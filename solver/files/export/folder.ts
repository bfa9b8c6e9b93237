import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, messageOf } from "../../model/errors.ts";
import { writeFile } from "../files.ts";

/** Writes the whole folder or nothing: it is filled under another name, then renamed. It replaces only an empty one. */
export function writeFolder(path: string, files: Record<string, string | Uint8Array>): void {
  const target = resolve(path);
  if (existsSync(target) && (!statSync(target).isDirectory() || readdirSync(target).length > 0))
    throw new InputError(`${path} already exists, and was left as it is. Name a new or an empty folder.`);
  if (!existsSync(dirname(target))) throw new InputError(`Cannot write ${path}: there is no folder ${dirname(path)}.`);

  const staging = join(dirname(target), `.sarplan-${randomUUID()}`);
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(staging, name)), { recursive: true });
      writeFile(join(staging, name), content);
    }
    // Windows cannot rename onto a folder, even an empty one.
    if (existsSync(target)) rmdirSync(target);
    renameSync(staging, target);
  } catch (error) {
    rmSync(staging, { recursive: true, force: true });
    throw new InputError(`Cannot write ${path}: ${messageOf(error).replaceAll(staging, path)}`);
  }
}
