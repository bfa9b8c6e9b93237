<script setup lang="ts">
import { ref } from "vue";
import { freshIds } from "../../../solver/editing/blank.ts";
import { changeRows, countOf, withRows } from "../../../solver/editing/tables.ts";
import { SATELLITE_TYPES, withType } from "../../../solver/geometry/examples/satellite-types.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import { useEditor } from "../../stores/editor.ts";
import { useWorkspace } from "./workspace.ts";

/** Adds a satellite of a starting type, or gives that type to the selected ones. */
const { scenario } = defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ close: [] }>();

const editor = useEditor();
const workspace = useWorkspace();
const chosen = ref(0);
const selected = scenario.satellites.filter(({ id }) => workspace.selected.includes(id));

function add(): void {
  const satellite = SATELLITE_TYPES[chosen.value].make(freshIds(scenario, "satellites")());
  editor.apply(`Add satellite ${satellite.id}`, withRows(scenario, "satellites", [...scenario.satellites, satellite]));
  emit("close");
  workspace.reveal("satellites", satellite.id, "id");
}

function retype(): void {
  const type = SATELLITE_TYPES[chosen.value];
  editor.apply(
    `Change the type of ${countOf(selected.length, "satellites")}`,
    changeRows(scenario, "satellites", (row) => (selected.includes(row) ? withType(row, type) : row)),
  );
  emit("close");
}
</script>

<template>
  <AppDialog title="Add a satellite" :width-px="560" @submit="add" @close="emit('close')">
    <label v-for="({ name, basis }, index) in SATELLITE_TYPES" :key="name" class="choice-card row">
      <input v-model="chosen" type="radio" name="type" :value="index" />
      <span
        ><strong>{{ name }}</strong
        ><br /><span class="muted">{{ basis }}</span></span
      >
    </label>
    <p class="small muted">Replace the invented figures with your own. Squints are set for each mode, under Modes.</p>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton v-if="selected.length > 0" @click="retype"
        >Apply to {{ selected.length > 1 ? `the ${selected.length} selected` : selected[0].id }}</AppButton
      >
      <AppButton type="submit" variant="primary">Add</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.choice-card {
  gap: var(--space-3);
  padding: var(--space-2) var(--space-3);
}
</style>
