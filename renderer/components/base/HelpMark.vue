<script setup lang="ts">
import { CircleHelp } from "@lucide/vue";
import { ref } from "vue";
import { useManual } from "../../stores/manual.ts";
import AppButton from "./AppButton.vue";

/** One line, with the rest behind a help mark. `page` is where the manual says more. */
defineProps<{ line: string; about: string; page: string }>();
const isOpen = ref(false);
const manual = useManual();
</script>

<template>
  <div class="stack help">
    <div class="row">
      <span>{{ line }}</span>
      <AppButton
        small
        variant="quiet"
        :icon="CircleHelp"
        :label="`About ${about}`"
        :aria-expanded="isOpen"
        @click="isOpen = !isOpen"
      />
    </div>
    <div v-if="isOpen" class="stack more">
      <slot />
      <button type="button" class="link" @click="manual.open(page)">More in the manual</button>
    </div>
  </div>
</template>

<style scoped>
.help {
  flex: none;
  gap: var(--space-1);
}
.more {
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius-large);
  background: var(--surface-raised);
}
.link {
  align-self: flex-start;
}
</style>
