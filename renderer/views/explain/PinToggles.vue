<script setup lang="ts">
import { Ban, Pin as PinIcon } from "@lucide/vue";
import AppButton from "../../components/base/AppButton.vue";
import { usePins, type Pin } from "../../stores/pins.ts";

/** Require and forbid, for some requests or one opportunity. Without `worded` they show as icons. */
const { target, ids } = defineProps<{ target: Pin["target"]; ids: string[]; worded?: boolean }>();
const pins = usePins();
const pinsFor = (action: Pin["action"]): Pin[] => ids.map((id) => ({ action, target, id }));

const ACTIONS = [
  { action: "require", word: "Require", icon: PinIcon },
  { action: "forbid", word: "Forbid", icon: Ban },
] as const;
</script>

<template>
  <span class="toggles row">
    <AppButton
      v-for="{ action, word, icon } in ACTIONS"
      :key="action"
      small
      :class="action"
      :icon
      :label="ids.length === 1 ? `${word} ${target} ${ids[0]}` : `${word} the ${ids.length} selected`"
      :aria-pressed="pinsFor(action).every(pins.has)"
      @click="pins.toggle(...pinsFor(action))"
    >
      <template v-if="worded" #default>{{ word }}</template>
    </AppButton>
  </span>
</template>

<style scoped>
.toggles {
  flex: none;
  gap: var(--space-1);
}
.toggles .button[aria-pressed="true"] {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
}
.toggles .button.forbid[aria-pressed="true"] {
  background: var(--danger);
}
</style>
