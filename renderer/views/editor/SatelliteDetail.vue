<script setup lang="ts">
import { ref, watch } from "vue";
import { orbitText, withOrbitText } from "../../../solver/editing/orbit-text.ts";
import { changeRows } from "../../../solver/editing/tables.ts";
import { messageOf } from "../../../solver/model/errors.ts";
import type { Satellite, Scenario } from "../../../solver/model/scenario.ts";
import AppField from "../../components/base/AppField.vue";
import { useEditor } from "../../stores/editor.ts";
import UnavailablePeriods from "./UnavailablePeriods.vue";

/** The parts of a satellite that do not fit in its row. */
const props = defineProps<{ scenario: Scenario; satellite: Satellite }>();
const editor = useEditor();
const text = ref("");
const orbitError = ref<string>();

watch(
  () => orbitText(props.satellite),
  (saved) => ([text.value, orbitError.value] = [saved, undefined]),
  { immediate: true },
);

function applyOrbit(): void {
  try {
    const next = withOrbitText(props.satellite, text.value);
    const scenario = changeRows(props.scenario, "satellites", (row) => (row.id === next.id ? next : row));
    editor.apply(`Edit orbit of satellite ${next.id}`, scenario);
    orbitError.value = undefined;
  } catch (error) {
    orbitError.value = `Not applied: ${messageOf(error)}`;
  }
}
</script>

<template>
  <div class="detail">
    <AppField
      class="orbit"
      label="Orbit"
      :hint="
        satellite.ephemeris
          ? 'It has an ephemeris. A TLE or OMM pasted here replaces that.'
          : 'Paste a TLE, or an OMM as KEY = value lines.'
      "
      :error="orbitError"
    >
      <textarea
        v-model="text"
        :rows="satellite.omm ? 5 : 3"
        wrap="off"
        :readonly="!!editor.viewedRevision"
        @change="applyOrbit"
      />
    </AppField>
    <UnavailablePeriods class="grow" :scenario table="satellites" :row="satellite" />
  </div>
</template>

<style scoped>
.detail {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.orbit {
  padding: var(--space-2) var(--space-3) var(--space-1);
}
textarea {
  font: var(--text-small) / 1.45 var(--font-mono);
  resize: none;
}
</style>
