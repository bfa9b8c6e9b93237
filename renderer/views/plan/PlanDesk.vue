<script setup lang="ts">
import { computed, ref, watch } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import AppPanel from "../../components/base/AppPanel.vue";
import AppTabs from "../../components/base/AppTabs.vue";
import { useMedia } from "../../components/base/media.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePlan } from "../../stores/plan.ts";
import WhyNotPanel from "../explain/WhyNotPanel.vue";
import AcquisitionTable from "./AcquisitionTable.vue";
import ChangeTable from "./ChangeTable.vue";
import DownlinkTable from "./DownlinkTable.vue";
import ExpandButton from "./ExpandButton.vue";
import OrderTable from "./OrderTable.vue";
import PlanMap from "./PlanMap.vue";
import PlanSummary from "./PlanSummary.vue";
import PlanTimeline from "./PlanTimeline.vue";
import ResourceCharts from "./ResourceCharts.vue";

const { loaded } = defineProps<{ run: Run; loaded: LoadedPlan }>();
const plan = usePlan();

// A large window shows everything at once. A small one puts the curves and the map behind tabs.
const roomy = useMedia("(min-width: 1500px) and (min-height: 900px)");
const changes = computed(() => plan.outlook?.changes);
const lowerTabs = computed(() => [
  ...(roomy.value
    ? []
    : [
        { id: "resources", label: "Resources" },
        { id: "map", label: "Map" },
      ]),
  { id: "acquisitions", label: "Acquisitions", count: loaded.takes.size },
  { id: "downlinks", label: "Downlinks", count: loaded.plan.downlinks.length },
  ...(loaded.scenario.orders?.length ? [{ id: "orders", label: "Orders", count: loaded.scenario.orders.length }] : []),
  ...(changes.value ? [{ id: "changes", label: "Changes", count: changes.value.acquisitions.length }] : []),
]);
const lowerTab = ref(lowerTabs.value[0].id);
watch(roomy, () => (lowerTab.value = lowerTabs.value[0].id));
// What a replan changes is the first thing to look at.
watch(
  () => plan.period?.kind === "replan" && !!changes.value,
  (isReplan) => (lowerTab.value = isReplan ? "changes" : lowerTabs.value[0].id),
  { immediate: true },
);

const expanded = ref<"timeline" | "lower">();

const sideTabs = computed(
  () =>
    [
      { id: "summary", label: "Summary" },
      { id: "why-not", label: "Why not?", count: loaded.summary.requested.images - loaded.takes.size },
    ] as const,
);
watch(
  () => plan.selection.request,
  (request) =>
    request !== undefined && !loaded.takes.has(request) && !loaded.carried.has(request) && (plan.sideTab = "why-not"),
);
</script>

<template>
  <div :class="['desk', { roomy, expanded }]">
    <PlanTimeline v-if="expanded !== 'lower'" class="timeline-area" :loaded>
      <ExpandButton v-model="expanded" panel="timeline" name="the timeline"
    /></PlanTimeline>
    <template v-if="roomy && !expanded">
      <AppPanel class="resources-area" flush aria-label="Resources"><ResourceCharts :loaded /></AppPanel>
      <AppPanel class="map-area" flush aria-label="Map"><PlanMap :loaded /></AppPanel>
    </template>
    <AppPanel v-if="expanded !== 'timeline'" class="lower-area" flush>
      <AppTabs v-model="lowerTab" class="grow" label="Details of the plan" :tabs="lowerTabs">
        <template #actions><ExpandButton v-model="expanded" panel="lower" name="this panel" /></template>
        <ResourceCharts v-if="lowerTab === 'resources'" :loaded />
        <PlanMap v-else-if="lowerTab === 'map'" :loaded />
        <AcquisitionTable v-else-if="lowerTab === 'acquisitions'" :loaded />
        <ChangeTable v-else-if="lowerTab === 'changes' && changes" :run-id="run.id" :changes />
        <OrderTable v-else-if="lowerTab === 'orders'" :loaded />
        <DownlinkTable v-else :loaded />
      </AppTabs>
    </AppPanel>
    <AppPanel class="side-area" flush>
      <AppTabs v-model="plan.sideTab" class="grow" label="What the plan achieves" :tabs="sideTabs">
        <PlanSummary v-if="plan.sideTab === 'summary'" :run :loaded />
        <WhyNotPanel v-else />
      </AppTabs>
    </AppPanel>
  </div>
</template>

<style scoped>
.desk {
  grid-template:
    "timeline side" minmax(0, 1fr)
    "lower side" minmax(0, 1fr)
    / minmax(0, 1fr) clamp(340px, 29%, 460px);
}
.roomy {
  grid-template:
    "timeline timeline side" minmax(0, 37fr)
    "resources resources side" minmax(0, 26fr)
    "map lower side" minmax(0, 37fr)
    / minmax(0, 9fr) minmax(0, 11fr) clamp(380px, 24%, 520px);
}
.timeline-area {
  grid-area: timeline;
}
.resources-area {
  grid-area: resources;
}
.map-area {
  grid-area: map;
}
.lower-area {
  grid-area: lower;
}
.expanded > :is(.timeline-area, .lower-area) {
  grid-area: 1 / 1 / -1 / -2;
}
.side-area {
  grid-area: side;
}
</style>
