<script setup lang="ts">
import { computed, ref, useId } from "vue";
import { IMPORT_FIELDS } from "../../../solver/files/import/fields.ts";
import type { ImportOptions, TableKind, TablePreview } from "../../../solver/files/import/types.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import AppButton from "../base/AppButton.vue";
import { columnName, enteredText } from "./words.ts";

const { kind, table, scenario, options } = defineProps<{
  kind: TableKind;
  table: TablePreview;
  scenario: Scenario;
  options: ImportOptions;
}>();
const emit = defineEmits<{ choose: [change: ImportOptions] }>();

/** The fields that differ from row to row by their nature, and so take no default. */
const OWN_TO_A_ROW = ["id", "name", "lat", "lon", "position", "lonLat", "group", "window", "request", "start", "end"];
const listId = useId();
const suggestions = {
  mode: scenario.modes,
  user: scenario.users,
  satellite: scenario.satellites,
  station: scenario.stations,
};

/** Columns are numbered from 1, and an empty text is none. */
const columnOf = (field: string): string => options.columns?.[field] ?? String((table.columns[field] ?? -1) + 1 || "");

const showsAll = ref(false);
const fields = computed(() =>
  IMPORT_FIELDS[kind].filter(
    ({ key, rare }) =>
      !rare ||
      showsAll.value ||
      key in table.columns ||
      options.columns?.[key] !== undefined ||
      options.defaults?.[key],
  ),
);

function chooseColumn(field: string, column: string): void {
  emit("choose", { columns: { ...options.columns, [field]: column } });
}
</script>

<template>
  <section>
    <h3>Columns</h3>
    <div class="choice-rows">
      <template v-for="{ key, label, required } in fields" :key>
        <span>{{ label }}</span>
        <select
          :class="{ wide: OWN_TO_A_ROW.includes(key), muted: !columnOf(key) }"
          :aria-label="`Column for ${label}`"
          :aria-invalid="required && !columnOf(key) && !options.defaults?.[key]"
          :value="columnOf(key)"
          @change="chooseColumn(key, enteredText($event))"
        >
          <option value="">
            {{ table.extraHeading === "Place" && ["lat", "lon"].includes(key) ? "From the map" : "None" }}
          </option>
          <option v-for="(heading, index) in table.headings" :key="index" :value="String(index + 1)">
            {{ columnName(heading, index) }}
          </option>
        </select>
        <input
          v-if="!OWN_TO_A_ROW.includes(key)"
          :aria-label="`${label} where a row has none`"
          :placeholder="columnOf(key) ? 'If empty' : 'All rows'"
          :list="key in suggestions ? listId + key : undefined"
          :value="options.defaults?.[key]"
          @input="emit('choose', { defaults: { ...options.defaults, [key]: enteredText($event) } })"
        />
      </template>
    </div>
    <AppButton v-if="fields.length < IMPORT_FIELDS[kind].length" small variant="quiet" @click="showsAll = true">
      Show {{ IMPORT_FIELDS[kind].length - fields.length }} more fields
    </AppButton>
    <datalist v-for="(rows, key) in suggestions" :id="listId + key" :key>
      <option v-for="{ id } in rows?.slice(0, 100)" :key="id" :value="id" />
    </datalist>
  </section>
</template>
