import { defineStore } from "pinia";
import { computed, ref, shallowRef, watch } from "vue";
import type { Revision } from "../../electron/service/contract/library.ts";
import { notingGeometry } from "../../solver/editing/geometry.ts";
import { recordStep } from "../../solver/editing/history.ts";
import { InputError } from "../../solver/model/errors.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import { loadScenario } from "../service.ts";
import { useFeedback } from "./feedback.ts";
import { useLibrary } from "./library.ts";
import { WorkingCopy } from "./working-copy.ts";

/** The open scenario and its edits. Scenarios are immutable, and never deeply reactive. */
export const useEditor = defineStore("editor", () => {
  const library = useLibrary();
  const lastOpened = shallowRef<WorkingCopy>();
  const lastViewed = shallowRef<{ revision: Revision; scenario: Scenario }>();
  const saving = ref(false);
  let opening: { revisionId: number; done: Promise<void> } | undefined;

  const copy = computed(() => (lastOpened.value?.scenarioId === library.current?.id ? lastOpened.value : undefined));
  /** An earlier revision that is shown, read-only, in place of the working copy. */
  const viewed = computed(() =>
    lastViewed.value?.revision.scenarioId === library.current?.id ? lastViewed.value : undefined,
  );
  const scenario = computed(() => viewed.value?.scenario ?? copy.value?.step.scenario);
  const faults = computed(() => (viewed.value ? [] : (copy.value?.step.faults ?? [])));
  const dirty = computed(() => !!copy.value && copy.value.step.scenario !== copy.value.saved.value.scenario);
  const history = computed(() => (viewed.value ? undefined : copy.value?.history.value));
  const undoLabel = computed(() => (history.value?.position ? copy.value!.step.label : undefined));
  const redoLabel = computed(() => history.value?.steps[history.value.position + 1]?.label);

  /** Resolves once the edits so far are in the journal, or have failed to get there. */
  const settled = async (): Promise<void> => lastOpened.value?.settled();

  /** Loads the library's current scenario, unless its latest revision is the one being edited. */
  async function open(): Promise<void> {
    await settled();
    const entry = library.current;
    if (!entry || (copy.value && copy.value.saved.value.revisionId >= entry.latest.id)) return;
    if (opening?.revisionId === entry.latest.id) return opening.done;
    const earlier = dirty.value ? copy.value : undefined;
    lastOpened.value = undefined;
    const done = WorkingCopy.open(entry, earlier).then((opened) => {
      if (library.current?.id === entry.id) lastOpened.value = opened;
      if (earlier)
        useFeedback().toast(
          `Revision ${entry.latest.number} was saved elsewhere. Your unsaved edits are kept on top of it.`,
          "info",
        );
    });
    opening = { revisionId: entry.latest.id, done };
    await done.finally(() => opening?.done === done && (opening = undefined));
  }

  // Another tab's save or discard drops the journal, and with it the only other copy of this tab's edits.
  watch(
    () => library.current,
    (entry) => {
      if (!entry || !dirty.value || saving.value) return;
      if (entry.latest.id > copy.value!.saved.value.revisionId) void open();
      else if (!entry.hasDraft) copy.value!.mendJournal();
    },
  );

  async function view(revision?: Revision): Promise<void> {
    lastViewed.value = revision && { revision, scenario: await loadScenario(revision.id) };
  }

  /** Makes `next` the scenario, as one step that can be undone. */
  function apply(label: string, next: Scenario, { keepsValid = false } = {}): void {
    if (!history.value || next === scenario.value) return;
    copy.value!.moveTo(recordStep(history.value, label, notingGeometry(scenario.value!, next), keepsValid));
  }

  function travel(by: number): void {
    const position = (history.value?.position ?? NaN) + by;
    if (history.value?.steps[position]) copy.value!.moveTo({ ...history.value, position });
  }

  /** Going back to the saved revision is itself a step that can be undone. */
  function discard(): void {
    const saved = copy.value!.saved.value.scenario;
    copy.value!.moveTo(recordStep(copy.value!.history.value, "Discard edits", saved));
  }

  /** Adds the unsaved edits, if there are any, as a new revision. */
  async function save(): Promise<void> {
    await open();
    if (!copy.value || !dirty.value) return;
    const { faults } = copy.value.step;
    if (faults.length > 0) throw new InputError("Correct the faults before you save. Your edits are kept.", faults);
    saving.value = true;
    try {
      await copy.value.save(library.current!.name);
      await library.refresh();
    } finally {
      saving.value = false;
    }
  }

  return {
    scenario,
    faults,
    dirty,
    saving,
    viewedRevision: computed(() => viewed.value?.revision),
    journalError: computed(() => copy.value?.journalError.value),
    undoLabel,
    redoLabel,
    open,
    settled,
    view,
    apply,
    undo: () => travel(-1),
    redo: () => travel(1),
    discard,
    save,
  };
});
