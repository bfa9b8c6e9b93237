import { shallowRef } from "vue";
import type { ScenarioEntry } from "../../electron/service/contract/library.ts";
import { recordStep, startHistory, type History } from "../../solver/editing/history.ts";
import { replayJournal, writingEntry, type Journalled } from "../../solver/editing/journal.ts";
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
  private writes: Promise<unknown> = Promise.resolve();

  private constructor(entry: ScenarioEntry, saved: Scenario, journalled: Journalled) {
    const edited = journalled.scenario;
    const history = startHistory(saved);
    this.scenarioId = entry.id;
    this.saved = shallowRef({ revisionId: entry.latest.id, scenario: saved });
    this.history = shallowRef(edited === saved ? history : recordStep(history, "Recovered edits", edited));
    this.journalled = journalled;
  }

  static async open(entry: ScenarioEntry): Promise<WorkingCopy> {
    const [saved, draft] = await Promise.all([
      loadScenario(entry.latest.id),
      service.library.draft({ scenarioId: entry.id }),
    ]);
    return new WorkingCopy(entry, saved, replayJournal(saved, draft?.entries ?? []));
  }

  get step(): History["steps"][number] {
    const { steps, position } = this.history.value;
    return steps[position];
  }

  moveTo(history: History): void {
    this.history.value = history;
    this.inTurn(() => this.writeJournal()).then(
      () => (this.journalError.value = undefined),
      (error) => (this.journalError.value = messageOf(error)),
    );
  }

  save(name: string): Promise<void> {
    return this.inTurn(async () => {
      const { scenario } = this.step;
      if (scenario === this.saved.value.scenario) return;
      const order = { scenarioId: this.scenarioId, note: this.summary() };
      // The library has the edits already, unless a write failed or another tab has taken over the journal.
      const { scenario: journalled, entryId } = this.journalled;
      const fromJournal =
        journalled === scenario && entryId !== undefined && (await service.library.saveDraft({ ...order, entryId }));
      const { latest } =
        fromJournal || (await service.library.save({ ...order, text: JSON.stringify({ ...scenario, name }) }));
      this.saved.value = { revisionId: latest.id, scenario };
      this.journalled = { scenario };
      this.journalError.value = undefined;
    });
  }

  /** Resolves once the writes that are under way have ended, well or not. */
  async settled(): Promise<void> {
    await this.writes;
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
      this.journalled = { scenario };
      return;
    }
    const after = { scenario, entryId: Math.random() };
    await service.library.appendDraft({ revisionId, entry: await inSlices(writingEntry(before, after)) });
    this.journalled = after;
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
