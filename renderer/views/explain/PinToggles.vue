<script setup lang="ts">
import { Ban, Pin as PinIcon } from "@lucide/vue";
import AppButton from "../../components/base/AppButton.vue";
import { usePins, type Pin } from "../../stores/pins.ts";

/** Require and forbid, for one request or one opportunity. Without `worded` they show as icons. */
defineProps<{ target: Pin["target"]; id: string; worded?: boolean }>();
const pins = usePins();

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
      :label="`${word} ${target} ${id}`"
      :aria-pressed="pins.has({ action, target, id })"
      @click="pins.toggle({ action, target, id })"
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
