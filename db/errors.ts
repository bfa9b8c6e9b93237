import { InputError } from "../solver/model/errors.ts";

export class NewerLibraryError extends InputError {}

export const damaged = (file: string): InputError =>
  new InputError(
    `${file} is damaged or is not a Sarplan library, and was left as it is. Put a backup in its place, ` +
      "or move it away to start an empty library.",
  );

/** Puts a fault of the disk or the database in the user's words. Any other error is returned as it is. */
export function inUsersWords(error: unknown, file: string): unknown {
  const code = String((error as { code?: unknown } | null)?.code);
  if (/^(SQLITE_(CORRUPT|NOTADB)|Z_(DATA|BUF)_ERROR)/.test(code)) return damaged(file);
  if (/^(SQLITE_FULL|SQLITE_IOERR_SHMSIZE|ENOSPC|EDQUOT)/.test(code))
    return new InputError(`The disk that holds ${file} is full. Nothing was changed. Free some space and try again.`);
  if (/^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EROFS|EPERM)/.test(code))
    return new InputError(
      `Sarplan may not write to ${file} or its folder. Nothing was changed. Make both writable, ` +
        "or set SARPLAN_HOME to another folder.",
    );
  if (code.startsWith("SQLITE_IOERR"))
    return new InputError(`The disk that holds ${file} is full or faulty (${code}). Nothing was changed.`);
  if (code.startsWith("SQLITE_BUSY")) return new InputError(`${file} is in use by another program. Close that first.`);
  return error;
}
