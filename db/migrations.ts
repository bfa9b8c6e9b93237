const refuse = (name: string, event: string, reason: string): string =>
  `CREATE TRIGGER ${name} BEFORE ${event} BEGIN SELECT RAISE(ABORT, '${reason}'); END;`;
const everApproved = (runId: string): string => `WHEN EXISTS (SELECT 1 FROM approvals WHERE run_id = ${runId})`;

const REVISION_FIXED = "A saved revision cannot be changed or deleted.";
const PLAN_FIXED = "A run in the approvals log cannot be changed or deleted.";
const FACT_FIXED = "The facts of a campaign can only be added to.";
const LOG_FIXED = "The approvals log can only be added to.";

/** Migration n takes a library from version n − 1 to n. Once released, a migration never changes: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE scenarios (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    tags TEXT NOT NULL DEFAULT '[]',
    archived INTEGER NOT NULL DEFAULT 0 CHECK (archived IN (0, 1))
  ) STRICT;

  -- A document is gzipped JSON. It is the last column of its table, so that listings do not read it.
  CREATE TABLE revisions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    scenario_id INTEGER NOT NULL REFERENCES scenarios (id),
    number INTEGER NOT NULL,
    saved_at TEXT NOT NULL,
    note TEXT NOT NULL,
    summary TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    document BLOB NOT NULL,
    UNIQUE (scenario_id, number)
  ) STRICT;

  -- A journal of unsaved edits, one row an entry.
  CREATE TABLE drafts (
    id INTEGER PRIMARY KEY,
    scenario_id INTEGER NOT NULL REFERENCES scenarios (id),
    revision_id INTEGER NOT NULL REFERENCES revisions (id),
    saved_at TEXT NOT NULL,
    entry TEXT NOT NULL
  ) STRICT;
  CREATE INDEX drafts_by_scenario ON drafts (scenario_id);

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    revision_id INTEGER NOT NULL REFERENCES revisions (id),
    kind TEXT NOT NULL CHECK (kind IN ('solve', 'bound')),
    settings TEXT NOT NULL,
    -- No foreign key: the record of where a run started outlives that run.
    start_from_run_id INTEGER,
    program_version TEXT NOT NULL,
    status TEXT NOT NULL
      CHECK (status IN ('queued', 'running', 'finished', 'stopped', 'cancelled', 'failed', 'interrupted')),
    message TEXT,
    outcome TEXT NOT NULL DEFAULT '{}',
    note TEXT NOT NULL DEFAULT '',
    queued_at TEXT NOT NULL,
    started_at TEXT,
    ended_at TEXT,
    convergence TEXT NOT NULL DEFAULT '[]'
  ) STRICT;
  CREATE INDEX runs_by_revision ON runs (revision_id);

  CREATE TABLE plans (
    run_id INTEGER PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    sha256 TEXT NOT NULL,
    document BLOB NOT NULL
  ) STRICT;

  CREATE TABLE approvals (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    run_id INTEGER NOT NULL REFERENCES runs (id),
    action TEXT NOT NULL CHECK (action IN ('approved', 'superseded', 'withdrawn')),
    -- The approval that this entry ends, and the one that takes its place.
    ends_id INTEGER UNIQUE REFERENCES approvals (id),
    successor_id INTEGER REFERENCES approvals (id),
    person TEXT NOT NULL,
    at TEXT NOT NULL,
    note TEXT NOT NULL,
    scenario_sha256 TEXT NOT NULL,
    plan_sha256 TEXT NOT NULL,
    stale INTEGER NOT NULL CHECK (stale IN (0, 1)),
    CHECK ((action = 'approved') = (ends_id IS NULL)),
    CHECK ((action = 'superseded') = (successor_id IS NOT NULL))
  ) STRICT;
  CREATE INDEX approvals_by_run ON approvals (run_id);

  CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  -- REPLACE removes rows without firing delete triggers, so inserts and changes of key are guarded too.
  ${refuse("revisions_no_update", "UPDATE ON revisions", REVISION_FIXED)}
  ${refuse("revisions_no_delete", "DELETE ON revisions", REVISION_FIXED)}
  ${refuse(
    "revisions_no_replace",
    `INSERT ON revisions WHEN EXISTS
      (SELECT 1 FROM revisions WHERE id = NEW.id OR (scenario_id = NEW.scenario_id AND number = NEW.number))`,
    REVISION_FIXED,
  )}
  ${refuse(
    "approved_runs_no_update",
    `UPDATE OF revision_id, kind, settings, start_from_run_id, program_version, status, message, outcome,
      queued_at, started_at, ended_at, convergence ON runs ${everApproved("OLD.id")}`,
    PLAN_FIXED,
  )}
  ${refuse("approved_runs_keep_id", `UPDATE ON runs ${everApproved("OLD.id OR run_id = NEW.id")} AND NEW.id != OLD.id`, PLAN_FIXED)}
  ${refuse("approved_runs_no_delete", `DELETE ON runs ${everApproved("OLD.id")}`, PLAN_FIXED)}
  ${refuse("approved_runs_no_replace", `INSERT ON runs ${everApproved("NEW.id")}`, PLAN_FIXED)}
  ${refuse("approved_plans_no_update", `UPDATE ON plans ${everApproved("OLD.run_id OR run_id = NEW.run_id")}`, PLAN_FIXED)}
  ${refuse("approved_plans_no_delete", `DELETE ON plans ${everApproved("OLD.run_id")}`, PLAN_FIXED)}
  ${refuse("approved_plans_no_replace", `INSERT ON plans ${everApproved("NEW.run_id")}`, PLAN_FIXED)}
  ${refuse("approvals_no_update", "UPDATE ON approvals", LOG_FIXED)}
  ${refuse("approvals_no_delete", "DELETE ON approvals", LOG_FIXED)}
  ${refuse(
    "approvals_no_replace",
    "INSERT ON approvals WHEN EXISTS (SELECT 1 FROM approvals WHERE id = NEW.id OR ends_id = NEW.ends_id)",
    LOG_FIXED,
  )}
  `,
  `
  -- A scenario that continues another. The first period of a campaign has no row, and gives the campaign its id.
  CREATE TABLE periods (
    scenario_id INTEGER PRIMARY KEY REFERENCES scenarios (id),
    campaign_id INTEGER NOT NULL REFERENCES scenarios (id),
    parent_run_id INTEGER NOT NULL REFERENCES runs (id),
    kind TEXT NOT NULL CHECK (kind IN ('continue', 'replan')),
    -- What became of the requests that the roll settled, as gzipped JSON.
    settled BLOB NOT NULL
  ) STRICT;
  CREATE INDEX periods_by_campaign ON periods (campaign_id);
  CREATE INDEX periods_by_parent ON periods (parent_run_id);

  ALTER TABLE approvals ADD COLUMN confirmed TEXT NOT NULL DEFAULT '[]';

  -- Pins that are set on a run's plan, and that no plan holds yet.
  CREATE TABLE pin_drafts (run_id INTEGER PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE, pins TEXT NOT NULL) STRICT;

  -- What-if cases of a run's plan. Those that were asked for together share a batch.
  CREATE TABLE cases (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    base_run_id INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    batch INTEGER NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('case', 'sweep', 'limits')),
    change TEXT NOT NULL,
    status TEXT NOT NULL,
    message TEXT,
    result TEXT,
    -- The case's own run, with its plan, as gzipped JSON.
    run BLOB
  ) STRICT;
  CREATE INDEX cases_by_base ON cases (base_run_id);
  `,
  `
  -- A campaign has the id of its first scenario. The outline is the little of a fact that the timetable needs.
  CREATE TABLE facts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    campaign_id INTEGER NOT NULL REFERENCES scenarios (id),
    outline TEXT NOT NULL,
    fact TEXT NOT NULL
  ) STRICT;
  CREATE INDEX facts_by_campaign ON facts (campaign_id);

  -- The last revision and the last entry of the approvals log that the facts have taken in, for each period.
  CREATE TABLE recorded (
    scenario_id INTEGER PRIMARY KEY REFERENCES scenarios (id),
    revision_id INTEGER NOT NULL REFERENCES revisions (id),
    approval_id INTEGER NOT NULL
  ) STRICT;

  -- A scenario that was derived from the facts. Where an approved plan is flown before it, it is in periods too.
  CREATE TABLE derived_periods (
    scenario_id INTEGER PRIMARY KEY REFERENCES scenarios (id),
    campaign_id INTEGER NOT NULL REFERENCES scenarios (id),
    kind TEXT NOT NULL CHECK (kind IN ('continue', 'replan'))
  ) STRICT;

  -- Revisions are never deleted, so a trial that is discarded is hidden.
  CREATE TABLE discarded_periods (scenario_id INTEGER PRIMARY KEY REFERENCES scenarios (id)) STRICT;

  CREATE VIEW campaign_members AS
    SELECT scenarios.id AS scenario_id, coalesce(derived_periods.campaign_id, periods.campaign_id, scenarios.id) AS campaign_id
    FROM scenarios
    LEFT JOIN derived_periods ON derived_periods.scenario_id = scenarios.id
    LEFT JOIN periods ON periods.scenario_id = scenarios.id
    WHERE scenarios.id NOT IN discarded_periods;

  ${refuse("facts_no_update", "UPDATE ON facts", FACT_FIXED)}
  ${refuse("facts_no_delete", "DELETE ON facts", FACT_FIXED)}
  ${refuse("facts_no_replace", "INSERT ON facts WHEN EXISTS (SELECT 1 FROM facts WHERE id = NEW.id)", FACT_FIXED)}
  `,
];
