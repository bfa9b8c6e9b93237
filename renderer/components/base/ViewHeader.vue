<script setup lang="ts">
/** The top bar of a view. The default slot follows the title, and `actions` ends the bar. */
defineProps<{ title: string }>();
</script>

<template>
  <header class="view-header row">
    <h1 class="truncate">{{ title }}</h1>
    <div class="row grow"><slot /></div>
    <slot name="actions" />
  </header>
</template>

<style scoped>
.view-header {
  flex: none;
  height: 46px;
  padding: 0 var(--space-3) 0 var(--space-4);
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
h1 {
  flex: none;
  max-width: calc(60vw - 440px);
  margin-right: var(--space-2);
}
</style>
