<script setup lang="ts">
import { computed, ref } from "vue";
import { formatNumber } from "../../../solver/model/text/format.ts";
import type { CatalogueRow, ImportOptions } from "../../../solver/files/import/types.ts";
import { LIMITS } from "../../../solver/model/limits.ts";
import AppButton from "../base/AppButton.vue";
import type { Column } from "../grid/column.ts";
import DataGrid from "../grid/DataGrid.vue";

const { catalogue, options } = defineProps<{ catalogue: CatalogueRow[]; options: ImportOptions }>();
const emit = defineEmits<{ choose: [change: ImportOptions] }>();

const highlighted = ref<string[]>([]);
const ticked = computed(
  () => new Set(options.select ?? catalogue.flatMap(({ key, selected }) => (selected ? key : []))),
);
const effectOf = ({ key, updates }: CatalogueRow): string => {
  if (!ticked.value.has(key)) return updates ? `In the scenario as ${updates}` : "";
  return updates ? `Replaces the orbit of ${updates}` : "Added";
};
const columns = computed((): Column<CatalogueRow>[] => [
  { key: "name", label: "Satellite", widthPx: 250, value: (row) => row.name },
  { key: "number", label: "Number", widthPx: 90, value: (row) => row.number?.toString() },
  { key: "epoch", label: "Epoch", unit: "UTC", kind: "time", value: (row) => row.epochMs, placeholder: "Unreadable" },
  { key: "effect", label: "On import", widthPx: 220, value: effectOf },
]);

function tick(keys: string[], on: boolean): void {
  const changed = new Set(keys);
  const others = [...ticked.value].filter((key) => !changed.has(key));
  emit("choose", { select: on ? [...others, ...keys] : others });
}

const toggle = ({ key }: CatalogueRow): void => tick([key], !ticked.value.has(key));
</script>

<template>
  <DataGrid
    v-model:selected="highlighted"
    label="Satellites in the file"
    :rows="catalogue"
    :columns
    :row-key="(row) => row.key"
    @activate="toggle"
  >
    <template #toolbar>
      <span class="small muted">{{ formatNumber(ticked.size) }} ticked</span>
      <AppButton
        v-if="highlighted.length > 1"
        small
        :disabled="highlighted.length > LIMITS.satellites"
        @click="tick(highlighted, true)"
      >
        Tick selected
      </AppButton>
      <AppButton
        v-else-if="catalogue.length <= LIMITS.satellites"
        small
        @click="
          tick(
            catalogue.map(({ key }) => key),
            true,
          )
        "
      >
        Tick all
      </AppButton>
      <AppButton small :disabled="ticked.size === 0" @click="emit('choose', { select: [] })">Clear</AppButton>
    </template>
    <template #cell-name="{ row }">
      <span class="row">
        <input
          type="checkbox"
          tabindex="-1"
          :aria-label="`Import ${row.key}`"
          :checked="ticked.has(row.key)"
          @change="toggle(row)"
          @dblclick.stop
        />
        <span class="truncate">{{ row.name }}</span>
      </span>
    </template>
  </DataGrid>
</template>
