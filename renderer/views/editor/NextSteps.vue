<script setup lang="ts">
import { Check } from "@lucide/vue";
import { STEPS, type Step } from "../../../solver/editing/next-steps.ts";
import { has } from "../../../solver/model/versions.ts";
import { useEditor } from "../../stores/editor.ts";
import { TABLES } from "./tables.ts";
import { useWorkspace } from "./workspace.ts";

const WORDS: Record<Step, [title: string, detail: string]> = {
  satellites: ["Bring in orbits", "A TLE, OMM or OEM file"],
  stations: ["Add ground stations", "A CSV file, or type them in"],
  requests: ["Add targets", "Orders in a spreadsheet, GeoJSON or KML"],
  access: ["Compute access", "Then the scenario is ready to plan"],
};

defineProps<{ missing: Step[] }>();
const workspace = useWorkspace();

function take(step: Step): void {
  if (step === "access") return workspace.startAccess();
  const table = step === "requests" && has(useEditor().scenario!, "orders") ? "orders" : step;
  workspace.showTable(table);
  workspace.startImports({ kind: TABLES[table].importKind });
}
</script>

<template>
  <ol aria-label="Steps to a first plan">
    <li v-for="(step, index) in STEPS" :key="step">
      <button
        type="button"
        class="choice-card row"
        :aria-current="step === missing[0] ? 'step' : undefined"
        @click="take(step)"
      >
        <span v-if="missing.includes(step)" class="mark">{{ index + 1 }}</span>
        <span v-else class="mark done"><Check :size="14" role="img" aria-label="Done" /></span>
        <span class="grow">
          <strong class="truncate">{{ WORDS[step][0] }}</strong>
          <span class="small muted truncate">{{ WORDS[step][1] }}</span>
        </span>
      </button>
    </li>
  </ol>
</template>

<style scoped>
ol {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: var(--space-2);
  margin: 0;
  padding: 0;
  list-style: none;
}
button {
  width: 100%;
  padding: 6px var(--space-3);
}

[aria-current] {
  border-color: var(--accent);
  background: var(--accent-soft);
}
.truncate {
  display: block;
}
.mark {
  display: grid;
  flex: none;
  place-items: center;
  width: 24px;
  height: 24px;
  border-radius: 50%;
  background: var(--surface-hover);
  font-weight: 600;
}
[aria-current] .mark {
  background: var(--accent);
  color: var(--on-accent);
}
.done {
  background: var(--success-soft);
  color: var(--success);
}
</style>
