<script setup lang="ts">
import { FileUp } from "@lucide/vue";
import { computed, ref } from "vue";
import { INTERVAL_FIELDS, fieldsOf, text } from "../../../solver/editing/fields.ts";
import type { PeriodOrder } from "../../../solver/model/campaign.ts";
import { FLOWN_RESULTS, type Flown } from "../../../solver/model/history.ts";
import type { Interval } from "../../../solver/model/scenario.ts";
import { toIso } from "../../../solver/model/time.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppTabs from "../../components/base/AppTabs.vue";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import RecordGrid from "../editor/RecordGrid.vue";

export type Outage = Interval & { id: string };
export type Urgent = NonNullable<PeriodOrder["requests"]>[number];

/** What has happened since a plan was made. */
const { loaded, cut } = defineProps<{ loaded: LoadedPlan; cut: string }>();
const emit = defineEmits<{ importFlown: [] }>();
const flown = defineModel<Flown>("flown", { required: true });
const outages = defineModel<Outage[]>("outages", { required: true });
const urgent = defineModel<Urgent[]>("urgent", { required: true });
const { scenario } = loaded;

const NEW_OUTAGE_MS = 3_600_000;
const sites = [...scenario.stations, ...scenario.satellites].map(({ id }) => id);
const FLOWN_FIELDS = [
  text("request", "Request", { refersTo: "requests" }),
  text("result", "Result", { choices: FLOWN_RESULTS }),
];
const OUTAGE_FIELDS = [text("id", "Station or satellite", { choices: sites }), ...INTERVAL_FIELDS];
const URGENT_FIELDS = fieldsOf(scenario, "requests").filter(({ key }) => /^(name|mode|target\.|deadline)/.test(key));

const tab = ref<"flown" | "outages" | "urgent">("flown");
const tabs = computed(() => [
  { id: "flown" as const, label: "What went wrong", count: flown.value.length },
  { id: "outages" as const, label: "Outages", count: outages.value.length },
  { id: "urgent" as const, label: "Urgent requests", count: urgent.value.length },
]);
const blankFlown = (): Flown[number] => ({ request: "", result: "failed" });
const blankOutage = (): Outage => ({ id: sites[0], start: cut, end: toIso(Date.parse(cut) + NEW_OUTAGE_MS) });
const blankUrgent = (): Urgent => ({ name: "Urgent", mode: scenario.modes[0].id });
</script>

<template>
  <AppTabs v-model="tab" class="framed" label="What has happened" :tabs>
    <RecordGrid
      v-if="tab === 'flown'"
      v-model="flown"
      label="What went wrong"
      noun="exception"
      :fields="FLOWN_FIELDS"
      :scenario
      :blank="blankFlown"
    >
      <span class="small muted">Failed: there is no image. Lost: it is still on board.</span>
      <template #actions
        ><AppButton
          small
          :icon="FileUp"
          title="A table with the columns request and result"
          @click="emit('importFlown')"
          >Import</AppButton
        ></template
      >
      <template #empty>All went as planned</template>
    </RecordGrid>
    <RecordGrid
      v-else-if="tab === 'outages'"
      v-model="outages"
      label="Outages"
      noun="outage"
      :fields="OUTAGE_FIELDS"
      :scenario
      :blank="blankOutage"
    />
    <RecordGrid
      v-else
      v-model="urgent"
      label="Urgent requests"
      noun="request"
      :fields="URGENT_FIELDS"
      :scenario
      :blank="blankUrgent"
    >
      <span class="small muted">They count as committed, above every priority.</span>
    </RecordGrid>
  </AppTabs>
</template>

<style scoped>
.framed {
  height: 220px;
}
</style>
