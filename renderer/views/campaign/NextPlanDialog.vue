<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, reactive, ref, shallowRef, useTemplateRef } from "vue";
import type { Run } from "../../../db/run.ts";
import type { DeskOverview } from "../../../electron/jobs/campaigns.ts";
import { INTERVAL_FIELDS, text } from "../../../solver/editing/fields.ts";
import type { News, NewsFile } from "../../../solver/files/campaign-news.ts";
import { InputError } from "../../../solver/model/errors.ts";
import type { Outage } from "../../../solver/model/history.ts";
import type { Order } from "../../../solver/model/order.ts";
import type { Interval } from "../../../solver/model/scenario.ts";
import { toIso } from "../../../solver/model/time.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppField from "../../components/base/AppField.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import AppTabs from "../../components/base/AppTabs.vue";
import StatePane from "../../components/base/StatePane.vue";
import { useAttempt } from "../../components/base/attempt.ts";
import { exactTime } from "../../components/grid/cell-text.ts";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { useRunForm } from "../../stores/run-form.ts";
import RecordGrid from "../editor/RecordGrid.vue";
import NewsFiles from "./NewsFiles.vue";
import { blankOrder, MAIN_FIELDS } from "./order-fields.ts";
import { faultInTime, timeIn } from "../../typed-time.ts";

/** Takes in what has come, and makes the next plan or a replan. `shown` is the run on the desk, if any. */
const { kind, scenarioId, shown } = defineProps<{ kind: "continue" | "replan"; scenarioId: number; shown?: Run }>();
const emit = defineEmits<{ close: [] }>();

type SiteOutage = Interval & { id: string };
const NEW_OUTAGE_MS = 3_600_000;

const [library, navigation, feedback, form] = [useLibrary(), useNavigation(), useFeedback(), useRunForm()];
const { busy, error, attempt } = useAttempt();
const cancellation = new AbortController();
onBeforeUnmount(() => cancellation.abort());

const overview = shallowRef<DeskOverview>();
const times = reactive({ from: "", until: "" });
const options = reactive({ commit: false, newQuotaPeriod: false, leadMinutes: 0, changeCost: "" as number | "" });
const [files, urgent, outages] = [shallowRef<NewsFile[]>([]), shallowRef<Order[]>([]), shallowRef<SiteOutage[]>([])];
const fileList = useTemplateRef("fileList");
const tab = ref<"files" | "urgent" | "outages">("files");
const tabs = computed(() => [
  { id: "files" as const, label: "Files", count: files.value.length },
  { id: "urgent" as const, label: "Urgent orders", count: urgent.value.length },
  { id: "outages" as const, label: "Outages", count: outages.value.length },
]);

async function offerTimes(): Promise<void> {
  const own = (overview.value = await service.campaigns.overview({ scenarioId }, cancellation));
  const { start, end } = (kind === "replan" && own.replan) || own.nextPlan;
  Object.assign(times, { from: exactTime(Date.parse(start)), until: exactTime(Date.parse(end)) });
  options.leadMinutes = own.leadMinutes;
}
onMounted(() => attempt(offerTimes));

async function keepLead(): Promise<void> {
  await service.app.setPreferences({ leadMinutes: Math.max(0, Number(options.leadMinutes)) });
  await offerTimes();
}

/** In a study of another time, the present is the start of the period. */
const at = computed(() => (overview.value?.isLive ? undefined : timeIn(times.from)));
const period = computed((): Interval => ({
  start: timeIn(times.from) ?? overview.value!.present,
  end: timeIn(times.until) ?? overview.value!.nextPlan.end,
}));
const sites = computed(() =>
  [...overview.value!.context.satellites, ...overview.value!.context.stations].map(({ id }) => id),
);
const outageFields = computed(() => [text("id", "Satellite or station", { choices: sites.value }), ...INTERVAL_FIELDS]);
const newOutage = (): SiteOutage => ({
  id: sites.value[0],
  start: period.value.start,
  end: toIso(Date.parse(period.value.start) + NEW_OUTAGE_MS),
});
const newOrder = (): Order =>
  blankOrder(
    overview.value!.context,
    period.value,
    urgent.value.map(({ id }) => id),
  );
const hasNews = computed(() => tabs.value.some(({ count }) => count > 0));
const hasDraft = computed(() => library.scenarios.find(({ id }) => id === scenarioId)?.hasDraft);

function newsOf(): News {
  if (!timeIn(times.from) || !timeIn(times.until)) throw new InputError("Correct the times first.");
  const tableOf = (id: string): Outage["of"] =>
    overview.value!.context.stations.some((row) => row.id === id) ? "stations" : "satellites";
  return {
    at: at.value,
    files: files.value,
    newOrders: urgent.value,
    outages: outages.value.map(({ id, start, end }) => ({ of: tableOf(id), id, start, end })),
    quotaPeriod: options.newQuotaPeriod ? period.value.start : undefined,
  };
}

async function takeIn(): Promise<void> {
  await service.campaigns.addNews({ scenarioId, news: newsOf() }, cancellation);
  feedback.toast("It is in the record. The plan in force is unchanged.");
  emit("close");
}

async function makePeriod(then: "plan" | "edit"): Promise<void> {
  const { start: from, end: until } = period.value;
  const made = await service.campaigns.planPeriod(
    { scenarioId, news: newsOf(), period: { from, until, commit: options.commit } },
    cancellation,
  );
  await library.refresh();
  if (made.notes.length > 0) feedback.toast(made.notes.join(" "), "warning");
  const start = {
    startFromRunId: made.startFromRunId,
    changeCost: made.startFromRunId && (options.changeCost === "" ? made.changeCost : options.changeCost),
  };
  if (then === "plan") return form.plan(made.entry.latest.id, start);
  Object.assign(form.fields, { ...start, kind: "best", changeCost: start.changeCost ?? "" });
  navigation.openScenario(made.entry.id);
}

function takeDrop({ dataTransfer }: DragEvent): void {
  tab.value = "files";
  void fileList.value?.add([...(dataTransfer?.files ?? [])]);
}
</script>

<template>
  <AppDialog
    :title="kind === 'replan' ? 'Replan' : 'Next plan'"
    :width-px="900"
    @submit="attempt(() => makePeriod('plan'))"
    @close="emit('close')"
    @dragover.prevent.stop
    @drop.prevent.stop="takeDrop"
  >
    <template v-if="overview">
      <div class="fields">
        <AppField
          label="From"
          unit="UTC"
          hint="The plans in force are flown until then."
          :error="faultInTime(times.from)"
          ><input v-model.lazy="times.from"
        /></AppField>
        <AppField label="Until" unit="UTC" :error="faultInTime(times.until)"
          ><input v-model.lazy="times.until"
        /></AppField>
        <AppField v-if="overview.isLive" label="Uplink lead" unit="min" hint="From now to the earliest change."
          ><input v-model.number="options.leadMinutes" type="number" min="0" @change="attempt(keepLead)"
        /></AppField>
        <AppField v-if="kind === 'replan'" label="Cost of a change" hint="In value, per image."
          ><input
            v-model.number="options.changeCost"
            type="number"
            min="0"
            step="any"
            placeholder="that of the least image"
        /></AppField>
      </div>
      <div class="row wrap options">
        <label v-if="overview.timetable.length > 0" class="row"
          ><input v-model="options.commit" type="checkbox" />Commit what the plan in force still takes</label
        >
        <label v-if="overview.context.users?.some((user) => user.maxImages ?? user.maxMbit)" class="row"
          ><input v-model="options.newQuotaPeriod" type="checkbox" />Start a new quota period</label
        >
      </div>
      <AppTabs v-model="tab" class="framed" label="What has come in" :tabs>
        <NewsFiles
          v-show="tab === 'files'"
          ref="fileList"
          v-model="files"
          :scenario-id
          :at
          :context="overview.context"
        />
        <RecordGrid
          v-if="tab === 'urgent'"
          v-model="urgent"
          label="Urgent orders"
          noun="order"
          :fields="MAIN_FIELDS"
          :scenario="overview.context"
          :blank="newOrder"
        >
          <span class="small muted">Each goes into the order book, and competes by its priority and value.</span>
        </RecordGrid>
        <RecordGrid
          v-else-if="tab === 'outages'"
          v-model="outages"
          label="Outages"
          noun="outage"
          :fields="outageFields"
          :scenario="overview.context"
          :blank="newOutage"
        >
          <span class="small muted">One in the past fails the images that it overlaps.</span>
        </RecordGrid>
      </AppTabs>
      <AppNotice v-if="shown && !shown.approval" tone="warning"
        >Run {{ shown.id }} is not approved, so nothing of it counts as flown. Approve it first to build on
        it.</AppNotice
      >
      <AppNotice v-else-if="kind === 'replan' && !overview.replan" tone="warning"
        >No plan is in force, so this makes the next one.</AppNotice
      >
      <AppNotice v-if="hasDraft" tone="warning"
        >Unsaved edits stay behind. Save them in the editor to take them along.</AppNotice
      >
    </template>
    <StatePane v-else-if="!error" state="busy" title="Reading the campaign" />
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton :disabled="busy || !hasNews" title="Add it to the record, and make no plan" @click="attempt(takeIn)"
        >Take in only</AppButton
      >
      <AppButton
        :disabled="busy || !overview"
        title="Make the period, and open it in the editor"
        @click="attempt(() => makePeriod('edit'))"
        >Edit first</AppButton
      >
      <AppButton type="submit" variant="primary" :busy :disabled="!overview">Plan it</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: var(--space-3);
  align-items: start;
}

.options {
  gap: var(--space-2) var(--space-5);
}

.framed {
  flex: none;
  height: 260px;
}
</style>
