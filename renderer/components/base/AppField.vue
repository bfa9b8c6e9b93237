<script setup lang="ts">
/** Labels the native input, select or textarea in its slot. */
defineProps<{ label: string; unit?: string; hint?: string; error?: string }>();
</script>

<template>
  <div class="field">
    <label>
      <span class="name">{{ unit ? `${label} (${unit})` : label }}</span>
      <slot />
    </label>
    <span v-if="error" class="small error" role="alert">{{ error }}</span>
    <span v-else-if="hint" class="small muted">{{ hint }}</span>
  </div>
</template>

<style scoped>
.field,
label {
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}
.name {
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 500;
}
.error {
  color: var(--danger);
}
</style>
