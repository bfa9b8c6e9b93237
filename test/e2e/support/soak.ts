import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import Sqlite from "better-sqlite3";
import { Random } from "../../../solver/model/random.ts";
import { randomScenario } from "../../support/scenarios.ts";
import { endProcess } from "./hosts.ts";

/** Each does one piece of a planner's work, and notes in `acknowledged` what the application said was done. */
function workOf(app, acknowledged, { saved, drafted, planned }) {
  let count = 0;
  const nextScenario = () => randomScenario(++count, { requests: 300, horizonS: 5000 });
  async function runToEnd() {
    const { id } = await app.call("runs.solve", { revisionId: planned.latest.id, settings: { method: "scratch" } });
    acknowledged.runs.push(id);
    const { status, outcome } = await app.ended(id);
    expect(status).toBe("finished");
    acknowledged.plans.push({ id, value: outcome.value });
  }
  return {
    async saving() {
      const { latest } = await app.call("library.save", { scenarioId: saved.id, text: JSON.stringify(nextScenario()) });
      acknowledged.revisions.push(latest);
    },
    async importing() {
      const path = join(app.folder, "import.json");
      writeFileSync(path, JSON.stringify(nextScenario()));
      acknowledged.revisions.push((await app.addScenario(path)).latest);
    },
    // Edits come without a pause, so that many kills fall inside a write.
    async editing() {
      const entry = `edit ${++count} `;
      await app.call("library.appendDraft", { revisionId: drafted.latest.id, entry: entry.padEnd(5000) });
      acknowledged.edits.push(entry);
    },
    running: runToEnd,
    async approving() {
      const log = await app.call("approvals.list");
      const runId = acknowledged.plans.findLast(({ id }) => !log.some((entry) => entry.runId === id))?.id;
      if (!runId) return sleep(50);
      const note = `approval ${++count}`;
      await app.call("approvals.approve", {
        runId,
        note,
        person: "Soak",
        supersedes: log.find((entry) => entry.inForce)?.id,
      });
      acknowledged.approvals.push(note);
    },
  };
}

/** Reads the file itself, so that no code of the application vouches for it. */
function verify(home, acknowledged) {
  const db = new Sqlite(join(home, "library.sqlite"), { readonly: true });
  const column = (sql) => db.prepare(sql).pluck().all();
  const missing = (expected, sql) => [...new Set(expected).difference(new Set(column(sql)))];
  try {
    expect(column("PRAGMA integrity_check")).toEqual(["ok"]);
    expect(column("PRAGMA foreign_key_check")).toEqual([]);
    for (const { sha256, document } of db
      .prepare("SELECT sha256, document FROM revisions UNION ALL SELECT sha256, document FROM plans")
      .iterate())
      expect(createHash("sha256").update(gunzipSync(document)).digest("hex")).toBe(sha256);

    expect({
      revisions: missing(
        acknowledged.revisions.map(({ id, sha256 }) => `${id} ${sha256}`),
        "SELECT id || ' ' || sha256 FROM revisions",
      ),
      edits: missing(acknowledged.edits, "SELECT rtrim(entry) || ' ' FROM drafts"),
      runs: missing(acknowledged.runs, "SELECT id FROM runs"),
      plans: missing(
        acknowledged.plans.map(({ id, value }) => `${id} ${value}`),
        "SELECT id || ' ' || (outcome ->> 'value') FROM runs JOIN plans ON run_id = id WHERE status = 'finished'",
      ),
      approvals: missing(acknowledged.approvals, "SELECT note FROM approvals WHERE action = 'approved'"),
      unfinishedRuns: column("SELECT id FROM runs WHERE status NOT IN ('finished', 'interrupted')"),
      emptyScenarios: column("SELECT id FROM scenarios EXCEPT SELECT scenario_id FROM revisions"),
    }).toEqual({
      revisions: [],
      edits: [],
      runs: [],
      plans: [],
      approvals: [],
      unfinishedRuns: [],
      emptyScenarios: [],
    });
    const inForce = "SELECT id FROM approvals WHERE action = 'approved' EXCEPT SELECT ends_id FROM approvals";
    expect(column(inForce).length).toBeLessThanOrEqual(1);
    return column("SELECT id FROM runs WHERE status = 'interrupted'").length;
  } finally {
    db.close();
  }
}

/** Kills the application at random moments of its work, and checks the library after each restart. */
export async function soak(app, { kills, seed, onKill = () => {} }) {
  const random = new Random(seed);
  const acknowledged = { revisions: [], edits: [], runs: [], plans: [], approvals: [] };
  const scenarios = {};
  for (const role of ["saved", "drafted", "planned"])
    scenarios[role] = await app.addScenario(randomScenario(seed, { requests: 40 }));
  const work = workOf(app, acknowledged, scenarios);
  // One of each comes first, so that even a short soak has something of each kind to lose.
  const startedMs = Date.now();
  for (const step of Object.values(work)) await step();
  // Measured, so that kills fall in every phase of the work on a slow machine as on a fast one.
  const longestLifeMs = 2 * (Date.now() - startedMs);

  let interrupted = 0;
  for (let kill = 1; kill <= kills; kill++) {
    let killed = false;
    const faults = [];
    const streams = Object.values(work).map(async (step) => {
      while (!killed) await step().catch((error) => killed || faults.push(error));
    });
    await sleep(random.below(longestLifeMs));
    killed = true;
    await endProcess(app.session.process, "SIGKILL");
    await app.session.close();
    await Promise.all(streams);
    expect(faults).toEqual([]);
    await app.start();
    interrupted = verify(app.home, acknowledged);
    onKill(kill);
  }
  return {
    ...Object.fromEntries(Object.entries(acknowledged).map(([kind, list]) => [kind, list.length])),
    interrupted,
  };
}
