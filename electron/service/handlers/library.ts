import { textOf } from "../../../db/document.ts";
import { appendDraft, countDraftEntries, deleteDraft, getDraft } from "../../../db/drafts.ts";
import { addFacts } from "../../../db/facts.ts";
import { markDerived } from "../../../db/periods.ts";
import {
  addRevision,
  getRevision,
  listRevisions,
  revisionDocument,
  type PackedScenario,
  type Revision,
} from "../../../db/revisions.ts";
import { addScenario, getScenario, listScenarios, updateScenario, type ScenarioEntry } from "../../../db/scenarios.ts";
import { InputError } from "../../../solver/model/errors.ts";
import type { Call, Context, Handlers } from "../context.ts";
import type { BackupMethod } from "../contract/library.ts";

const UNTITLED = "Untitled";

export function libraryHandlers({ library, runJob, emit }: Context): Omit<Handlers<"library">, BackupMethod> {
  function changed(scenarioId: number): ScenarioEntry {
    emit("library.changed", null);
    return getScenario(library.db, scenarioId);
  }
  function update(scenarioId: number, changes: Parameters<typeof updateScenario>[2]): ScenarioEntry {
    updateScenario(library.db, scenarioId, changes);
    return changed(scenarioId);
  }
  const add = (packed: PackedScenario, note: string): ScenarioEntry =>
    changed(addScenario(library.db, packed.summary.name.trim() || UNTITLED, packed, note));

  function addLatest(scenarioId: number, packed: PackedScenario, note: string): ScenarioEntry {
    const { db } = library;
    db.transaction(() => {
      addRevision(db, scenarioId, packed, note);
      updateScenario(db, scenarioId, { name: packed.summary.name.trim() || UNTITLED });
      deleteDraft(db, scenarioId);
    })();
    return changed(scenarioId);
  }

  async function named(revision: Revision, name: string, call: Call<never>): Promise<PackedScenario> {
    const document = revisionDocument(library.db, revision.id);
    if (name !== revision.name) return runJob("library.packRenamed", { document, name }, call);
    const { horizon, counts, accessStale } = revision;
    return { ...document, summary: { name, horizon, counts, accessStale } };
  }

  return {
    list: () => listScenarios(library.db),
    create: async ({ text }, call) => add(await runJob("library.packText", { text }, call), "Created"),
    createFromPreset: async (args, call) =>
      add(await runJob("library.packPreset", args, call), `From the preset ${args.preset}`),
    async createFromFile({ file }, call) {
      const { scenario, facts } = await runJob("library.packFile", file, call);
      const { db } = library;
      return changed(
        db.transaction(() => {
          const id = addScenario(db, scenario.summary.name.trim() || UNTITLED, scenario, `From ${file.name}`);
          if (facts) markDerived(db, id, id, "continue");
          addFacts(db, id, facts ?? []);
          return id;
        })(),
      );
    },

    async duplicate({ scenarioId, name }, call) {
      const source = getScenario(library.db, scenarioId);
      const copy = await named(source.latest, name ?? `${source.name} copy`, call);
      return update(add(copy, `Copy of ${source.name}, revision ${source.latest.number}`).id, { tags: source.tags });
    },
    rename: ({ scenarioId, name }) => update(scenarioId, { name }),
    setTags: ({ scenarioId, tags }) => update(scenarioId, { tags: [...new Set(tags)] }),
    setArchived: ({ scenarioId, archived }) => update(scenarioId, { archived }),

    revisions: ({ scenarioId }) => listRevisions(library.db, scenarioId),
    revisionText: ({ revisionId }) => textOf(revisionDocument(library.db, revisionId)),
    async save({ scenarioId, text, note = "" }, call) {
      const { name, latest } = getScenario(library.db, scenarioId);
      const packed = await runJob("library.packText", { text, rename: { from: latest.name, to: name } }, call);
      return addLatest(scenarioId, packed, note);
    },
    async restoreRevision({ revisionId }, call) {
      const revision = getRevision(library.db, revisionId);
      const { id, name, hasDraft } = getScenario(library.db, revision.scenarioId);
      if (hasDraft) throw new InputError("This scenario has unsaved edits. Save or discard them first.");
      return addLatest(id, await named(revision, name, call), `Restored from revision ${revision.number}`);
    },

    draft: ({ scenarioId }) => getDraft(library.db, scenarioId),
    draftEntryCount: ({ scenarioId }) => countDraftEntries(library.db, scenarioId),
    appendDraft({ revisionId, entry }) {
      const revision = getRevision(library.db, revisionId);
      const { hasDraft } = getScenario(library.db, revision.scenarioId);
      appendDraft(library.db, revision, entry);
      if (!hasDraft) emit("library.changed", null);
    },
    async saveDraft({ scenarioId, entryId, note }, call) {
      const { name } = getScenario(library.db, scenarioId);
      const draft = getDraft(library.db, scenarioId);
      if (!draft) return null;
      const document = revisionDocument(library.db, draft.revisionId);
      const packed = await runJob("library.packDraft", { document, entries: draft.entries, entryId, name }, call);
      return packed && addLatest(scenarioId, packed, note);
    },
    discardDraft({ scenarioId }) {
      deleteDraft(library.db, scenarioId);
      emit("library.changed", null);
    },

    async exportRevision({ revisionId }, call) {
      const revision = getRevision(library.db, revisionId);
      const { name } = getScenario(library.db, revision.scenarioId);
      return call.saveFile(`${name}.json`, textOf(await named(revision, name, call)));
    },
  };
}
