<script setup lang="ts">
import { computed } from "vue";
import { faultsByCause } from "../../../solver/files/import/findings.ts";
import type { ImportOptions, ImportPreview, Question } from "../../../solver/files/import/types.ts";
import { formatCount } from "../../../solver/model/text/format.ts";
import AppButton from "../base/AppButton.vue";
import AppNotice from "../base/AppNotice.vue";
import { sentence } from "./words.ts";

const { preview, options, priorities } = defineProps<{
  preview: ImportPreview;
  options: ImportOptions;
  /** Those that the scenario has. */
  priorities: number[];
  consequences?: string[];
}>();
defineEmits<{ choose: [change: ImportOptions]; reveal: [line: number] }>();

const answers = computed((): Partial<Record<Question["option"], Record<string, ImportOptions>>> => {
  const { suspects = [], columns = {} } = preview.table ?? {};
  const withGroup = (group: string): ImportOptions => ({ columns: { ...options.columns, group } });
  return {
    dateOrder: { "Day first": { dateOrder: "dmy" }, "Month first": { dateOrder: "mdy" } },
    decimal: { "Decimal point": { decimal: "point" }, "Decimal comma": { decimal: "comma" } },
    timeZone: { "They are UTC": { timeZone: "UTC" } },
    withoutPositions: { "Import without positions": { withoutPositions: true } },
    ignore: { "Leave out": { ignore: [...(options.ignore ?? []), ...suspects.map((index) => String(index + 1))] } },
    group: { "Only a category": withGroup(""), "Keep the splits": withGroup(String((columns.group ?? 0) + 1)) },
    priority: Object.fromEntries(
      priorities.map((priority) => [
        `Priority ${priority}`,
        { defaults: { ...options.defaults, priority: String(priority) } },
      ]),
    ),
  };
});
</script>

<template>
  <AppNotice v-for="{ option, text } in preview.questions" :key="option" tone="warning">
    {{ sentence(text) }}
    <template v-if="answers[option]" #actions>
      <AppButton v-for="(change, label) in answers[option]" :key="label" small @click="$emit('choose', change)">
        {{ label }}
      </AppButton>
    </template>
  </AppNotice>
  <AppNotice v-if="preview.faults.length > 0" :tone="preview.batch ? 'warning' : 'danger'">
    <div class="row">
      <strong class="grow">{{ formatCount(preview.faultCount, "faulty row") }}</strong>
      <label class="row">
        <input
          type="checkbox"
          :checked="options.skipFaulty"
          @change="$emit('choose', { skipFaulty: !options.skipFaulty })"
        />
        Skip faulty rows, and import the rest
      </label>
    </div>
    <ul tabindex="0" aria-label="Faulty rows">
      <li v-for="{ firstLine, lines, cause } in faultsByCause(preview.faults)" :key="cause">
        <button type="button" class="link" tabindex="-1" @click="$emit('reveal', firstLine)">{{ lines }}</button>
        {{ cause }}
      </li>
    </ul>
  </AppNotice>
  <AppNotice v-if="consequences?.length" tone="warning">{{ consequences.join(" ") }}</AppNotice>
  <AppNotice v-if="preview.notes.length > 0" tone="neutral">
    <ul tabindex="0" aria-label="Notes">
      <li v-for="note in preview.notes" :key="note">{{ note }}</li>
    </ul>
  </AppNotice>
</template>

<style scoped>
ul {
  max-height: 7.25em;
  margin: 0;
  padding: 0;
  overflow-y: auto;
  list-style: none;
  white-space: normal;
}
.link {
  margin-right: var(--space-1);
  text-transform: capitalize;
}
</style>
