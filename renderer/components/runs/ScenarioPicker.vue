<script setup lang="ts">
import { computed, watchEffect } from "vue";
import { horizonText } from "../../views/editor/horizon-text.ts";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";

/** Chooses the current scenario. With none chosen, it takes the one last saved. */
defineProps<{
  /** Leaves out the choice of a period. */
  wholeCampaign?: boolean;
}>();

const library = useLibrary();
const navigation = useNavigation();
const choices = computed(() => library.shelved.filter(({ id, archived }) => !archived || id === navigation.scenarioId));
const periods = computed(() => (library.current ? [...library.periodsOf(library.current)].reverse() : []));
watchEffect(() => (navigation.scenarioId ??= choices.value[0]?.id));
</script>

<template>
  <select v-if="choices.length > 0" v-model="navigation.scenarioId" aria-label="Scenario">
    <option v-for="{ id, name } in choices" :key="id" :value="id">{{ name }}</option>
  </select>
  <select v-if="periods.length > 1 && !wholeCampaign" v-model="navigation.scenarioId" aria-label="Period">
    <option v-for="{ id, latest, wasApproved } in periods" :key="id" :value="id">
      {{ horizonText(latest.horizon) }}{{ wasApproved ? "" : " · trial" }}
    </option>
  </select>
  <span v-if="library.current && !wholeCampaign" class="muted truncate"
    >Revision {{ library.current.latest.number }}</span
  >
</template>

<style scoped>
select {
  max-width: 280px;
}
</style>
