<script setup lang="ts">
import { computed, useTemplateRef, watch } from "vue";
import { groundTrack } from "../../../solver/geometry/ground-track.ts";
import { overlaps } from "../../../solver/model/time.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";
import { footprinterOf } from "../../../solver/geometry/footprint.ts";
import { openRequestsOf, withOneVariant } from "../../../solver/model/versions.ts";
import {
  orderShapes,
  placesIn,
  pointsOf,
  stationLayer,
  type MapPoint,
  type MapShapes,
  type MapTrack,
  type PointLayer,
} from "../../components/map/layers.ts";
import WorldMap from "../../components/map/WorldMap.vue";
import { zoomed } from "../../components/timeline/time-range.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePlan } from "../../stores/plan.ts";

/** More orbits than this, over all the tracks, would hide the targets. */
const MOST_ORBITS = 16;

const { loaded } = defineProps<{ loaded: LoadedPlan }>();
const plan = usePlan();
const map = useTemplateRef("map");

const wanted = computed(() =>
  withOneVariant(loaded.scenario, openRequestsOf(loaded.scenario), ({ id }) => loaded.takes.has(id)),
);
const leftOut = computed(() => pointsOf(wanted.value.filter(({ id }) => !loaded.takes.has(id))));
const shapes = computed((): MapShapes[] => {
  const { orders = [], history } = loaded.scenario;
  const flown =
    history?.orders?.flatMap(({ images }) => images.flatMap(({ footprint }) => (footprint ? [footprint] : []))) ?? [];
  const planned = [...loaded.takes.values()].map(footprinterOf(loaded.scenario)).filter((corners) => !!corners);
  return [
    { color: "--border-strong", outlines: flown, filled: true },
    { color: "--series-1", outlines: planned, filled: true },
    orderShapes(orders),
  ];
});
const areaOrder = computed(() =>
  loaded.scenario.orders?.find(
    ({ id, area }) => area && id === loaded.requests.get(plan.selection.request ?? "")?.order,
  ),
);
const focus = computed(() =>
  areaOrder.value
    ? placesIn([orderShapes([areaOrder.value])])
    : [...pointsOf(wanted.value), ...placesIn(shapes.value.slice(-1))],
);
const stations = computed(() => pointsOf(loaded.scenario.stations));

const layers = computed((): PointLayer[] => {
  const takes = [...loaded.takes.values()];
  const taken = (inRange: boolean): MapPoint[] =>
    pointsOf(takes.filter((take) => overlaps(take, plan.settledRange) === inRange).map((take) => take.request));
  const radiusPx = loaded.requests.size > 5000 ? 1.5 : 2.25;
  return [
    {
      id: "other",
      label: "Taken at other times",
      shape: "ring",
      color: "--border-strong",
      radiusPx,
      points: taken(false),
    },
    { id: "left", label: "Left out", shape: "cross", color: "--series-2", radiusPx, points: leftOut.value },
    { id: "taken", label: "Taken", shape: "dot", color: "--series-1", radiusPx, points: taken(true) },
    stationLayer(stations.value),
  ];
});

const chosen = computed(() => loaded.scenario.satellites.find(({ id }) => id === plan.satelliteId));
const orbits = computed(() => lengthMs(plan.settledRange) / 1000 / (chosen.value?.orbitPeriodS ?? Infinity));

// The chosen satellite's track is in front, and the others join it once the range is short enough.
const tracks = computed((): MapTrack[] => {
  if (!chosen.value) return [];
  const span = zoomed(plan.settledRange, Math.min(1, MOST_ORBITS / orbits.value), 0);
  const { satellites } = loaded.scenario;
  const others =
    orbits.value * satellites.length > MOST_ORBITS ? [] : satellites.filter((other) => other !== chosen.value);
  return [
    ...others.map((other) => ({ color: "--border-strong", coordinates: groundTrack(other, span) })),
    { color: orbits.value > 4 ? "--border-strong" : "--text", coordinates: groundTrack(chosen.value, span) },
  ];
});
const caption = computed(() => {
  const id = chosen.value?.id;
  if (!tracks.value.at(-1)?.coordinates.length) return id && `${id} has no orbit to draw`;
  if (orbits.value > MOST_ORBITS) return `Track of ${id}, first ${MOST_ORBITS} orbits in range`;
  return tracks.value.length > 1 ? `All tracks, ${id} in front` : `Track of ${id}`;
});

const highlight = computed(() => pointsOf([loaded.requests.get(plan.selection.request ?? "") ?? []].flat()));
watch(highlight, ([place]) => place && map.value?.reveal(place));
</script>

<template>
  <div class="plan-map">
    <WorldMap
      ref="map"
      label="Map of targets, stations and ground tracks"
      :layers
      :tracks
      :shapes
      :focus
      :highlight
      @pick="(layer, { id }) => layer !== 'stations' && plan.select(id)"
    />
    <span class="caption small muted">{{ caption }}</span>
  </div>
</template>

<style scoped>
.plan-map {
  position: relative;
  height: 100%;
}
.caption {
  position: absolute;
  top: 0;
  padding: 1px var(--space-2);
  border-bottom-right-radius: var(--radius);
  background: var(--surface);
  pointer-events: none;
}
</style>
