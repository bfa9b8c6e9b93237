import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, it, onTestFinished } from "vitest";
import { pack } from "../../db/document.ts";
import { inUsersWords } from "../../db/errors.ts";
import { Library } from "../../db/library.ts";
import { MIGRATIONS } from "../../db/migrations.ts";
import { addScenario, listScenarios } from "../../db/scenarios.ts";
import { scratchFolder } from "../support/service.ts";

const add = (db, name, text = name) => addScenario(db, name, { ...pack(text), summary: { name } }, "");
const namesIn = (db) => listScenarios(db).map(({ name }) => name);
const versionOf = (db) => db.pragma("user_version", { simple: true });

function open(folder, migrations) {
  const library = new Library(folder, migrations);
  onTestFinished(() => library.close());
  return library;
}

/** A closed library that holds one scenario. */
function closedLibrary(name = "kept") {
  const library = new Library(scratchFolder());
  add(library.db, name);
  library.close();
  return library;
}

function changeWith(file, sql) {
  new Sqlite(file).exec(sql).close();
}

function overwrite(file, from, to) {
  writeFileSync(file, readFileSync(file).fill(0xa5, from, to));
}

const UNUSABLE = {
  "from a newer version": [(file) => changeWith(file, "PRAGMA user_version = 99"), /newer Sarplan/],
  "cut short": [(file) => writeFileSync(file, readFileSync(file).subarray(0, 10_000)), /damaged/],
  "with a ruined header": [(file) => overwrite(file, 0, 100), /damaged/],
  "with a ruined page": [(file) => overwrite(file, 4096, 8192), /damaged/],
  "with a trigger removed": [(file) => changeWith(file, "DROP TRIGGER approvals_no_delete"), /damaged/],
  "of another program": [
    (file) => (writeFileSync(file, ""), changeWith(file, "CREATE TABLE notes (text)")),
    /not a Sarplan/,
  ],
};

describe("opening a library", () => {
  it("uses a write-ahead log and keeps what was saved", () => {
    const { db } = open(closedLibrary().folder);
    expect(db.pragma("journal_mode", { simple: true })).toBe("wal");
    expect(namesIn(db)).toEqual(["kept"]);
  });

  it.each(Object.keys(UNUSABLE))("refuses one %s, and leaves it untouched", (kind) => {
    const [spoil, message] = UNUSABLE[kind];
    const { folder, file } = closedLibrary();
    spoil(file);
    const before = readFileSync(file);
    expect(() => new Library(folder)).toThrow(message);
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  it("refuses a read-only folder, and leaves it untouched", () => {
    const { folder, file } = closedLibrary();
    const before = [readdirSync(folder), readFileSync(file).toString("hex")];
    chmodSync(folder, 0o555);
    // Permissions do not bind root, so the child gives that up once its code is loaded.
    const script = `
      const { Library } = await import(${JSON.stringify(new URL("../../db/library.ts", import.meta.url))});
      if (process.getuid() === 0) process.setuid(65534);
      try { new Library(process.argv[1]); } catch (error) { console.log(error.message); }`;
    const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script, folder], { encoding: "utf8" });
    chmodSync(folder, 0o755);
    expect(stdout).toMatch(/may not write to .*library\.sqlite or its folder\. Nothing was changed/);
    expect([readdirSync(folder), readFileSync(file).toString("hex")]).toEqual(before);
  });

  it("keeps a second Sarplan out until the first closes", () => {
    const first = open(scratchFolder());
    expect(() => new Library(first.folder)).toThrow(/Another Sarplan/);
    first.close();
    expect(namesIn(open(first.folder).db)).toEqual([]);
  });
});

describe("migrating", () => {
  it("backs the library up first", () => {
    const { folder } = closedLibrary();
    const { db } = open(folder, [...MIGRATIONS, "UPDATE scenarios SET name = 'migrated'"]);
    expect([versionOf(db), namesIn(db)]).toEqual([MIGRATIONS.length + 1, ["migrated"]]);

    const [backup, ...others] = readdirSync(join(folder, "backups"));
    const elsewhere = scratchFolder();
    copyFileSync(join(folder, "backups", backup), join(elsewhere, "library.sqlite"));
    expect([namesIn(open(elsewhere).db), others]).toEqual([["kept"], []]);
  });

  it("undoes a migration that fails halfway", () => {
    const { folder } = closedLibrary();
    const failing = "UPDATE scenarios SET name = 'half'; INSERT INTO missing VALUES (1)";
    expect(() => new Library(folder, [...MIGRATIONS, failing])).toThrow(/missing/);
    const { db } = open(folder);
    expect([versionOf(db), namesIn(db)]).toEqual([MIGRATIONS.length, ["kept"]]);
  });
});

describe("restoring a backup", () => {
  const restore = (library, name, bytes) => (library.stage(0, bytes), library.restoreStaged(name).previousKeptAt);

  it("replaces the library and keeps the one replaced", async () => {
    const library = open(closedLibrary("old").folder);
    const backup = join(scratchFolder(), "backup.sqlite");
    await library.backUp(backup);
    add(library.db, "new");
    const kept = restore(library, "backup.sqlite", readFileSync(backup));
    expect(namesIn(library.db)).toEqual(["old"]);
    restore(library, "undo.sqlite", readFileSync(kept));
    expect(namesIn(library.db)).toEqual(["new", "old"]);
  });

  it.each(Object.keys(UNUSABLE))("refuses one %s", (kind) => {
    const [spoil, message] = UNUSABLE[kind];
    const { file } = closedLibrary("other");
    spoil(file);
    const library = open(closedLibrary().folder);
    expect(() => restore(library, "backup.sqlite", readFileSync(file))).toThrow(message);
    expect(namesIn(library.db)).toEqual(["kept"]);
  });

  it("refuses an empty file, which SQLite would take for an empty library", () => {
    const library = open(closedLibrary().folder);
    expect(() => restore(library, "backup.sqlite", new Uint8Array())).toThrow(/not a Sarplan backup/);
    expect(namesIn(library.db)).toEqual(["kept"]);
  });
});

it("says that the disk is full, and stores no half of a scenario", () => {
  const { db, file } = open(closedLibrary().folder);
  db.pragma("max_page_count = 1");
  const large = Array.from({ length: 50_000 }, (_, index) => index * index).join();
  expect(() => {
    try {
      add(db, "large", large);
    } catch (error) {
      throw inUsersWords(error, file);
    }
  }).toThrow(/is full\. Nothing was changed/);
  expect(db.prepare("SELECT name FROM scenarios").pluck().all()).toEqual(["kept"]);
});

it.each([
  "UPDATE revisions SET note = 'changed'",
  "DELETE FROM revisions",
  "REPLACE INTO revisions SELECT id, scenario_id, 7, saved_at, 'changed', summary, sha256, document FROM revisions",
  "REPLACE INTO revisions SELECT 7, scenario_id, number, saved_at, 'changed', summary, sha256, document FROM revisions",
])("keeps revisions immutable against %s", (sql) => {
  expect(() => changeWith(closedLibrary().file, sql)).toThrow(/revision cannot be changed/);
});
