<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watch, watchPostEffect } from "vue";
import { formatDate } from "../../../solver/model/text/format.ts";
import type { Opportunity } from "../../../solver/model/scenario.ts";
import type { Span } from "../../../solver/model/time.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";
import type { Spot } from "../../stores/plan.ts";
import { keyOf } from "../../shell/keys.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { useElementSize } from "../base/element-size.ts";
import { Brush } from "./brush.ts";
import { AXIS_PX, drawTimeline } from "./draw.ts";
import { answerKey } from "./keyboard.ts";
import { GUTTER_PX, hitTest, layoutOf, type Hit, type Lane, type ModeLook } from "./lanes.ts";
import { panAndZoom } from "./pan-zoom.ts";
import { STATION_LANE_PX, hitAtStation, type StationLane } from "./station-lanes.ts";
import { around } from "./time-range.ts";
import TimelineTooltip from "./TimelineTooltip.vue";

/** Lanes on a canvas as large as the view, however many there are: only those in sight are drawn. */
const props = defineProps<{
  lanes: Lane[];
  stations?: StationLane[];
  modeLooks: Map<string, ModeLook>;
  horizon: Span;
  selectedRequest?: string;
  candidates?: Opportunity[];
  spot?: Spot;
  cutMs?: number;
}>();
const range = defineModel<Span>("range", { required: true });
const currentLane = defineModel<number>("lane", { required: true });
const emit = defineEmits<{ select: [request?: string] }>();

const LANE_PX = { least: 34, most: 76 };
const STATIONS_FITTED = 4;
const HIT_SLACK_PX = 3;

const preferences = usePreferences();
const scroller = useTemplateRef("scroller");
const canvas = useTemplateRef("canvas");
const size = useElementSize(scroller);
const scrollTopPx = ref(0);
const hover = shallowRef<{ hit: Hit; x: number; y: number }>();

const plotPx = computed(() => Math.max(1, size.widthPx - GUTTER_PX));
const layout = computed(() => {
  const fittingPx = Math.floor(
    (size.heightPx - AXIS_PX - STATION_LANE_PX * Math.min(props.stations?.length ?? 0, STATIONS_FITTED)) /
      props.lanes.length,
  );
  return layoutOf(Math.max(LANE_PX.least, Math.min(fittingPx, LANE_PX.most)));
});

watchPostEffect(() => {
  if (!canvas.value || size.heightPx === 0) return;
  const [width, height] = [plotPx.value, size.heightPx].map((px) => Math.round(px * devicePixelRatio));
  if (canvas.value.width !== width || canvas.value.height !== height) Object.assign(canvas.value, { width, height });
  const context = canvas.value.getContext("2d")!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  drawTimeline(new Brush(context, range.value, plotPx.value), {
    ...props,
    layout: layout.value,
    heightPx: size.heightPx,
    scrollTopPx: scrollTopPx.value,
    palette: preferences.palette,
    timeStyle: preferences.timeStyle,
  });
});

watch(
  [currentLane, () => props.spot, layout],
  () => {
    const top = currentLane.value * layout.value.heightPx;
    const lowest = top + layout.value.heightPx + AXIS_PX - size.heightPx;
    scroller.value?.scrollTo({ top: Math.min(top, Math.max(scrollTopPx.value, lowest)) });
  },
  { flush: "post" },
);

function locate({ offsetX, offsetY }: MouseEvent): { lane?: number; hit?: Hit } {
  const y = offsetY - AXIS_PX + scrollTopPx.value;
  const lane = Math.floor(y / layout.value.heightPx);
  if (offsetY < AXIS_PX) return {};
  const msPerPx = lengthMs(range.value) / plotPx.value;
  const atMs = range.value.startMs + offsetX * msPerPx;
  if (lane >= props.lanes.length) {
    const station = props.stations?.[Math.floor((y - props.lanes.length * layout.value.heightPx) / STATION_LANE_PX)];
    return station ? { lane: currentLane.value, hit: hitAtStation(station, atMs, HIT_SLACK_PX * msPerPx) } : {};
  }
  return {
    lane,
    hit: hitTest(props.lanes[lane], layout.value, atMs, y % layout.value.heightPx, HIT_SLACK_PX * msPerPx),
  };
}

function point(event: PointerEvent): void {
  const hit = event.buttons === 0 ? locate(event).hit : undefined;
  hover.value = hit && { hit, x: event.clientX, y: event.clientY };
}

function zoomToHit(event: MouseEvent): void {
  const { hit } = locate(event);
  if (hit) range.value = around(hit.span);
}

const gestures = panAndZoom({
  range: () => range.value,
  setRange(next) {
    hover.value = undefined;
    range.value = next;
  },
  dragVertically: (byPx) => scroller.value!.scrollBy(0, byPx),
  click(event) {
    const { lane, hit } = locate(event);
    if (lane === undefined) return;
    currentLane.value = lane;
    emit("select", (hit?.kind === "take" ? hit.span : hit?.kind === "send" ? hit.span.take : undefined)?.request.id);
  },
});

function press(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const answer = answerKey(keyOf(event), { ...props, range: range.value, lane: currentLane.value });
  if (!answer) return;
  event.preventDefault();
  if (answer.range) range.value = answer.range;
  if (answer.lane !== undefined) currentLane.value = answer.lane;
  if ("request" in answer) emit("select", answer.request);
}
</script>

<template>
  <div class="timeline">
    <div
      ref="scroller"
      class="scroller"
      role="application"
      tabindex="0"
      aria-label="Timeline. Arrow keys pan and change lane, plus and minus zoom, N and P select the next and previous acquisition."
      @scroll="scrollTopPx = scroller!.scrollTop"
      @keydown="press"
    >
      <div class="names" :style="{ width: `${GUTTER_PX}px` }">
        <div class="date small muted" :style="{ height: `${AXIS_PX}px` }">
          {{ formatDate(range.startMs, preferences.timeStyle) }} UTC
        </div>
        <div
          v-for="(lane, index) in lanes"
          :key="index"
          class="name"
          :style="{ height: `${layout.heightPx}px` }"
          :aria-current="index === currentLane"
          :title="lane.satellite.id"
          @click="currentLane = index"
        >
          <span class="satellite grow">{{ lane.satellite.id }}</span>
          <strong v-if="lane.tag" class="tag">{{ lane.tag }}</strong>
          <span
            class="sides muted"
            title="Left looks rise from the line, and right looks hang from it"
            :style="{ top: `${layout.spineY - 11}px` }"
            aria-hidden="true"
            >L<br />R</span
          >
        </div>
        <div
          v-for="{ id } in stations"
          :key="id"
          class="name station small muted"
          :style="{ height: `${STATION_LANE_PX}px` }"
          :title="id"
        >
          <span class="truncate">{{ id }}</span>
        </div>
      </div>
      <canvas
        ref="canvas"
        :style="{ width: `${plotPx}px`, height: `${size.heightPx}px`, cursor: hover ? 'pointer' : 'grab' }"
        v-on="gestures"
        @pointermove="point"
        @pointerleave="hover = undefined"
        @dblclick="zoomToHit"
      />
    </div>
    <TimelineTooltip v-if="hover" v-bind="hover" />
  </div>
</template>

<style scoped>
.timeline {
  position: relative;
  flex: 1;
  min-height: 0;
}
.scroller {
  position: absolute;
  inset: 0;
  display: flex;
  align-items: flex-start;
  overflow: hidden scroll;
  outline: none;
  user-select: none;
}
.timeline:has(:focus-visible)::after {
  position: absolute;
  inset: 0;
  z-index: 2;
  border: 2px solid var(--accent);
  content: "";
  pointer-events: none;
}
canvas,
.date {
  position: sticky;
  top: 0;
  z-index: 1;
  touch-action: none;
}
.names {
  flex: none;
}
.date,
.name {
  display: flex;
  align-items: center;
  padding: 0 18px 0 var(--space-3);
  border: solid var(--border);
  border-width: 0 1px 1px 0;
  background: var(--surface);
  white-space: nowrap;
}
.name {
  position: relative;
  font-size: 12px;
  font-weight: 550;
  cursor: pointer;
}
.name[aria-current="true"] {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
}
.station {
  font-weight: 450;
  cursor: default;
}
.satellite {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
  line-height: 1.15;
  overflow-wrap: anywhere;
  white-space: normal;
}
.tag {
  padding: 0 var(--space-1);
}
.sides {
  position: absolute;
  right: 5px;
  font-size: 9px;
  line-height: 11.5px;
}
</style>
