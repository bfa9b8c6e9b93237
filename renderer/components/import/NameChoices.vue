<script setup lang="ts">
import { computed } from "vue";
import { ROW_NOUNS } from "../../../solver/editing/tables.ts";
import type { ImportOptions, Stranger } from "../../../solver/files/import/types.ts";
import { LOWEST_PRIORITY } from "../../../solver/model/fields.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { enteredText } from "./words.ts";

const { strangers, scenario, options } = defineProps<{
  strangers: Stranger[];
  scenario: Scenario;
  options: ImportOptions;
}>();
const emit = defineEmits<{ choose: [change: ImportOptions] }>();

/** More than this is a file for another scenario, not a few spellings. */
const MOST_SHOWN = 40;
const MOST_IDS = 1000;

const PRIORITIES = Array.from({ length: LOWEST_PRIORITY }, (_, index) => ({ id: String(index + 1) }));

const choicesOf = (table: Stranger["table"]): { id: string }[] =>
  table === "priorities" ? PRIORITIES : scenario[table];
const nounOf = ({ table }: Stranger): string => (table === "priorities" ? "priority" : ROW_NOUNS[table]);
const shown = computed(() => strangers.filter(({ table }) => choicesOf(table).length <= MOST_IDS).slice(0, MOST_SHOWN));
const pairOf = ({ table, name }: Stranger): [string, string] | undefined =>
  options.names?.find(([from, to]) => from === name && choicesOf(table).some(({ id }) => id === to));

function mapTo(stranger: Stranger, id: string): void {
  const others = options.names?.filter((pair) => pair !== pairOf(stranger)) ?? [];
  emit("choose", { names: id ? [...others, [stranger.name, id]] : others });
}
</script>

<template>
  <section v-if="shown.length > 0">
    <h3>Names that the scenario lacks</h3>
    <label v-if="strangers.some(({ addable }) => addable)" class="add row">
      <input
        type="checkbox"
        :checked="options.addMissing"
        @change="emit('choose', { addMissing: !options.addMissing })"
      />
      Add missing satellites and stations
    </label>
    <div class="choice-rows">
      <template v-for="stranger in shown" :key="stranger.table + stranger.name">
        <span class="truncate" :title="stranger.name">{{ stranger.name }}</span>
        <select
          class="wide"
          :aria-label="`The ${nounOf(stranger)} that ${stranger.name} stands for`"
          :value="pairOf(stranger)?.[1] ?? ''"
          @change="mapTo(stranger, enteredText($event))"
        >
          <option value="">
            {{ options.addMissing && stranger.addable ? "New" : "Choose a" }} {{ nounOf(stranger) }}
          </option>
          <option v-for="{ id } in choicesOf(stranger.table)" :key="id" :value="id">{{ id }}</option>
        </select>
      </template>
    </div>
  </section>
</template>

<style scoped>
.add {
  margin-bottom: var(--space-2);
}
</style>
