<script setup lang="ts">
import { Globe, Minus, Plus } from "@lucide/vue";
import { computed, reactive, shallowRef, useTemplateRef, watch } from "vue";
import type { Place } from "../../../solver/geometry/earth.ts";
import { usePreferences } from "../../stores/preferences.ts";
import AppButton from "../base/AppButton.vue";
import { useElementSize } from "../base/element-size.ts";
import { drawHighlight, drawLand, drawPoints, drawPaths, pointAt } from "./draw.ts";
import { coarseLand, fineLand, pathOf, type Land } from "./land.ts";
import type { MapPoint, MapShapes, MapTrack, PointLayer } from "./layers.ts";
import MapLegend from "./MapLegend.vue";
import { useCanvasLayer } from "./use-canvas-layer.ts";
import { constrained, fitted, panned, placeAt, worldScale, xOf, yOf, zoomed, type Viewport } from "./viewport.ts";

const FINE_FROM_PX_PER_DEG = 12;
const CLICK_SLACK_PX = 4;
const KEY_PAN_PX = 40;
const ZOOM_STEP = 1.6;
const ORIGIN = { latDeg: 0, lonDeg: 0 };

const props = defineProps<{
  label: string;
  layers: readonly PointLayer[];
  tracks?: readonly MapTrack[];
  shapes?: readonly MapShapes[];
  /** The map opens on these places, and goes to them whenever they change. */
  focus?: readonly Place[];
  highlight?: readonly Place[];
  /** A click emits `place` where it meets no point, and anywhere with Shift held. */
  placing?: boolean;
}>();
const emit = defineEmits<{ pick: [layerId: string, point: MapPoint]; place: [place: Place] }>();

const preferences = usePreferences();
const stage = useTemplateRef("stage");
const view = shallowRef<Viewport>({ widthPx: 0, heightPx: 0, centre: ORIGIN, pxPerDeg: 0 });
const hiddenIds = reactive(new Set<string>());
const pointer = shallowRef<{ x: number; y: number }>();
const fine = shallowRef<Land>();
let drag: { x: number; y: number; from: Viewport; moved: boolean } | undefined;

const shownLayers = computed(() => props.layers.filter(({ id }) => !hiddenIds.has(id)));
const needsFine = computed(() => view.value.pxPerDeg >= FINE_FROM_PX_PER_DEG);
const trackPaths = computed(() =>
  (props.tracks ?? []).map(({ color, coordinates }) => ({ color, path: pathOf({ type: "LineString", coordinates }) })),
);
const shapePaths = computed(() =>
  (props.shapes ?? []).map(({ outlines, ...look }) => ({
    ...look,
    path: pathOf(
      look.filled
        ? { type: "MultiPolygon", coordinates: outlines.map((ring) => [[...ring, ring[0]]]) }
        : { type: "MultiLineString", coordinates: outlines },
    ),
  })),
);
const hovered = computed(
  () => pointer.value && pointAt(view.value, shownLayers.value, pointer.value.x, pointer.value.y),
);
const readout = computed(() => {
  if (!pointer.value) return undefined;
  const point = hovered.value?.point;
  const { latDeg, lonDeg } = point ?? placeAt(view.value, pointer.value.x, pointer.value.y);
  const degrees = (value: number, signs: string): string => `${Math.abs(value).toFixed(2)}°${signs[value < 0 ? 1 : 0]}`;
  const where = `${degrees(latDeg, "NS")} ${degrees(lonDeg, "EW")}`;
  return point ? `${point.label ?? point.id} · ${where}` : Math.abs(latDeg) <= 90 ? where : undefined;
});

watch(needsFine, async () => (fine.value ??= await fineLand()));
const palette = (): typeof preferences.palette => preferences.palette;
useCanvasLayer(useTemplateRef("landCanvas"), view, [palette, fine], (context) =>
  drawLand(context, view.value, (needsFine.value && fine.value) || coarseLand(), palette()),
);
useCanvasLayer(useTemplateRef("trackCanvas"), view, [palette, trackPaths, shapePaths], (context) =>
  drawPaths(context, view.value, [...trackPaths.value, ...shapePaths.value]),
);
useCanvasLayer(useTemplateRef("pointCanvas"), view, [palette, shownLayers], (context) =>
  drawPoints(context, view.value, shownLayers.value, palette()),
);
useCanvasLayer(useTemplateRef("highlightCanvas"), view, [palette, () => props.highlight], (context) =>
  drawHighlight(context, view.value, props.highlight ?? [], palette()),
);

watch(useElementSize(stage), ({ widthPx, heightPx }) => {
  if (widthPx === 0 || heightPx === 0) return;
  const zoom = view.value.pxPerDeg / worldScale(view.value) || 1;
  const resized = { ...view.value, widthPx, heightPx };
  const isFirst = view.value.widthPx === 0;
  view.value = constrained({ ...resized, pxPerDeg: zoom * worldScale(resized) });
  if (isFirst) view.value = fitted(view.value, props.focus ?? []);
});
watch(
  () => props.focus,
  (places = []) => view.value.widthPx > 0 && (view.value = fitted(view.value, places)),
);

function zoom(factor: number, x?: number, y?: number): void {
  view.value = zoomed(view.value, factor, x, y);
}

function showWorld(): void {
  view.value = constrained({ ...view.value, centre: ORIGIN, pxPerDeg: 0 });
}

function choose(x: number, y: number, { shiftKey }: MouseEvent | KeyboardEvent): void {
  const hit = props.placing && shiftKey ? undefined : pointAt(view.value, shownLayers.value, x, y);
  const place = placeAt(view.value, x, y);
  if (hit) emit("pick", hit.layer.id, hit.point);
  else if (props.placing && Math.abs(place.latDeg) <= 90) emit("place", place);
}

function onPointerDown({ offsetX: x, offsetY: y, pointerId }: PointerEvent): void {
  stage.value!.setPointerCapture(pointerId);
  drag = { x, y, from: view.value, moved: false };
}

function onPointerMove({ offsetX: x, offsetY: y }: PointerEvent): void {
  if (drag) drag.moved ||= Math.hypot(x - drag.x, y - drag.y) > CLICK_SLACK_PX;
  if (drag?.moved) view.value = panned(drag.from, x - drag.x, y - drag.y);
  pointer.value = drag?.moved ? undefined : { x, y };
}

function onPointerUp(event: PointerEvent): void {
  if (drag && !drag.moved) choose(drag.x, drag.y, event);
  drag = undefined;
}

function onKey(event: KeyboardEvent): void {
  const pan = (x: number, y: number) => () => (view.value = panned(view.value, x * KEY_PAN_PX, y * KEY_PAN_PX));
  const action = {
    ArrowLeft: pan(1, 0),
    ArrowRight: pan(-1, 0),
    ArrowUp: pan(0, 1),
    ArrowDown: pan(0, -1),
    "+": () => zoom(ZOOM_STEP),
    "=": () => zoom(ZOOM_STEP),
    "-": () => zoom(1 / ZOOM_STEP),
    "0": showWorld,
    Enter: () => choose(view.value.widthPx / 2, view.value.heightPx / 2, event),
  }[event.key];
  if (!action || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
}

/** Brings a place into view, if it is not. */
function reveal(place: Place): void {
  const [x, y] = [xOf(view.value, place.lonDeg), yOf(view.value, place.latDeg)];
  if (x < 0 || y < 0 || x > view.value.widthPx || y > view.value.heightPx)
    view.value = constrained({ ...view.value, centre: place });
}

defineExpose({ reveal });
</script>

<template>
  <div class="world-map">
    <div
      ref="stage"
      :class="['stage grow', { placing, pointing: hovered }]"
      role="application"
      tabindex="0"
      :aria-label="`${label}. Arrow keys pan, plus and minus zoom, and Enter chooses what is at the centre.`"
      @pointerdown.left="onPointerDown"
      @pointermove="onPointerMove"
      @pointerup="onPointerUp"
      @pointercancel="drag = undefined"
      @pointerleave="pointer = undefined"
      @wheel.prevent="zoom(2 ** (-$event.deltaY / 300), $event.offsetX, $event.offsetY)"
      @keydown="onKey"
    >
      <canvas ref="landCanvas" />
      <canvas ref="trackCanvas" />
      <canvas ref="pointCanvas" />
      <canvas ref="highlightCanvas" />
      <Plus class="centre" :size="20" aria-hidden="true" />
      <span v-if="readout" class="readout small truncate">{{ readout }}</span>
    </div>
    <div class="controls">
      <AppButton small :icon="Plus" label="Zoom in" @click="zoom(ZOOM_STEP)" />
      <AppButton small :icon="Minus" label="Zoom out" @click="zoom(1 / ZOOM_STEP)" />
      <AppButton small :icon="Globe" label="Show the whole world" @click="showWorld" />
    </div>
    <MapLegend :layers :hidden-ids @toggle="(id) => hiddenIds.delete(id) || hiddenIds.add(id)" />
  </div>
</template>

<style scoped>
.world-map {
  position: relative;
  display: flex;
  flex-direction: column;
  height: 100%;
}
.stage {
  position: relative;
  overflow: hidden;
  background: var(--map-sea);
  cursor: grab;
  touch-action: none;
  user-select: none;
}
.placing {
  cursor: crosshair;
}
.pointing {
  cursor: pointer;
}
.stage > * {
  position: absolute;
  pointer-events: none;
}
.centre {
  display: none;
  inset: calc(50% - 10px);
}
.stage:focus-visible .centre {
  display: block;
}
.readout {
  bottom: 0;
  max-width: 100%;
  padding: 1px 6px;
  background: var(--surface);
}
.controls {
  position: absolute;
  top: 6px;
  right: 6px;
  display: grid;
  gap: 2px;
}
</style>
