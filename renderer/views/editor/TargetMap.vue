<script setup lang="ts">
import { computed, useTemplateRef, watch } from "vue";
import type { Place } from "../../../solver/geometry/earth.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { pointsOf, stationLayer, type MapPoint, type PointLayer } from "../../components/map/layers.ts";
import WorldMap from "../../components/map/WorldMap.vue";
import { useEditor } from "../../stores/editor.ts";
import { addRow } from "./table-edits.ts";
import { useWorkspace } from "./workspace.ts";

const props = defineProps<{ scenario: Scenario }>();
const editor = useEditor();
const workspace = useWorkspace();
const map = useTemplateRef("map");

const [requests, stations] = [computed(() => props.scenario.requests), computed(() => props.scenario.stations)];
const targets = computed(() => pointsOf(requests.value));
const sites = computed(() => pointsOf(stations.value));
const unseen = computed(() => workspace.warnings.find(({ kind }) => kind === "no-opportunity")?.ids);
const layers = computed((): PointLayer[] => {
  const those = (areUnseen: boolean): MapPoint[] =>
    targets.value.filter(({ id }) => !!unseen.value?.has(id) === areUnseen);
  return [
    { id: "targets", label: "Targets", shape: "dot", color: "--series-1", points: those(false) },
    { id: "unseen", label: "No opportunity", shape: "cross", color: "--warning", points: those(true) },
    stationLayer(sites.value),
  ];
});

const highlight = computed(() => {
  const { table, selected } = workspace;
  const ids = new Set(selected);
  if (ids.size === 0) return [];
  const among = <Row extends { id: string }>(rows: Row[], wanted = ids): Row[] =>
    rows.filter(({ id }) => wanted.has(id));
  if (table === "requests") return among(targets.value);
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
  if (workspace.table === "stations") addRow("stations", { latDeg: lat, lonDeg: lon });
  else addRow("requests", { "target.latDeg": lat, "target.lonDeg": lon }, "name");
}
</script>

<template>
  <WorldMap
    ref="map"
    label="Map of targets and stations"
    :layers
    :highlight
    :placing="!editor.viewedRevision"
    @pick="(layerId, { id }) => workspace.reveal(layerId === 'stations' ? 'stations' : 'requests', id)"
    @place="add"
  />
</template>
