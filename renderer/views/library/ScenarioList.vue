<script setup lang="ts">
import { Archive, ArchiveRestore } from "@lucide/vue";
import { computed, ref, shallowRef, watch } from "vue";
import type { ScenarioEntry } from "../../../electron/service/contract/library.ts";
import type { TableName } from "../../../solver/model/scenario.ts";
import AppBadge from "../../components/base/AppBadge.vue";
import AppButton from "../../components/base/AppButton.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import AppTabs from "../../components/base/AppTabs.vue";
import type { Column } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { useLibraryActions } from "./use-library-actions.ts";

const library = useLibrary();
const navigation = useNavigation();
const { formatTime } = usePreferences();
const { open, setArchived } = useLibraryActions();
const shelf = ref<"active" | "archived">("active");
const selected = shallowRef<string[]>([]);

const keyOf = ({ id }: ScenarioEntry): string => String(id);
const entriesOn = (archived: boolean): ScenarioEntry[] => library.shelved.filter((row) => row.archived === archived);
const rows = computed(() => entriesOn(shelf.value === "archived"));
const chosen = computed(() => rows.value.filter((row) => selected.value.includes(keyOf(row))));
const tabs = computed(() => [
  { id: "active" as const, label: "Scenarios", count: entriesOn(false).length },
  { id: "archived" as const, label: "Archive", count: entriesOn(true).length },
]);

const timeColumn = (key: string, label: string, value: (row: ScenarioEntry) => string): Column<ScenarioEntry> => ({
  key,
  label,
  unit: "UTC",
  kind: "time",
  widthPx: 148,
  value,
  text: (row) => formatTime(value(row), "minute"),
});
const countColumn = (key: TableName, label: string): Column<ScenarioEntry> => ({
  key,
  label,
  kind: "number",
  value: ({ latest }) => latest.counts[key],
});
const COLUMNS: Column<ScenarioEntry>[] = [
  { key: "name", label: "Name", widthPx: 230, stretches: true, value: ({ name }) => name },
  { key: "tags", label: "Tags", widthPx: 124, stretches: true, value: ({ tags }) => tags.join(", ") },
  timeColumn("start", "Starts", ({ latest }) => latest.horizon.start),
  countColumn("satellites", "Satellites"),
  countColumn("requests", "Requests"),
  { key: "runs", label: "Runs", kind: "number", widthPx: 64, value: ({ runCount }) => runCount },
  timeColumn("saved", "Saved", ({ latest }) => latest.savedAt),
];

watch(
  () => library.current?.id,
  () => {
    const entry = library.current;
    if (!entry) return void (navigation.scenarioId = rows.value[0]?.id);
    shelf.value = entry.archived ? "archived" : "active";
    if (!selected.value.includes(keyOf(entry))) selected.value = [keyOf(entry)];
  },
  { immediate: true },
);
</script>

<template>
  <AppPanel flush>
    <AppTabs v-model="shelf" class="grow" label="Shelves" :tabs>
      <DataGrid
        v-model:selected="selected"
        label="Scenarios"
        :rows
        :columns="COLUMNS"
        :row-key="keyOf"
        @pick="navigation.scenarioId = $event.id"
        @activate="open($event.id)"
      >
        <template #toolbar>
          <AppButton
            variant="quiet"
            :icon="shelf === 'archived' ? ArchiveRestore : Archive"
            :disabled="chosen.length === 0"
            @click="setArchived(chosen, shelf === 'active')"
          >
            {{ shelf === "archived" ? "Restore" : "Archive" }}
          </AppButton>
        </template>
        <template #cell-name="{ row }">
          <span class="row">
            <strong class="truncate">{{ row.name }}</strong>
            <AppBadge v-if="library.periodsOf(row).length > 1">{{ library.periodsOf(row).length }} periods</AppBadge>
            <AppBadge v-if="row.hasDraft" tone="warning">Unsaved</AppBadge>
          </span>
        </template>
        <template #empty>
          {{
            shelf === "archived" ? "Archived scenarios keep their revisions and runs here." : "All are in the archive."
          }}
        </template>
      </DataGrid>
    </AppTabs>
  </AppPanel>
</template>
