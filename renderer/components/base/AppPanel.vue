<script setup lang="ts">
/** A card. With `flush` its content reaches the edges, as a grid, a map or tabs should. */
defineProps<{ title?: string; flush?: boolean }>();
</script>

<template>
  <section class="card" :aria-label="title">
    <div v-if="title" class="heading row">
      <h2 class="truncate">{{ title }}</h2>
      <slot name="actions" />
    </div>
    <div :class="['content', { flush }]"><slot /></div>
  </section>
</template>

<style scoped>
.card {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
}
.heading {
  flex: none;
  min-height: 34px;
  padding: 0 6px 0 var(--space-3);
  border-bottom: 1px solid var(--border);
}
h2 {
  margin-right: auto;
}
.content {
  display: flex;
  flex: auto;
  flex-direction: column;
  gap: var(--space-3);
  min-height: 0;
  padding: var(--space-3);
  overflow: auto;
}
.flush {
  gap: 0;
  padding: 0;
}
</style>
