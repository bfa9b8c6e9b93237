<script setup lang="ts">
import { computed, ref, shallowRef } from "vue";
import { blankScenario } from "../../../solver/editing/blank.ts";
import { countOf } from "../../../solver/editing/tables.ts";
import { PRESETS, type PresetName } from "../../../solver/geometry/examples/presets.ts";
import type { Interval } from "../../../solver/model/scenario.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppField from "../../components/base/AppField.vue";
import { service } from "../../service.ts";
import { dayOf } from "../../../solver/editing/horizon.ts";
import HorizonFields from "../editor/HorizonFields.vue";
import { useLibraryActions } from "./use-library-actions.ts";

const emit = defineEmits<{ close: [] }>();
const { create } = useLibraryActions();
const preset = ref<PresetName | "">("");
const name = ref("");
const seed = ref(1);
const horizon = shallowRef<Interval | undefined>(dayOf(Date.now()));
const defaultName = computed(() => preset.value || "Untitled");

function submit(): void {
  const chosenName = name.value || defaultName.value;
  void create(() =>
    preset.value
      ? service.library.createFromPreset({ preset: preset.value, seed: seed.value, name: chosenName })
      : service.library.create({ text: JSON.stringify(blankScenario(chosenName, horizon.value!)) }),
  );
  emit("close");
}
</script>

<template>
  <AppDialog title="New scenario" :width-px="520" @submit="submit" @close="emit('close')">
    <AppField label="Name"><input v-model.trim="name" maxlength="200" :placeholder="defaultName" /></AppField>
    <AppField label="Start from">
      <select v-model="preset">
        <option value="">Blank: your own orbits, stations and targets</option>
        <optgroup label="Presets">
          <option v-for="({ description }, id) in PRESETS" :key="id" :value="id">{{ id }}: {{ description }}</option>
        </optgroup>
      </select>
    </AppField>
    <AppField
      v-if="preset"
      label="Seed"
      :hint="`${countOf(PRESETS[preset].requests, 'requests')} over real towns. Another seed picks other towns.`"
    >
      <input v-model.number="seed" type="number" required min="0" max="1000000000" />
    </AppField>
    <HorizonFields v-else v-model="horizon" />
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :disabled="!preset && !horizon">Create</AppButton>
    </template>
  </AppDialog>
</template>
