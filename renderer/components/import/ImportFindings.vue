<script setup lang="ts">
import { computed } from "vue";
import { formatCount } from "../../../solver/model/text/format.ts";
import { MOST_FAULTS, faultsByCause } from "../../../solver/files/import/findings.ts";
import type { ImportOptions, ImportPreview } from "../../../solver/files/import/types.ts";
import AppButton from "../base/AppButton.vue";
import AppNotice from "../base/AppNotice.vue";
import { sentence } from "./words.ts";

const { preview } = defineProps<{ preview: ImportPreview; consequences?: string[] }>();
defineEmits<{ choose: [change: ImportOptions]; reveal: [line: number] }>();

const ANSWERS: Partial<Record<keyof ImportOptions, Record<string, ImportOptions>>> = {
  dateOrder: { "Day first": { dateOrder: "dmy" }, "Month first": { dateOrder: "mdy" } },
  decimal: { "Decimal point": { decimal: "point" }, "Decimal comma": { decimal: "comma" } },
};
const faultCount = computed(() => {
  const { length } = preview.faults;
  return (length === MOST_FAULTS ? "At least " : "") + formatCount(length, "faulty row");
});
</script>

<template>
  <AppNotice v-for="{ option, text } in preview.questions" :key="option" tone="warning">
    {{ sentence(text) }}
    <template v-if="ANSWERS[option]" #actions>
      <AppButton v-for="(change, label) in ANSWERS[option]" :key="label" small @click="$emit('choose', change)">
        {{ label }}
      </AppButton>
    </template>
  </AppNotice>
  <AppNotice v-if="preview.faults.length > 0" tone="danger">
    <strong>{{ faultCount }}.</strong> Nothing is imported until every row can be.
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
