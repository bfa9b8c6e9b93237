<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watch } from "vue";
import type { Place } from "../../../solver/geometry/earth.ts";
import { blankRow, freshIds } from "../../../solver/editing/blank.ts";
import { rowsOf, withRows } from "../../../solver/editing/tables.ts";
import { outlinesOf, type Area, type Order, type Position } from "../../../solver/model/order.ts";
import AppButton from "../../components/base/AppButton.vue";
import { isFromOrder, type Scenario } from "../../../solver/model/scenario.ts";
import {
  orderShapes,
  placesIn,
  pointsOf,
  stationLayer,
  type MapPoint,
  type MapShapes,
  type PointLayer,
} from "../../components/map/layers.ts";
import WorldMap from "../../components/map/WorldMap.vue";
import { useEditor } from "../../stores/editor.ts";
import { addRow } from "./table-edits.ts";
import { useWorkspace } from "./workspace.ts";

const props = defineProps<{ scenario: Scenario }>();
const editor = useEditor();
const workspace = useWorkspace();
const map = useTemplateRef("map");

const [requests, stations] = [computed(() => props.scenario.requests), computed(() => props.scenario.stations)];
const orders = computed(() => rowsOf(props.scenario, "orders"));
const orderPoints = computed(() => pointsOf(orders.value));
const targets = computed(() =>
  pointsOf(orders.value.length > 0 ? requests.value.filter((request) => !isFromOrder(request)) : requests.value),
);

/** The corners of the area or line that is being drawn. */
const sketch = shallowRef<{ type: "Polygon" | "LineString"; corners: Position[] }>();
const chosenOrders = computed(() =>
  workspace.table === "orders" ? orders.value.filter(({ id }) => workspace.selected.includes(id)) : [],
);
const shapes = computed((): MapShapes[] => [
  orderShapes(orders.value, "--series-1"),
  orderShapes(chosenOrders.value),
  { color: "--accent", outlines: sketch.value?.corners.length ? [sketch.value.corners] : [] },
]);
const chosenArea = computed(() => (chosenOrders.value.length === 1 ? chosenOrders.value[0].area : undefined));
const focus = computed(() => chosenArea.value && placesIn([{ color: "", outlines: outlinesOf(chosenArea.value) }]));
watch(
  () => workspace.table,
  () => (sketch.value = undefined),
);

function finishSketch(): void {
  const { type, corners } = sketch.value!;
  const area: Area =
    type === "Polygon" ? { type, coordinates: [[...corners, corners[0]]] } : { type, coordinates: corners };
  const { target: _, ...order } = blankRow(props.scenario, "orders", freshIds(props.scenario, "orders")()) as Order;
  const mode = props.scenario.modes.find((own) => own.class === "widefield" && own.swathKm)?.id ?? order.mode;
  editor.apply(
    `Draw order ${order.id}`,
    withRows(props.scenario, "orders", [...orders.value, { ...order, mode, area }]),
  );
  sketch.value = undefined;
  workspace.reveal("orders", order.id, "name");
}
const sites = computed(() => pointsOf(stations.value));
const unseen = computed(() => workspace.warnings.find(({ kind }) => kind === "no-opportunity")?.ids);
const layers = computed((): PointLayer[] => {
  const those = (areUnseen: boolean): MapPoint[] =>
    targets.value.filter(({ id }) => !!unseen.value?.has(id) === areUnseen);
  return [
    { id: "targets", label: "Targets", shape: "dot", color: "--series-1", points: those(false) },
    { id: "unseen", label: "No opportunity", shape: "cross", color: "--warning", points: those(true) },
    { id: "orders", label: "Point orders", shape: "diamond", color: "--series-1", points: orderPoints.value },
    stationLayer(sites.value),
    {
      id: "corners",
      label: "Corners",
      shape: "square",
      color: "--accent",
      points: sketch.value?.corners.map(([lonDeg, latDeg], index) => ({ id: `${index + 1}`, latDeg, lonDeg })) ?? [],
    },
  ];
});

const highlight = computed(() => {
  const { table, selected } = workspace;
  const ids = new Set(selected);
  if (ids.size === 0) return [];
  const among = <Row extends { id: string }>(rows: Row[], wanted = ids): Row[] =>
    rows.filter(({ id }) => wanted.has(id));
  if (table === "requests") return pointsOf(among(requests.value));
  if (table === "orders") return among(orderPoints.value);
  if (table === "stations") return among(sites.value);
  if (table === "opportunities")
    return among(targets.value, new Set(among(props.scenario.opportunities).map(({ request }) => request)));
  if (table === "contacts")
    return among(sites.value, new Set(among(props.scenario.contacts).map(({ station }) => station)));
  return [];
});
watch(highlight, (places) => places.length === 1 && map.value?.reveal(places[0]));

function add({ latDeg, lonDeg }: Place): void {
  const [lat, lon] = [latDeg.toFixed(4), lonDeg.toFixed(4)];
  if (sketch.value) sketch.value = { ...sketch.value, corners: [...sketch.value.corners, [Number(lon), Number(lat)]] };
  else if (workspace.table === "stations") addRow("stations", { latDeg: lat, lonDeg: lon });
  else
    addRow(
      workspace.table === "orders" ? "orders" : "requests",
      { "target.latDeg": lat, "target.lonDeg": lon },
      "name",
    );
}

function pick(layerId: string, point: MapPoint): void {
  if (!sketch.value) workspace.reveal(layerId === "stations" || layerId === "orders" ? layerId : "requests", point.id);
  else if (layerId !== "corners") add(point);
}
</script>

<template>
  <div class="target-map">
    <div v-if="workspace.table === 'orders' && !editor.viewedRevision" class="tools row small">
      <span class="grow muted truncate">{{ sketch ? "Click each corner" : "Click to add a point" }}</span>
      <template v-if="sketch">
        <AppButton small variant="quiet" @click="sketch = undefined">Cancel</AppButton>
        <AppButton
          small
          variant="primary"
          :disabled="sketch.corners.length < (sketch.type === 'Polygon' ? 3 : 2)"
          @click="finishSketch"
          >Finish</AppButton
        >
      </template>
      <template v-else>
        <AppButton small @click="sketch = { type: 'Polygon', corners: [] }">Draw area</AppButton>
        <AppButton small @click="sketch = { type: 'LineString', corners: [] }">Draw line</AppButton>
      </template>
    </div>
    <WorldMap
      ref="map"
      class="grow"
      label="Map of targets and stations"
      :layers
      :shapes
      :focus
      :highlight
      :placing="!editor.viewedRevision"
      @pick="pick"
      @place="add"
    />
  </div>
</template>

<style scoped>
.target-map {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.tools {
  padding: var(--space-1) var(--space-2);
}
</style>
