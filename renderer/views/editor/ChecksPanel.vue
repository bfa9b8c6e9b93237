<script setup lang="ts">
import { computed } from "vue";
import { formatCount, formatNumber } from "../../../solver/model/text/format.ts";
import { MOST_FAULTS } from "../../../solver/editing/live-faults.ts";
import AppBadge from "../../components/base/AppBadge.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import { TONES } from "../../components/base/tones.ts";
import { useEditor } from "../../stores/editor.ts";
import { useWorkspace } from "./workspace.ts";

const FAULTS_LISTED = 50;

const editor = useEditor();
const workspace = useWorkspace();
const faults = computed(() => workspace.faults);
const warningCount = computed(() => workspace.warnings.length + Number(workspace.accessStale));
</script>

<template>
  <AppPanel title="Checks" flush>
    <template #actions>
      <AppBadge v-if="faults.length > 0" tone="danger">
        {{ faults.length >= MOST_FAULTS ? "At least" : "" }} {{ formatCount(faults.length, "fault") }}
      </AppBadge>
      <AppBadge v-if="warningCount > 0" tone="warning">
        {{ formatCount(warningCount, "warning") }}
      </AppBadge>
    </template>
    <div class="list">
      <button
        v-for="(fault, index) in faults.slice(0, FAULTS_LISTED)"
        :key="index"
        type="button"
        @click="workspace.showFault(fault)"
      >
        <component :is="TONES.danger.icon" :size="15" :color="TONES.danger.color" aria-hidden="true" />
        <span
          ><strong>{{ fault.id }}</strong> {{ fault.message }}</span
        >
      </button>
      <p v-if="faults.length > FAULTS_LISTED" class="muted">
        and {{ formatNumber(faults.length - FAULTS_LISTED) }} more, marked in the tables
      </p>
      <button
        v-if="workspace.accessStale"
        type="button"
        :disabled="!!editor.viewedRevision"
        @click="workspace.startAccess"
      >
        <component :is="TONES.warning.icon" :size="15" :color="TONES.warning.color" aria-hidden="true" />
        <span>The geometry has changed since access was computed. Compute it again.</span>
      </button>
      <button
        v-for="warning in workspace.warnings"
        :key="warning.summary"
        type="button"
        title="Show only these rows"
        @click="workspace.showWarning(warning)"
      >
        <component :is="TONES.warning.icon" :size="15" :color="TONES.warning.color" aria-hidden="true" />
        <span>{{ warning.summary }}.</span>
      </button>
      <p v-if="faults.length + warningCount === 0" class="muted">
        <component :is="TONES.success.icon" :size="15" :color="TONES.success.color" aria-hidden="true" />
        No faults and no warnings.
      </p>
    </div>
  </AppPanel>
</template>

<style scoped>
.list {
  height: 100%;
  overflow: auto;
}
.list > * {
  display: flex;
  gap: var(--space-2);
  width: 100%;
  padding: 6px var(--space-3);
  border: 0;
  background: none;
  text-align: left;
  overflow-wrap: anywhere;
}
button:hover {
  background: var(--surface-hover);
  cursor: pointer;
}
svg {
  margin-top: 2px;
}
</style>
