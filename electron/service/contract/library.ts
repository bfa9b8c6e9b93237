import * as z from "zod";
import type { LogEntry } from "../../../db/approvals.ts";
import type { Draft } from "../../../db/drafts.ts";
import type { Restored } from "../../../db/library.ts";
import type { Revision } from "../../../db/revisions.ts";
import type { ScenarioEntry } from "../../../db/scenarios.ts";
import { PRESET_NAMES } from "../../../solver/geometry/examples/presets.ts";
import { documentText, noteText, pickedFile, rowId, takes, type Saved } from "./method.ts";

export type { Revision, ScenarioEntry };

const scenarioId = rowId;
const revisionId = rowId;
const name = z.string().trim().min(1).max(200);

const fileName = pickedFile.shape.name;
const backups = {
  /** Saves the whole library, with its runs and approvals, as one file. */
  backUp: takes({}).returns<Saved>(),
  /** Takes in a backup of any size, piece by piece, and changes nothing yet. */
  stageBackup: takes({ offset: z.int().min(0), file: pickedFile }).returns(),
  /** Refuses a backup that cannot be restored. Gives the entries of the approvals log that it lacks. */
  checkStagedBackup: takes({ name: fileName }).returns<LogEntry[]>(),
  restoreStagedBackup: takes({ name: fileName }).returns<Restored>(),
  dropStagedBackup: takes({}).returns(),
  /** Stages and restores a backup in one call. */
  restoreBackup: takes({ file: pickedFile }).returns<Restored>(),
};
export type BackupMethod = keyof typeof backups;

export const libraryContract = {
  /** Every scenario, archived ones too, the last saved first. */
  list: takes({}).returns<ScenarioEntry[]>(),
  /** Adds a scenario from its JSON text, such as a blank one. */
  create: takes({ text: documentText }).returns<ScenarioEntry>(),
  createFromPreset: takes({
    preset: z.enum(PRESET_NAMES),
    seed: z.int().optional(),
    name: name.optional(),
  }).returns<ScenarioEntry>(),
  createFromFile: takes({ file: pickedFile }).returns<ScenarioEntry>(),
  duplicate: takes({ scenarioId, name: name.optional() }).returns<ScenarioEntry>(),
  /** Makes no revision, so no run goes stale. The next save or export carries the name into the document. */
  rename: takes({ scenarioId, name }).returns<ScenarioEntry>(),
  setTags: takes({ scenarioId, tags: z.array(z.string().trim().min(1).max(60)).max(50) }).returns<ScenarioEntry>(),
  setArchived: takes({ scenarioId, archived: z.boolean() }).returns<ScenarioEntry>(),

  /** Newest first. */
  revisions: takes({ scenarioId }).returns<Revision[]>(),
  /** The scenario as JSON text. */
  revisionText: takes({ revisionId }).returns<string>(),
  /** Validates the text, adds it as the latest revision and drops the draft. A changed `name` renames the scenario. */
  save: takes({ scenarioId, text: documentText, note: noteText.optional() }).returns<ScenarioEntry>(),
  /** Adds a copy of an old revision as the latest. */
  restoreRevision: takes({ revisionId }).returns<ScenarioEntry>(),

  draft: takes({ scenarioId }).returns<Draft | null>(),
  draftEntryCount: takes({ scenarioId }).returns<number>(),
  /** Adds to the journal of unsaved edits to a revision. The entry is any text, and is on disk when this returns. */
  appendDraft: takes({ revisionId, entry: documentText }).returns(),
  /** As `save`, for the scenario that the journal leads to. Gives null, and saves nothing, unless one line of its edits ends at `entryId`. */
  saveDraft: takes({ scenarioId, entryId: z.number(), note: noteText }).returns<ScenarioEntry | null>(),
  discardDraft: takes({ scenarioId }).returns(),

  exportRevision: takes({ revisionId }).returns<Saved>(),
  ...backups,
};

export interface LibraryEvents {
  /** A scenario, revision or draft came or changed, so runs may have gone stale. */
  "library.changed": null;
  /** A backup was restored, so no id that the page holds means what it did. */
  "library.replaced": Restored;
}
