import { defineStore } from "pinia";
import { computed, ref, shallowRef, watch } from "vue";
import { findingWarnings, type Warning } from "../../../solver/editing/warnings.ts";
import type { ImportKind } from "../../../solver/files/import/types.ts";
import { isAccessStale } from "../../../solver/geometry/digest.ts";
import type { TableName } from "../../../solver/model/scenario.ts";
import { has } from "../../../solver/model/versions.ts";
import { inSlices } from "../../in-slices.ts";
import { useEditor } from "../../stores/editor.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { cellFault, type CellFault } from "./fault-places.ts";

/** Warnings read every row, so they wait for a pause in the typing. */
const WARNING_DELAY_MS = 250;

type Dialog = "horizon" | "access" | "revisions" | "rename" | "state" | "upgrade" | "satellite";

/** What the editor's panels share: the open table, the selection, the faults and the warnings. */
export const useWorkspace = defineStore("workspace", () => {
  const editor = useEditor();
  const navigation = useNavigation();
  const table = ref<TableName>("requests");
  const selected = shallowRef<string[]>([]);
  const filter = ref("");
  /** The table shows only the rows of this warning. */
  const narrowedTo = shallowRef<Warning>();
  /** A cell that the table is asked to scroll to. */
  const wanted = shallowRef<{ id: string; field?: string }>();
  const dialog = ref<Dialog>();
  /** The first of these is being imported, and the others wait. */
  const imports = shallowRef<{ kind?: ImportKind; file?: File }[]>([]);
  const faults = computed(() => editor.faults.map((fault) => cellFault(editor.scenario!, fault)));
  const warnings = shallowRef<Warning[]>([]);
  const accessStale = ref(false);

  function showTable(name: TableName): void {
    [table.value, narrowedTo.value, filter.value, selected.value] = [name, undefined, "", []];
    wanted.value = undefined;
  }

  function reveal(name: TableName, id: string, field?: string): void {
    if (table.value !== name || narrowedTo.value?.ids.has(id) === false) showTable(name);
    wanted.value = { id, field };
  }

  function showFault({ table: name, id, field }: CellFault): void {
    if (id === undefined) showTable(name);
    else reveal(name, id, field);
  }

  function showWarning(warning: Warning): void {
    const [firstId] = warning.ids;
    showTable(warning.table);
    narrowedTo.value = warning;
    reveal(warning.table, firstId, warning.field);
  }

  /** Saving, importing and computing access need a valid scenario. Where it is not, this goes to the first fault. */
  function ensureValid(): boolean {
    if (faults.value.length === 0) return true;
    showFault(faults.value[0]);
    useFeedback().toast("Correct the faults first. Your edits are kept.", "warning");
    return false;
  }

  watch(
    () => navigation.scenarioId,
    () => {
      showTable("requests");
      [warnings.value, accessStale.value] = [[], false];
    },
  );
  watch(
    () => editor.scenario,
    (scenario, _, onCleanup) => {
      if (!scenario) return;
      if (table.value === "orders" && !has(scenario, "orders")) showTable("requests");
      const outdating = new AbortController();
      const timer = setTimeout(async () => {
        accessStale.value = isAccessStale(scenario);
        try {
          warnings.value = await inSlices(findingWarnings(scenario), outdating.signal);
        } catch (error) {
          if (!outdating.signal.aborted) throw error;
        }
      }, WARNING_DELAY_MS);
      onCleanup(() => {
        clearTimeout(timer);
        outdating.abort();
      });
    },
    { immediate: true },
  );

  return {
    table,
    selected,
    filter,
    narrowedTo,
    wanted,
    dialog,
    imports,
    faults,
    warnings,
    accessStale,
    showTable,
    reveal,
    showFault,
    showWarning,
    ensureValid,
    startAccess: () => void (ensureValid() && (dialog.value = "access")),
    startUpgrade: () => void (ensureValid() && (dialog.value = "upgrade")),
    startState: () => void (ensureValid() && (dialog.value = "state")),
    startImports: (...jobs: typeof imports.value) => void (ensureValid() && (imports.value = jobs)),
  };
});
