import Sqlite, { type Database } from "better-sqlite3";
import { NewerLibraryError, damaged } from "./errors.ts";

const versionOf = (db: Database): number => db.pragma("user_version", { simple: true }) as number;
const objectsOf = (db: Database): string[] =>
  db.prepare<[], string>("SELECT name FROM sqlite_schema WHERE name NOT LIKE 'sqlite%' ORDER BY name").pluck().all();

/** Each migration applies wholly or not at all. */
export function migrate(db: Database, migrations: readonly string[]): void {
  for (let version = versionOf(db); version < migrations.length; version++)
    db.transaction(() => db.exec(migrations[version]).pragma(`user_version = ${version + 1}`))();
}

/** Returns the version of a sound library that this program can open, and refuses any other file without a write. */
export function inspect(file: string, migrations: readonly string[]): number {
  const db = new Sqlite(file, { readonly: true });
  const model = new Sqlite(":memory:");
  try {
    const version = versionOf(db);
    if (version > migrations.length)
      throw new NewerLibraryError(
        `${file} is a version ${version} library, from a newer Sarplan, and was left as it is. ` +
          `This one reads up to version ${migrations.length}: upgrade it.`,
      );
    migrate(model, migrations.slice(0, Math.max(0, version)));
    const complete = objectsOf(db).join() === objectsOf(model).join();
    if (version < 0 || !complete || db.pragma("quick_check(1)", { simple: true }) !== "ok") throw damaged(file);
    return version;
  } finally {
    db.close();
    model.close();
  }
}
