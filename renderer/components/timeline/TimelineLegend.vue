<script setup lang="ts">
import { DOWNLINK_SERIES, type Lane, type ModeLook } from "./lanes.ts";

defineProps<{ modeLooks: Map<string, ModeLook>; hasPast?: boolean; lanes?: Lane[] }>();
const colourOf = (series: number): string => `var(--series-${series + 1})`;
</script>

<template>
  <ul class="legend small muted" aria-label="Legend" :style="{ '--link': colourOf(DOWNLINK_SERIES) }">
    <li v-for="[mode, { series, height }] in modeLooks" :key="mode">
      <i class="mode" :style="{ height: `${12 * height}px`, background: colourOf(series) }" />{{ mode }}
    </li>
    <li><i class="setup" />Set-up</li>
    <li><i class="contact" />Contact</li>
    <li><i class="downlink" />Downlink</li>
    <template v-if="lanes?.some(({ satellite }) => satellite.profile.peak) ?? true"
      ><li><i class="peak" />Peak</li>
      <li><i class="peak triplet" />Triplet</li></template
    >
    <li><i class="outage" />Unavailable</li>
    <li v-if="lanes?.some(({ eclipses }) => eclipses.length > 0)"><i class="eclipse" />Eclipse</li>
    <li v-if="lanes?.some(({ freezes }) => freezes.length > 0)"><i class="freeze" />Frozen</li>
    <li v-if="hasPast"><i class="mode" style="height: 9px; background: var(--border-strong)" />Flown</li>
  </ul>
</template>

<style scoped>
.legend {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 0 var(--space-3);
  margin: 0;
  padding: 3px var(--space-3);
  border-top: 1px solid var(--border);
  list-style: none;
  font-size: 11px;
}
li {
  display: flex;
  align-items: center;
  gap: var(--space-1);
}
i {
  width: 12px;
  height: 6px;
}
.mode {
  width: 5px;
}
.setup {
  height: 3px;
  background: var(--border-strong);
}
.contact {
  border-bottom: 1px solid var(--link);
  background: color-mix(in srgb, var(--link) 16%, transparent);
}
.downlink {
  background: var(--link);
}
.peak {
  height: 10px;
  border: 1px solid var(--text-muted);
  border-bottom: 0;
  background: var(--surface-hover);
}
.triplet {
  border-top: 3px double var(--text-muted);
}
.eclipse {
  height: 10px;
  border-top: 3px solid color-mix(in srgb, var(--text) 50%, transparent);
  background: color-mix(in srgb, var(--text) 7%, transparent);
}
.freeze {
  height: 10px;
  border-right: 2px solid var(--accent);
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}
.outage {
  height: 10px;
  background: repeating-linear-gradient(135deg, var(--danger) 0 1px, transparent 1px 4px);
}
</style>
