<script setup lang="ts">
import { Satellite } from "@lucide/vue";
import { useNavigation, type ViewName } from "../stores/navigation.ts";
import { commandHint } from "./commands.ts";
import { VIEWS } from "./views.ts";

const navigation = useNavigation();
const onRail = (Object.keys(VIEWS) as ViewName[])
  .map((name) => [name, VIEWS[name]] as const)
  .filter(([, { icon }]) => icon);
</script>

<template>
  <nav aria-label="Views">
    <div class="mark"><Satellite :size="22" role="img" aria-label="Sarplan" /></div>
    <button
      v-for="[name, { label, icon }] in onRail"
      :key="name"
      type="button"
      :aria-current="name === navigation.view ? 'page' : undefined"
      :title="commandHint(`view.${name}`)"
      @click="navigation.show(name)"
    >
      <component :is="icon" :size="18" :stroke-width="1.75" aria-hidden="true" />
      {{ label }}
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  overflow-y: auto;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.mark {
  display: grid;
  flex: none;
  place-items: center;
  height: 46px;
  border-bottom: 1px solid var(--border);
  color: var(--accent);
}
button {
  display: grid;
  justify-items: center;
  gap: 3px;
  padding: 10px 0 8px;
  border: 0;
  background: none;
  color: var(--text-muted);
  font-size: 11px;
  font-weight: 500;
  outline-offset: -3px;
  cursor: pointer;
}
button:hover {
  background: var(--surface-hover);
  color: var(--text);
}
button[aria-current] {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
  color: var(--text);
}
</style>
