import { shallowRef } from "vue";
import type { ScenarioEntry } from "../../electron/service/contract/library.ts";
import { recordStep, startHistory, type UndoHistory } from "../../solver/editing/history.ts";
import { journalEnds, writingEntry, type Journalled } from "../../solver/editing/journal.ts";
import { mergeEdits } from "../../solver/editing/merge-edits.ts";
import { messageOf } from "../../solver/model/errors.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import { inSlices } from "../in-slices.ts";
import { loadScenario, service } from "../service.ts";

const EDITS_NAMED = 3;

/** A scenario being edited. Each change goes at once to a journal in the library, and so outlives a crash. */
export class WorkingCopy {
  readonly history;
  /** The latest revision, on which the journal builds. */
  readonly saved;
  /** Why the latest edits are not in the journal. */
  readonly journalError = shallowRef<string>();
  readonly scenarioId: number;
  private journalled: Journalled;
  /** The ends of the journal whose edits this copy has seen, and how many entries lead to them. */
  private readonly known = new Set<number | undefined>();
  private entryCount = 0;
  private writes: Promise<unknown> = Promise.resolve();

  private constructor(entry: ScenarioEntry, saved: Scenario, journalled: Journalled) {
    const edited = journalled.scenario;
    const history = startHistory(saved);
    this.scenarioId = entry.id;
    this.saved = shallowRef({ revisionId: entry.latest.id, scenario: saved });
    this.history = shallowRef(edited === saved ? history : recordStep(history, "Recovered edits", edited));
    this.journalled = journalled;
  }

  /** `earlier` is a copy of an older revision, whose unsaved edits carry over. */
  static async open(entry: ScenarioEntry, earlier?: WorkingCopy): Promise<WorkingCopy> {
    const [saved, draft] = await Promise.all([
      loadScenario(entry.latest.id),
      service.library.draft({ scenarioId: entry.id }),
    ]);
    const [first, ...others] = journalEnds(saved, draft?.entries ?? []);
    const copy = new WorkingCopy(entry, saved, first);
    for (const { entryId } of [first, ...others]) copy.known.add(entryId);
    copy.entryCount = draft?.entries.length ?? 0;
    for (const { scenario } of others) copy.takeIn("Edits from another tab", saved, scenario);
    if (earlier) copy.takeIn("Edits to the revision before", earlier.saved.value.scenario, earlier.step.scenario);
    return copy;
  }

  get step(): UndoHistory["steps"][number] {
    const { steps, position } = this.history.value;
    return steps[position];
  }

  moveTo(history: UndoHistory): void {
    this.history.value = history;
    this.inTurn(() => this.writeJournal()).then(
      () => (this.journalError.value = undefined),
      (error) => (this.journalError.value = messageOf(error)),
    );
  }

  /** Makes the edits that lead from `base` to `edited` here too. */
  private takeIn(label: string, base: Scenario, edited: Scenario): void {
    const merged = mergeEdits(base, edited, this.step.scenario);
    if (merged !== this.step.scenario) this.moveTo(recordStep(this.history.value, label, merged));
  }

  /** Writes the unsaved edits again, if another tab has dropped the journal. */
  mendJournal(): void {
    void this.inTurn(async () => {
      if (this.journalled.entryId === undefined || (await this.storedEntryCount()) > 0) return;
      this.journalled = { scenario: this.saved.value.scenario };
      this.entryCount = 0;
      this.moveTo(this.history.value);
    });
  }

  /** What other tabs have left in the journal stays unsaved, and is not lost. */
  save(name: string): Promise<void> {
    return this.inTurn(async () => {
      const { scenario } = this.step;
      if (scenario === this.saved.value.scenario) return;
      const order = { scenarioId: this.scenarioId, note: this.summary() };
      // The library has the edits already, unless a write failed.
      const { scenario: journalled, entryId } = this.journalled;
      const base = this.saved.value.scenario;
      const foreign = await this.foreignEnds();
      const fromJournal =
        journalled === scenario && entryId !== undefined && (await service.library.saveDraft({ ...order, entryId }));
      const { latest } =
        fromJournal || (await service.library.save({ ...order, text: JSON.stringify({ ...scenario, name }) }));
      this.saved.value = { revisionId: latest.id, scenario };
      this.journalled = { scenario };
      this.journalError.value = undefined;
      this.entryCount = 0;
      for (const end of foreign) this.takeIn("Edits from another tab", base, end.scenario);
    });
  }

  /** Resolves once the writes that are under way have ended, well or not. */
  async settled(): Promise<void> {
    await this.writes;
  }

  private storedEntryCount(): Promise<number> {
    return service.library.draftEntryCount({ scenarioId: this.scenarioId });
  }

  /** Where other tabs' edits in the journal lead. The journal can be huge, so it is read only where there are any. */
  private async foreignEnds(): Promise<Journalled[]> {
    if ((await this.storedEntryCount()) <= this.entryCount) return [];
    const draft = await service.library.draft({ scenarioId: this.scenarioId });
    return journalEnds(this.saved.value.scenario, draft?.entries ?? []).filter((end) => !this.known.has(end.entryId));
  }

  /** Writes reach the library one at a time, as each builds on the last. */
  private inTurn<Result>(write: () => Promise<Result>): Promise<Result> {
    const result = this.writes.then(write);
    this.writes = result.catch(() => {});
    return result;
  }

  private async writeJournal(): Promise<void> {
    const { scenario } = this.step;
    const { revisionId, scenario: saved } = this.saved.value;
    const before = this.journalled;
    if (scenario === before.scenario) return;
    if (scenario === saved) {
      await service.library.discardDraft({ scenarioId: this.scenarioId });
      this.entryCount = 0;
      this.journalled = { scenario };
      return;
    }
    const after = { scenario, entryId: Math.random() };
    await service.library.appendDraft({ revisionId, entry: await inSlices(writingEntry(before, after)) });
    this.journalled = after;
    this.known.add(after.entryId);
    this.entryCount++;
  }

  /** The note on a new revision: the edits since the last one. */
  private summary(): string {
    const { steps, position } = this.history.value;
    const applied = steps.slice(0, position + 1);
    const savedAt = applied.map(({ scenario }) => scenario).lastIndexOf(this.saved.value.scenario);
    if (savedAt < 0) return "Edited";
    const labels = [...new Set(applied.slice(savedAt + 1).map(({ label }) => label))];
    const more = labels.length > EDITS_NAMED ? `; and ${labels.length - EDITS_NAMED} more` : "";
    return labels.slice(0, EDITS_NAMED).join("; ") + more;
  }
}
