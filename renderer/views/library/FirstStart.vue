<script setup lang="ts">
import { CalendarDays, FilePlus2, FolderOpen, Orbit, Satellite } from "@lucide/vue";
import { service } from "../../service.ts";
import { useLibraryActions } from "./use-library-actions.ts";

const emit = defineEmits<{ create: []; openFile: [] }>();
const { busy, create, createExampleCampaign } = useLibraryActions();

const WAYS_IN = [
  {
    icon: Satellite,
    title: "Open an example",
    detail: "Four COSMO-SkyMed satellites and a day of requests over real towns, ready to plan.",
    run: () => create(() => service.library.createFromPreset({ preset: "small", name: "Example" })),
  },
  {
    icon: Orbit,
    title: "See agile satellites",
    detail: "Three small satellites that squint, turn on two axes and live on their batteries.",
    run: () => create(() => service.library.createFromPreset({ preset: "agile-small", name: "Agile example" })),
  },
  {
    icon: CalendarDays,
    title: "See a campaign",
    detail: "Three days at a desk, with new orders each day, approved plans and failed images.",
    run: createExampleCampaign,
  },
  {
    icon: FilePlus2,
    title: "Start from your own data",
    detail: "Bring a TLE file, a spreadsheet of targets and a few ground stations.",
    run: () => emit("create"),
  },
  {
    icon: FolderOpen,
    title: "Open a scenario file",
    detail: "Choose a scenario or a campaign (.json or .json.gz), or drop one on this window.",
    run: () => emit("openFile"),
  },
];
</script>

<template>
  <div class="view-body stack welcome">
    <h2>Welcome to Sarplan</h2>
    <p class="muted">Plan what a constellation of radar satellites images and sends down.</p>
    <div class="ways">
      <button
        v-for="way in WAYS_IN"
        :key="way.title"
        type="button"
        class="choice-card stack"
        :disabled="!!busy"
        @click="way.run"
      >
        <component :is="way.icon" :size="24" :stroke-width="1.5" aria-hidden="true" />
        <strong>{{ way.title }}</strong>
        <span class="muted">{{ way.detail }}</span>
      </button>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  align-items: center;
  justify-content: center;
  gap: var(--space-1);
  padding-bottom: 10vh;
}
h2 {
  font-size: var(--text-figure);
}
.ways {
  display: grid;
  grid-template-columns: repeat(5, minmax(0, 220px));
  gap: var(--space-3);
  margin-top: var(--space-5);
}
button {
  gap: var(--space-2);
  padding: var(--space-4);
}

button:first-child {
  border-color: var(--accent);
}
button:hover {
  background: var(--accent-soft);
}
svg {
  color: var(--accent);
}
</style>
