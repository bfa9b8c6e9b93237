import { defineStore } from "pinia";
import { ref, shallowRef, watch } from "vue";
import { isAccessStale } from "../../../solver/editing/geometry.ts";
import { scenarioWarnings, type Warning } from "../../../solver/editing/warnings.ts";
import type { TableName } from "../../../solver/model/scenario.ts";
import type { ImportKind } from "../../../solver/formats/import/types.ts";
import { useEditor } from "../../stores/editor.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useNavigation } from "../../stores/navigation.ts";

/** Warnings read every row, so they wait for a pause in the typing. */
const WARNING_DELAY_MS = 250;

type Dialog = "horizon" | "access" | "revisions" | "rename";

/** What the editor's panels share: the open table, the selection and the warnings. */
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
  const warnings = shallowRef<Warning[]>([]);
  const accessStale = ref(false);

  function showTable(name: TableName, only?: Warning): void {
    [table.value, narrowedTo.value, filter.value, selected.value] = [name, only, "", []];
    wanted.value = undefined;
  }

  function reveal(name: TableName, id: string, field?: string): void {
    if (table.value !== name || narrowedTo.value?.ids.has(id) === false) showTable(name);
    wanted.value = { id, field };
  }

  /** Importing and computing access build on a valid scenario. */
  function ifValid(action: () => void): void {
    if (editor.faults.length === 0) action();
    else useFeedback().toast("Correct the faults listed under Checks first.", "warning");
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
      const timer = setTimeout(() => {
        warnings.value = scenarioWarnings(scenario);
        accessStale.value = isAccessStale(scenario);
      }, WARNING_DELAY_MS);
      onCleanup(() => clearTimeout(timer));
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
    warnings,
    accessStale,
    showTable,
    reveal,
    startAccess: () => ifValid(() => (dialog.value = "access")),
    startImports: (...jobs: typeof imports.value) => ifValid(() => (imports.value = jobs)),
  };
});
