<script setup lang="ts">
import PinToggles from "./PinToggles.vue";

defineProps<{ request: string; opportunity?: string }>();
</script>

<template>
  <div class="pin-buttons row">
    <PinToggles :ids="[request]" target="request" worded />
    <template v-if="opportunity">
      <span class="small muted">This opportunity</span>
      <PinToggles :ids="[opportunity]" target="opportunity" />
    </template>
  </div>
</template>

<style scoped>
.pin-buttons {
  flex: none;
}
</style>
