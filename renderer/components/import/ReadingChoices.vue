<script setup lang="ts">
import { computed, useId } from "vue";
import type { ImportOptions, ImportPreview } from "../../../solver/files/import/types.ts";
import { enteredText } from "./words.ts";

const { preview } = defineProps<{ preview: ImportPreview; options: ImportOptions }>();
const emit = defineEmits<{ choose: [change: ImportOptions] }>();

const ENCODINGS = {
  "windows-1252": "Western (Windows-1252)",
  "windows-1250": "Central European (Windows-1250)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "windows-1253": "Greek (Windows-1253)",
  "windows-1254": "Turkish (Windows-1254)",
  "windows-1255": "Hebrew (Windows-1255)",
  "windows-1256": "Arabic (Windows-1256)",
  gbk: "Simplified Chinese (GBK)",
  big5: "Traditional Chinese (Big5)",
  shift_jis: "Japanese (Shift JIS)",
  cp949: "Korean (Windows-949)",
  macintosh: "Mac Roman",
};
const CHOICES = [
  { option: "dateOrder", label: "Dates", values: { dmy: "Day first: 31/01/2026", mdy: "Month first: 01/31/2026" } },
  { option: "decimal", label: "Numbers", values: { point: "Decimal point: 1,234.5", comma: "Decimal comma: 1.234,5" } },
  { option: "encoding", label: "Encoding", values: ENCODINGS },
] as const;
const zoneListId = useId();
const ZONES = ["UTC", ...Intl.supportedValuesOf("timeZone")];
const sheetLabel = computed(() => (["Shapefile", "KMZ"].includes(preview.format) ? "Layer" : "Sheet"));
const asked = computed(() => new Set(preview.questions.map(({ option }) => option)));

function chooseSceneSize(event: Event): void {
  if ((event.target as HTMLInputElement).reportValidity())
    emit("choose", { sceneKm: Number(enteredText(event)) || undefined });
}
</script>

<template>
  <section>
    <h3>Reading</h3>
    <div class="choice-rows">
      <template v-if="preview.sheets && preview.sheets.names.length > 1">
        <span>{{ sheetLabel }}</span>
        <select
          class="wide"
          :aria-label="sheetLabel"
          :value="options.sheet ?? preview.sheets.current"
          @change="emit('choose', { sheet: enteredText($event), columns: undefined })"
        >
          <option v-for="name in preview.sheets.names" :key="name" :value="name">{{ name }}</option>
        </select>
      </template>
      <template v-if="preview.table?.hasAreas && preview.kind === 'requests'">
        <span>Scene side (km)</span>
        <input
          class="wide"
          type="number"
          min="0.1"
          max="2000"
          step="any"
          aria-label="Scene side (km)"
          placeholder="By mode"
          :value="options.sceneKm"
          @change="chooseSceneSize"
        />
      </template>
      <template v-if="preview.table && preview.kind !== 'stations'">
        <span>Time zone</span>
        <input
          class="wide"
          aria-label="Time zone"
          placeholder="As the file shows, or UTC"
          :list="zoneListId"
          :aria-invalid="asked.has('timeZone')"
          :value="options.timeZone"
          @change="emit('choose', { timeZone: enteredText($event).trim() || undefined })"
          @keydown.enter.prevent="($event.target as HTMLElement).blur()"
        />
        <datalist :id="zoneListId"><option v-for="zone in ZONES" :key="zone" :value="zone" /></datalist>
      </template>
      <template v-for="{ option, label, values } in CHOICES" :key="option">
        <span>{{ label }}</span>
        <select
          class="wide"
          :aria-label="label"
          :aria-invalid="asked.has(option)"
          :value="options[option] ?? ''"
          @change="emit('choose', { [option]: enteredText($event) || undefined })"
        >
          <option value="">As the file shows</option>
          <option v-for="(text, value) in values" :key="value" :value>{{ text }}</option>
        </select>
      </template>
    </div>
  </section>
</template>
