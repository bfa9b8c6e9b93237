<script setup lang="ts">
import { SquarePen, Undo2, X } from "@lucide/vue";
import type { News } from "../../../solver/files/campaign-news.ts";
import { computed, ref } from "vue";
import type { DeskOverview } from "../../../electron/jobs/campaigns.ts";
import type { OrderTerms } from "../../../solver/campaign/facts.ts";
import type { ImageRecord, OrderRecord } from "../../../solver/campaign/records.ts";
import type { ReportRow } from "../../../solver/model/history.ts";
import { formatCount, formatDuration, formatPercent, formatValue } from "../../../solver/model/text/format.ts";
import { kindOf } from "../../../solver/operations/analysis/orders.ts";
import AppBadge from "../../components/base/AppBadge.vue";
import AppButton from "../../components/base/AppButton.vue";
import WorldMap from "../../components/map/WorldMap.vue";
import { orderShapes, placesIn, pointsOf, type MapShapes, type PointLayer } from "../../components/map/layers.ts";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { usePreferences } from "../../stores/preferences.ts";
import AmendDialog from "./AmendDialog.vue";
import { STATUS_TONES } from "./order-fields.ts";

/** Answers "where is my order?". */
const { record, scenarioId, overview } = defineProps<{
  record: OrderRecord;
  scenarioId: number;
  overview: DeskOverview;
}>();

const feedback = useFeedback();
const { formatTime } = usePreferences();
const isAmending = ref(false);

const minute = (time: string): string => formatTime(time, "minute");
const tell = (news: News): Promise<void> =>
  service.campaigns.addNews({ scenarioId, news: { ...news, at: overview.isLive ? undefined : overview.present } });
const enter = (terms: OrderTerms, isCancelled?: boolean): Promise<void> =>
  tell({ orders: [{ terms, isRequest: terms.sizeMbit !== undefined, isCancelled }] });

async function cancel(): Promise<void> {
  const message = "No later plan will take it, and it stays in the record. The plan in force is not changed.";
  if (
    await feedback.confirm({
      title: `Cancel order ${record.id}?`,
      message,
      confirmLabel: "Cancel the order",
      danger: true,
    })
  )
    await feedback.attempt(() => enter(record.terms, true));
}

async function correct({ request, start }: ImageRecord, event: Event): Promise<void> {
  const select = event.target as HTMLSelectElement;
  const result = select.value as ReportRow["result"];
  select.value = "";
  await feedback.attempt(() => tell({ corrections: [{ request, start, result }] }));
}

const outlinesWith = (...statuses: ImageRecord["status"][]): number[][][] =>
  record.images.flatMap(({ status, footprint }) => (footprint && statuses.includes(status) ? [footprint] : []));
const shapes = computed((): MapShapes[] => [
  { color: "--success", filled: true, outlines: outlinesWith("delivered") },
  { color: "--accent", filled: true, outlines: outlinesWith("planned", "acquired") },
  { color: "--danger", outlines: outlinesWith("failed") },
  orderShapes([record.terms]),
]);
const points = computed(() => pointsOf([record.terms]));
const layers = computed((): PointLayer[] => [
  { id: "target", label: "Target", shape: "diamond", color: "--series-1", points: points.value },
]);
/** A point alone would fill the map with blank land. */
const AROUND_DEG = 3;
const focus = computed(() => [
  ...points.value.flatMap(({ latDeg, lonDeg }) =>
    [-AROUND_DEG, AROUND_DEG].map((offDeg) => ({ latDeg: Math.max(-90, Math.min(90, latDeg + offDeg)), lonDeg })),
  ),
  ...placesIn(shapes.value),
]);
</script>

<template>
  <section class="detail stack" :aria-label="`Order ${record.id}`">
    <div class="row">
      <h2 class="truncate grow">{{ record.id }} {{ record.name }}</h2>
      <AppBadge v-if="record.late" tone="warning">late</AppBadge>
      <AppBadge :tone="STATUS_TONES[record.status]">{{ record.status }}</AppBadge>
    </div>
    <p v-if="record.reason">{{ record.reason }}</p>
    <dl class="facts">
      <template v-if="record.user"
        ><dt>Customer</dt>
        <dd>{{ record.user }}</dd></template
      >
      <dt>Order</dt>
      <dd>
        {{ kindOf(record.terms) }}, {{ record.terms.mode }}, priority {{ record.terms.priority ?? 1 }}, worth
        {{ formatValue(record.value) }}
      </dd>
      <template v-if="record.terms.window"
        ><dt>Window</dt>
        <dd>{{ minute(record.terms.window.start) }} to {{ minute(record.terms.window.end) }}</dd></template
      >
      <template v-if="record.terms.repeat"
        ><dt>Repeats</dt>
        <dd>
          {{ formatCount(record.terms.repeat.count, "time") }}, every {{ formatDuration(record.terms.repeat.everyS) }},
          from
          {{ minute(record.terms.repeat.start) }}
        </dd></template
      >
      <template v-if="record.terms.deadline"
        ><dt>Deadline</dt>
        <dd>{{ minute(record.terms.deadline) }}</dd></template
      >
      <dt>Delivered</dt>
      <dd>{{ formatPercent(record.share) }}</dd>
    </dl>
    <div class="row">
      <AppButton small :icon="SquarePen" @click="isAmending = true">Amend…</AppButton>
      <AppButton
        v-if="record.status === 'cancelled'"
        small
        :icon="Undo2"
        @click="feedback.attempt(() => enter(record.terms, false))"
        >Reinstate</AppButton
      >
      <AppButton v-else-if="record.status !== 'delivered'" small :icon="X" @click="cancel">Cancel order…</AppButton>
    </div>
    <WorldMap v-if="focus.length > 0" class="map" label="Map of the order and its images" :layers :shapes :focus />
    <ul v-if="record.images.length > 0" aria-label="Images">
      <li v-for="image in record.images" :key="image.request + image.start" class="row">
        <div class="grow">
          <div>
            {{ minute(image.start) }} <span class="muted">{{ image.satellite }}</span>
          </div>
          <div class="small muted">
            {{
              [
                image.occurrence && `Occurrence ${image.occurrence}`,
                image.delivered && `Down at ${minute(image.delivered)}`,
                image.expected && `Expected down at ${minute(image.expected)}`,
                image.note,
              ]
                .filter(Boolean)
                .join(", ")
            }}
          </div>
        </div>
        <AppBadge :tone="STATUS_TONES[image.status]">{{ image.status }}</AppBadge>
        <select
          v-if="image.status !== 'planned'"
          :aria-label="`Correct the result of ${image.request}`"
          @change="correct(image, $event)"
        >
          <option value="">Correct…</option>
          <option value="ok">It went well</option>
          <option value="failed">It failed</option>
          <option value="lost">It did not arrive</option>
        </select>
      </li>
    </ul>
    <AmendDialog v-if="isAmending" :record :context="overview.context" :save="enter" @close="isAmending = false" />
  </section>
</template>

<style scoped>
.detail {
  padding: var(--space-3);
  overflow-y: auto;
  border-left: 1px solid var(--border);
}

ul {
  padding: 0;
  margin: 0;
}

li {
  padding: var(--space-1) 0;
  border-top: 1px solid var(--border);
}

select {
  width: 92px;
}

.map {
  flex: 1 0 200px;
}
</style>
