<script setup lang="ts">
import { computed, useId } from "vue";
import { formatCount } from "../../../solver/model/text/format.ts";
import type { ImportOptions, SectionPreview } from "../../../solver/files/import/types.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { enteredText } from "./words.ts";

const { sections, options } = defineProps<{ sections: SectionPreview[]; scenario: Scenario; options: ImportOptions }>();
const emit = defineEmits<{ choose: [change: ImportOptions] }>();

const OWNERS = ["satellite", "station"] as const;
const PROMPTS = { satellite: "Satellite", station: "Station" };
const MOST_SHOWN = 200;
const listId = useId();

/** A report that names its own sections needs no questions. Those once asked about stay in view. */
const asked = computed(() =>
  sections
    .map((section, index) => ({ ...section, number: index + 1 }))
    .filter(
      ({ number, windows, satellite, station }) =>
        windows > 0 && (!satellite || !station || options.sections?.[number]),
    )
    .slice(0, MOST_SHOWN),
);

function name(number: number, owner: string, id: string): void {
  emit("choose", { sections: { ...options.sections, [number]: { ...options.sections?.[number], [owner]: id } } });
}
</script>

<template>
  <section>
    <h3>{{ formatCount(sections.length, "section") }}</h3>
    <div v-if="asked.length > 0" class="choice-rows">
      <span>All sections</span>
      <input
        v-for="owner in OWNERS"
        :key="owner"
        :list="listId + owner"
        :placeholder="PROMPTS[owner]"
        :aria-label="`The ${owner} of all sections`"
        :value="options.defaults?.[owner]"
        @input="emit('choose', { defaults: { ...options.defaults, [owner]: enteredText($event) } })"
      />
      <template v-for="section in asked" :key="section.number">
        <span class="truncate" :title="`${section.title ?? 'No title'}: ${formatCount(section.windows, 'window')}`">
          {{ section.number }} (line {{ section.line }})
        </span>
        <input
          v-for="owner in OWNERS"
          :key="owner"
          :list="listId + owner"
          :placeholder="section[owner] || options.defaults?.[owner] || PROMPTS[owner]"
          :aria-label="`The ${owner} of section ${section.number}`"
          :value="options.sections?.[section.number]?.[owner]"
          @input="name(section.number, owner, enteredText($event))"
        />
      </template>
    </div>
    <p v-else class="muted">The report names the satellite and the station of each.</p>
    <datalist v-for="owner in OWNERS" :id="listId + owner" :key="owner">
      <option v-for="{ id } in scenario[`${owner}s`]" :key="id" :value="id" />
    </datalist>
  </section>
</template>
