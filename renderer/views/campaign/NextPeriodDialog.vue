<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, reactive, ref, shallowRef, watch } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import type { PeriodOrder } from "../../../solver/model/campaign.ts";
import { InputError } from "../../../solver/model/errors.ts";
import type { Flown } from "../../../solver/model/history.ts";
import { parseTime } from "../../../solver/model/text/times.ts";
import { spanOf, toIso } from "../../../solver/model/time.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppField from "../../components/base/AppField.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import { useAttempt } from "../../components/base/attempt.ts";
import { exactTime } from "../../components/grid/cell-text.ts";
import { pickFiles, readPickedFile } from "../../pick-files.ts";
import { service } from "../../service.ts";
import { ancestorsOf } from "../../stores/campaign.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useLibrary } from "../../stores/library.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { usePlan } from "../../stores/plan.ts";
import { useRunForm } from "../../stores/run-form.ts";
import { useRuns } from "../../stores/runs.ts";
import EventTabs, { type Outage, type Urgent } from "./EventTabs.vue";
import { DEFAULT_LEAD_MINUTES, nextHorizon } from "./next-horizon.ts";

const { kind, run, loaded } = defineProps<{ kind: "continue" | "replan"; run: Run; loaded: LoadedPlan }>();
const emit = defineEmits<{ close: [] }>();
const [library, navigation, feedback, form] = [useLibrary(), useNavigation(), useFeedback(), useRunForm()];
const { busy, error, attempt } = useAttempt();
const cancellation = new AbortController();
const desk = usePlan();
const planned = { ...spanOf(loaded.scenario.horizon), dayStartMs: dayStartMsOf() };

/** The start of the period that was planned ahead, and that replans have only cut short. */
function dayStartMsOf(): number {
  let runId = run.id;
  for (const { kind, parentRunId } of ancestorsOf(desk.campaign, run.id)) {
    if (kind !== "replan") break;
    runId = parentRunId;
  }
  const original = library.scenarios.find(({ id }) => id === useRuns().byId(runId)?.scenarioId);
  return Date.parse((runId !== run.id && original ? original.latest : loaded.scenario).horizon.start);
}

const habits = reactive({ leadMinutes: DEFAULT_LEAD_MINUTES, looksAhead: false });
const times = reactive({ at: "", until: "" });
const options = reactive({ commit: false, newQuotaPeriod: false });
const flown = shallowRef<Flown>([]);
const outages = shallowRef<Outage[]>([]);
const urgent = shallowRef<Urgent[]>([]);
// The least that any acquisition is worth, so that it means the same in any unit of value.
const changeCost = ref(
  loaded.takes.size > 0 ? [...loaded.takes.values()].reduce((least, { value }) => Math.min(least, value), Infinity) : 1,
);
const hasDraft = computed(() => library.scenarios.find(({ id }) => id === run.scenarioId)?.hasDraft);

watch(
  habits,
  () => {
    const { startMs, endMs } = nextHorizon(planned, Date.now(), {
      ...habits,
      leadMinutes: Number(habits.leadMinutes),
      kind,
    });
    Object.assign(times, { at: exactTime(startMs), until: exactTime(endMs) });
  },
  { immediate: true },
);
onMounted(async () => {
  const { leadMinutes = habits.leadMinutes, looksAhead = false } = await service.app.preferences();
  Object.assign(habits, { leadMinutes, looksAhead });
});
onBeforeUnmount(() => cancellation.abort());

function timeIn(text: string): string | undefined {
  try {
    return toIso(parseTime(text));
  } catch {
    return undefined;
  }
}
const faultIn = (text: string): string | undefined =>
  timeIn(text) ? undefined : "Give a time, such as 2026-01-31 08:00.";

function importFlown(): void {
  pickFiles({}, ([file]) =>
    attempt(async () => {
      const rows = await service.campaigns.readFlown({ runId: run.id, file: await readPickedFile(file) });
      flown.value = [
        ...new Map([...flown.value, ...rows].map((row) => [`${row.result} ${row.request}`, row])).values(),
      ];
    }),
  );
}

function orderOf(): PeriodOrder {
  const [at, until] = [timeIn(times.at), timeIn(times.until)];
  if (!at || !until) throw new InputError("Correct the times first.");
  const unplaced = urgent.value.find(({ target }) => target?.latDeg === undefined || target.lonDeg === undefined);
  if (unplaced) throw new InputError(`The urgent request "${unplaced.name ?? ""}" needs a latitude and a longitude.`);
  const tableOf = (id: string): "stations" | "satellites" =>
    loaded.scenario.stations.some((row) => row.id === id) ? "stations" : "satellites";
  const events = {
    flown: flown.value.filter(({ request }) => request),
    outages: outages.value.map((outage) => ({ ...outage, of: tableOf(outage.id) })),
    requests: urgent.value,
  };
  return { at, until, ...options, ...events };
}

async function addPeriod(then: "plan" | "edit"): Promise<void> {
  const { entry, notes } = await service.campaigns.addPeriod({ runId: run.id, order: orderOf() }, cancellation);
  await Promise.all([
    library.refresh(),
    service.app.setPreferences({ ...habits, leadMinutes: Math.max(0, Number(habits.leadMinutes)) }),
  ]);
  if (notes.length > 0) feedback.toast(notes.join(" "), "warning");
  const start = { startFromRunId: run.id, changeCost: kind === "replan" ? Number(changeCost.value) : undefined };
  if (then === "plan") await form.plan(entry.latest.id, start);
  else {
    Object.assign(form.fields, { ...start, kind: "best", changeCost: start.changeCost ?? "" });
    navigation.openScenario(entry.id);
  }
}
</script>

<template>
  <AppDialog
    :title="kind === 'replan' ? `Replan run ${run.id}` : `Continue from run ${run.id}`"
    :width-px="760"
    @submit="attempt(() => addPeriod('plan'))"
    @close="emit('close')"
  >
    <div class="fields">
      <AppField label="From" unit="UTC" :hint="`Run ${run.id} is flown until then.`" :error="faultIn(times.at)"
        ><input v-model="times.at"
      /></AppField>
      <AppField label="Until" unit="UTC" :error="faultIn(times.until)"
        ><input v-model="times.until" :disabled="kind === 'replan'"
      /></AppField>
      <AppField label="Uplink lead" unit="min" hint="From now to the earliest change."
        ><input v-model.number="habits.leadMinutes" type="number" min="0"
      /></AppField>
      <AppField v-if="kind === 'replan'" label="Cost of a change" hint="In value, per image."
        ><input v-model.number="changeCost" type="number" min="0" step="any"
      /></AppField>
    </div>
    <div class="row wrap options">
      <label v-if="kind === 'continue'" class="row"
        ><input v-model="habits.looksAhead" type="checkbox" />Plan 36 h and fly 24</label
      >
      <label class="row"
        ><input v-model="options.commit" type="checkbox" />Commit what run {{ run.id }} still takes</label
      >
      <label v-if="loaded.scenario.users" class="row"
        ><input v-model="options.newQuotaPeriod" type="checkbox" />Start a new quota period</label
      >
    </div>
    <EventTabs
      v-model:flown="flown"
      v-model:outages="outages"
      v-model:urgent="urgent"
      :loaded
      :cut="timeIn(times.at) ?? loaded.scenario.horizon.start"
      @import-flown="importFlown"
    />
    <AppNotice v-if="run.stale"
      >The edits saved since revision {{ run.revisionNumber }} go into the new period.</AppNotice
    >
    <AppNotice v-if="hasDraft" tone="warning"
      >Unsaved edits stay behind. Save them in the editor to take them along.</AppNotice
    >
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton
        :disabled="busy"
        title="Make the period, and open it in the editor"
        @click="attempt(() => addPeriod('edit'))"
        >Edit first</AppButton
      >
      <AppButton type="submit" variant="primary" :busy>Plan it</AppButton>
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
</style>
