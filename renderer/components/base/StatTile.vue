<script setup lang="ts">
defineProps<{ label: string; value: string; detail?: string }>();
</script>

<template>
  <div class="stat" role="group" :aria-label="label">
    <div class="small muted">{{ label }}</div>
    <div class="figure number">{{ value }}</div>
    <div v-if="detail" class="small muted">{{ detail }}</div>
  </div>
</template>

<style scoped>
.figure {
  font-size: var(--text-figure);
  font-weight: 600;
  letter-spacing: -0.01em;
  line-height: 1.25;
  white-space: nowrap;
}
</style>
