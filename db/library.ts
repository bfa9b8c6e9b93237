import { accessSync, appendFileSync, constants, existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import Sqlite, { type Database } from "better-sqlite3";
import { InputError } from "../solver/model/errors.ts";
import { entriesMissingFrom, type LogEntry } from "./approvals.ts";
import { abandonCases } from "./cases.ts";
import { NewerLibraryError, inUsersWords } from "./errors.ts";
import { MIGRATIONS } from "./migrations.ts";
import { now } from "./rows.ts";
import { interruptUnfinishedRuns } from "./runs.ts";
import { inspect, migrate } from "./schema.ts";

/** Four megabytes, which take a few milliseconds. */
const PAGES_PER_STEP = 1000;

export interface Restored {
  /** Where the library that was replaced is kept. */
  previousKeptAt: string;
  /** How many entries of its approvals log the backup lacks. */
  approvalsLost: number;
}

export const libraryFile = (folder: string): string => join(folder, "library.sqlite");

/** Keeps a second Sarplan out of the folder. The system frees the lock however the process ends. */
function lock(folder: string): Database {
  const holder = new Sqlite(join(folder, "library.lock"), { timeout: 2000 });
  try {
    return holder.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
  } catch (error) {
    holder.close();
    if ((error as { code?: string }).code !== "SQLITE_BUSY") throw error;
    throw new InputError(`Another Sarplan has the library in ${folder} open. Use that one, or close it first.`);
  }
}

/** The database in its folder: opened, checked, migrated, backed up and restored. */
export class Library {
  readonly folder: string;
  readonly file: string;
  /** Restoring a backup replaces the connection, so read this anew for each use. */
  db: Database;
  readonly #migrations: readonly string[];
  readonly #lock?: Database;

  constructor(folder: string, migrations: readonly string[] = MIGRATIONS) {
    this.folder = folder;
    this.file = libraryFile(folder);
    this.#migrations = migrations;
    try {
      mkdirSync(folder, { recursive: true });
      for (const path of [folder, this.file]) if (existsSync(path)) accessSync(path, constants.W_OK);
      this.#lock = lock(folder);
      this.db = this.#open();
    } catch (error) {
      this.#lock?.close();
      throw inUsersWords(error, this.file);
    }
  }

  /** Copies everything saved so far to a new file, a few pages at a time, so that other work goes on. */
  async backUp(path: string): Promise<void> {
    await this.db.backup(path, { progress: () => PAGES_PER_STEP });
  }

  get #staging(): string {
    return join(this.folder, "restoring");
  }

  /** Takes in a piece of a backup that is to be restored. The piece at 0 starts anew. */
  stage(offset: number, piece: Uint8Array): void {
    const staged = libraryFile(this.#staging);
    if (offset === 0) {
      this.unstage();
      mkdirSync(this.#staging);
    } else if (statSync(staged, { throwIfNoEntry: false })?.size !== offset)
      throw new InputError("Another backup is being read. The library was not changed.");
    appendFileSync(staged, piece, { flush: true });
  }

  unstage(): void {
    rmSync(this.#staging, { recursive: true, force: true });
  }

  /** Checks the staged backup, and returns the entries of the approvals log that restoring it would take away. */
  checkStaged(name: string): LogEntry[] {
    const staged = libraryFile(this.#staging);
    try {
      this.#checkBackup(staged, name);
    } catch (error) {
      this.unstage();
      throw error;
    }
    const backup = new Sqlite(staged, { readonly: true });
    try {
      return entriesMissingFrom(backup, this.db);
    } finally {
      backup.close();
    }
  }

  /** Replaces the library with the staged backup, and keeps a copy of the one replaced. */
  restoreStaged(name: string): Restored {
    const staged = libraryFile(this.#staging);
    try {
      const approvalsLost = this.checkStaged(name).length;
      const previousKeptAt = this.#keepCopy(this.db, "before-restore");
      // Leaving WAL mode fails while another program reads the library, whose log would then damage the new file.
      this.db.pragma("journal_mode = DELETE");
      this.db.close();
      try {
        renameSync(staged, this.file);
      } finally {
        this.db = this.#open();
      }
      return { previousKeptAt, approvalsLost };
    } finally {
      this.unstage();
    }
  }

  close(): void {
    this.db.close();
    this.#lock?.close();
  }

  #open(): Database {
    const version = existsSync(this.file) ? inspect(this.file, this.#migrations) : 0;
    const db = new Sqlite(this.file);
    try {
      // With FULL, what was acknowledged survives a power cut as well as a crash.
      db.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
      // On macOS a plain fsync leaves the data in the drive's cache.
      db.exec("PRAGMA fullfsync = ON; PRAGMA checkpoint_fullfsync = ON");
      if (version > 0 && version < this.#migrations.length) this.#keepCopy(db, `version-${version}`);
      migrate(db, this.#migrations);
      interruptUnfinishedRuns(db);
      abandonCases(db, "interrupted");
      return db;
    } catch (error) {
      db.close();
      throw error;
    }
  }

  #checkBackup(file: string, name: string): void {
    let cause = "is damaged or is not a Sarplan backup";
    try {
      if (inspect(file, this.#migrations) > 0) return;
    } catch (error) {
      if (error instanceof NewerLibraryError) cause = "is from a newer Sarplan: upgrade this one to restore it";
    }
    throw new InputError(`${name} ${cause}. The library was not changed.`);
  }

  #keepCopy(db: Database, label: string): string {
    const path = join(this.folder, "backups", `${now().replace(/[-:.]/g, "")}-${label}.sqlite`);
    mkdirSync(join(this.folder, "backups"), { recursive: true });
    try {
      db.prepare("VACUUM INTO ?").run(path);
    } catch (error) {
      rmSync(path, { force: true });
      throw error;
    }
    return path;
  }
}
