import type { Database } from "better-sqlite3";

export function getPreferences(db: Database): Record<string, unknown> {
  const rows = db.prepare<[], { key: string; value: string }>("SELECT key, value FROM preferences").all();
  return Object.fromEntries(rows.map(({ key, value }) => [key, JSON.parse(value)]));
}

export function setPreferences(db: Database, changes: Record<string, unknown>): void {
  const replace = db.prepare("REPLACE INTO preferences (key, value) VALUES (?, ?)");
  db.transaction(() => {
    for (const [key, value] of Object.entries(changes))
      if (value !== undefined) replace.run(key, JSON.stringify(value));
  })();
}
