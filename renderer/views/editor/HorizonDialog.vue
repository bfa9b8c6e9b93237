<script setup lang="ts">
import { computed, ref, shallowRef } from "vue";
import { changeHorizon, horizonAtElements, startingAt, type HorizonChange } from "../../../solver/editing/horizon.ts";
import type { Interval, Scenario } from "../../../solver/model/scenario.ts";
import { MS_PER_DAY } from "../../../solver/model/time.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppField from "../../components/base/AppField.vue";
import { useEditor } from "../../stores/editor.ts";
import HorizonFields from "./HorizonFields.vue";

const { scenario } = defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ close: [] }>();
const editor = useEditor();
const horizon = shallowRef<Interval | undefined>(scenario.horizon);
const moveConstraints = ref(false);
const windows = ref<HorizonChange["windows"]>("keep");

const atElements = horizonAtElements(scenario);
const changeMs = (edge: keyof Interval): number =>
  horizon.value ? Date.parse(horizon.value[edge]) - Date.parse(scenario.horizon[edge]) : 0;
const shifted = computed(() => changeMs("start") !== 0);

function shiftDays(days: number): void {
  const from = horizon.value ?? scenario.horizon;
  horizon.value = startingAt(from, Date.parse(from.start) + days * MS_PER_DAY);
}

function submit(): void {
  if (shifted.value || changeMs("end") !== 0 || windows.value === "trim") {
    const change = { horizon: horizon.value!, moveConstraints: moveConstraints.value, windows: windows.value };
    editor.apply("Change the horizon", changeHorizon(scenario, change), { keepsValid: true });
  }
  emit("close");
}
</script>

<template>
  <AppDialog title="Shift or resize the horizon" :width-px="520" @submit="submit" @close="emit('close')">
    <HorizonFields v-model="horizon" />
    <div class="row">
      <AppButton small @click="shiftDays(-1)">A day earlier</AppButton>
      <AppButton small @click="shiftDays(1)">A day later</AppButton>
      <AppButton v-if="atElements" small @click="horizon = { ...atElements }">Day of the newest elements</AppButton>
    </div>
    <label class="row">
      <input v-model="moveConstraints" type="checkbox" :disabled="!shifted" />
      Move deadlines, request windows and unavailable periods with the start
    </label>
    <AppField
      v-if="scenario.opportunities.length + scenario.contacts.length > 0"
      label="Opportunities and contacts"
      :hint="
        windows === 'move'
          ? 'Orbits do not move with them, so the times hold only where the ground track repeats.'
          : 'Those outside the horizon are never planned. Compute access to fill the new one.'
      "
    >
      <select v-model="windows">
        <option value="keep">Keep them at their times</option>
        <option value="trim">Delete those outside the horizon</option>
        <option value="move">Move them with the start</option>
      </select>
    </AppField>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :disabled="!horizon">Apply</AppButton>
    </template>
  </AppDialog>
</template>
