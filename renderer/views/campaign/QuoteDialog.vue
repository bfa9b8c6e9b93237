<script setup lang="ts">
import { FileUp } from "@lucide/vue";
import { computed, onBeforeUnmount, shallowRef, watch } from "vue";
import type { DeskOverview, QuotedOrder } from "../../../electron/jobs/campaigns.ts";
import type { Offer } from "../../../solver/campaign/quote.ts";
import type { NewsFile } from "../../../solver/files/campaign-news.ts";
import type { Place } from "../../../solver/geometry/earth.ts";
import { InputError } from "../../../solver/model/errors.ts";
import type { Order } from "../../../solver/model/order.ts";
import { formatCount, formatPercent } from "../../../solver/model/text/format.ts";
import { MS_PER_DAY, toIso } from "../../../solver/model/time.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import { useAttempt } from "../../components/base/attempt.ts";
import WorldMap from "../../components/map/WorldMap.vue";
import { pointsOf, stationLayer, type PointLayer } from "../../components/map/layers.ts";
import { pickFiles, readPickedFile } from "../../pick-files.ts";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { usePreferences } from "../../stores/preferences.ts";
import OrderForm from "./OrderForm.vue";
import { blankOrder } from "./order-fields.ts";

/** When an order could be served, and at whose cost. Nothing is stored until it is accepted. */
const { scenarioId, overview } = defineProps<{ scenarioId: number; overview: DeskOverview }>();
const emit = defineEmits<{ close: [] }>();

const feedback = useFeedback();
const { formatTime } = usePreferences();
const { busy, error, attempt } = useAttempt();
const cancellation = new AbortController();
onBeforeUnmount(() => cancellation.abort());

const at = overview.isLive ? undefined : overview.present;
const start = toIso(Math.floor(Date.parse(overview.present) / 60_000) * 60_000);
const order = shallowRef(blankOrder(overview.context, { start, end: toIso(Date.parse(start) + 7 * MS_PER_DAY) }));
const quotes = shallowRef<QuotedOrder[]>();
watch(order, () => (quotes.value = undefined), { flush: "sync" });

const offered = computed(() => quotes.value?.filter(({ soonest }) => soonest) ?? []);
const layers = computed((): PointLayer[] => [
  stationLayer(pointsOf(overview.context.stations)),
  {
    id: "asked",
    label: "To quote",
    shape: "diamond",
    color: "--accent",
    radiusPx: 6,
    points: pointsOf(quotes.value?.map(({ terms }) => terms) ?? [order.value]),
  },
]);

async function ask(asked: { orders: Order[] } | { file: NewsFile }): Promise<void> {
  quotes.value = undefined;
  quotes.value = await service.campaigns.quote({ scenarioId, at, ...asked }, cancellation);
}

function askTyped(): Promise<void> {
  const { latDeg, lonDeg } = order.value.target ?? {};
  if (latDeg === undefined || lonDeg === undefined)
    throw new InputError("Click the map, or give a latitude and a longitude.");
  return ask({ orders: [order.value] });
}

function place({ latDeg, lonDeg }: Place): void {
  order.value = { ...order.value, target: { latDeg: Number(latDeg.toFixed(4)), lonDeg: Number(lonDeg.toFixed(4)) } };
}

const askFile = (): void =>
  pickFiles({}, ([file]) => attempt(async () => ask({ file: { file: await readPickedFile(file) } })));

async function accept(): Promise<void> {
  await service.campaigns.addNews({ scenarioId, news: { at, newOrders: offered.value.map(({ terms }) => terms) } });
  feedback.toast(
    `${formatCount(offered.value.length, "order is", "orders are")} in the book. Replan, or make the next plan, to have it flown.`,
  );
  emit("close");
}

function offersOf({ soonest, free }: QuotedOrder): [string, Offer][] {
  if (!soonest) return [];
  return free && free.start !== soonest.start
    ? [
        ["Soonest", soonest],
        ["Free", free],
      ]
    : [["Soonest", soonest]];
}
</script>

<template>
  <AppDialog title="Quote an order" :width-px="1040" @submit="attempt(askTyped)" @close="emit('close')">
    <div class="asking">
      <div class="stack"><OrderForm v-model="order" :context="overview.context" /></div>
      <WorldMap class="framed" label="Click to place the target" :layers placing @place="place" />
    </div>
    <table v-if="quotes" class="table" aria-label="Quotes">
      <thead>
        <tr>
          <th
            v-for="name in ['Order', 'Offer', 'Taken (UTC)', 'Delivered (UTC)', 'Satellite', 'Displaces', 'Rests on']"
            :key="name"
          >
            {{ name }}
          </th>
        </tr>
      </thead>
      <tbody v-for="own in quotes" :key="own.order">
        <tr v-for="[name, offer] in offersOf(own)" :key="name">
          <th scope="row">{{ own.order }}</th>
          <td>{{ name }}{{ own.share === undefined ? "" : `, ${formatPercent(own.share)} in all` }}</td>
          <td>{{ formatTime(offer.start, "minute") }}</td>
          <td>{{ offer.delivered ? formatTime(offer.delivered, "minute") : "later" }}</td>
          <td>{{ offer.satellite }}{{ offer.told ? `, told by ${formatTime(offer.told, "minute")}` : "" }}</td>
          <td>{{ offer.displaces.join(", ") || "No order" }}</td>
          <td>{{ offer.firm ? "A valid plan" : "Geometry alone" }}</td>
        </tr>
        <tr v-if="own.reason">
          <th scope="row">{{ own.order }}</th>
          <td colspan="6">{{ own.reason }}</td>
        </tr>
      </tbody>
    </table>
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <template #actions>
      <AppButton :icon="FileUp" :disabled="busy" @click="askFile">Quote a file…</AppButton>
      <span class="grow" />
      <AppButton type="submit" :variant="offered.length > 0 ? 'default' : 'primary'" :busy>Quote</AppButton>
      <AppButton
        :variant="offered.length > 0 ? 'primary' : 'default'"
        :disabled="busy || offered.length === 0"
        @click="attempt(accept)"
      >
        Accept{{ offered.length > 1 ? ` all ${offered.length}` : "" }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.asking {
  display: grid;
  flex: none;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-4);
}

.framed {
  height: 270px;
}
</style>
