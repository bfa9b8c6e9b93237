<script setup lang="ts">
import { CalendarDays, ReceiptText, RefreshCw, Save, StepForward } from "@lucide/vue";
import { computed, ref, watch } from "vue";
import type { OrderRecord } from "../../../solver/campaign/records.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppTabs from "../../components/base/AppTabs.vue";
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import ScenarioPicker from "../../components/runs/ScenarioPicker.vue";
import { service } from "../../service.ts";
import { commandHint, useCommand } from "../../shell/commands.ts";
import { useApprovals } from "../../stores/approvals.ts";
import { useAnswer, useCampaignOf } from "../../stores/campaign.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { usePreferences } from "../../stores/preferences.ts";
import ApprovalsLog from "../approvals/ApprovalsLog.vue";
import NextPlanDialog from "./NextPlanDialog.vue";
import OrderBook from "./OrderBook.vue";
import PeriodTable from "./PeriodTable.vue";
import QuoteDialog from "./QuoteDialog.vue";
import ServicePanel from "./ServicePanel.vue";
import TodayPanel from "./TodayPanel.vue";
import { faultInTime, timeIn } from "../../typed-time.ts";

const [library, approvals, navigation, feedback] = [useLibrary(), useApprovals(), useNavigation(), useFeedback()];
const { formatTime } = usePreferences();
const { campaign } = useCampaignOf(() => library.current?.id);

const asOf = ref("");
const scenarioId = computed(() => library.current?.campaignId);
const at = computed(() => timeIn(asOf.value));
const { answer: overview, error } = useAnswer(
  () => (scenarioId.value ? { scenarioId: scenarioId.value, at: at.value } : undefined),
  service.campaigns.overview,
);
watch(scenarioId, () => (asOf.value = ""));

const dialog = ref<"continue" | "replan" | "quote">();
for (const kind of ["continue", "replan"] as const)
  useCommand(`plan.${kind}`, () => scenarioId.value && (dialog.value = kind));
const save = (): Promise<void> =>
  feedback.tellSaved(() => service.campaigns.saveFile({ scenarioId: scenarioId.value! }));

const status = ref<OrderRecord["status"] | "late" | "">("");
function showOrders(wanted: typeof status.value): void {
  status.value = wanted;
  navigation.campaignTab = "orders";
}

const tabs = computed(
  () =>
    [
      { id: "today", label: "Today" },
      { id: "orders", label: "Orders" },
      { id: "report", label: "Service report" },
      { id: "periods", label: "Periods", count: library.current && library.periodsOf(library.current).length },
      { id: "approvals", label: "Approvals", count: approvals.log?.length },
    ] as const,
);
</script>

<template>
  <div class="view">
    <ViewHeader title="Campaign">
      <ScenarioPicker whole-campaign />
      <label v-if="scenarioId" class="row muted as-of">
        As of
        <input
          v-model.lazy="asOf"
          :placeholder="overview && (overview.isLive ? 'now' : formatTime(overview.present, 'minute'))"
          :aria-invalid="!!asOf.trim() && !at"
        />
      </label>
      <span v-if="asOf.trim() && !at" class="small muted truncate" role="alert">{{ faultInTime(asOf) }}</span>
      <template v-if="scenarioId" #actions>
        <AppButton variant="quiet" :icon="Save" label="Save the campaign as a file" @click="save" />
        <AppButton :icon="ReceiptText" :disabled="!overview" @click="dialog = 'quote'">Quote…</AppButton>
        <AppButton :icon="RefreshCw" :title="commandHint('plan.replan')" @click="dialog = 'replan'">Replan…</AppButton>
        <AppButton :icon="StepForward" :title="commandHint('plan.continue')" @click="dialog = 'continue'"
          >Next plan…</AppButton
        >
      </template>
    </ViewHeader>
    <AppTabs v-model="navigation.campaignTab" class="grow" label="Parts of the campaign" :tabs>
      <ApprovalsLog v-if="navigation.campaignTab === 'approvals'" />
      <StatePane v-else-if="!library.current || !scenarioId" :icon="CalendarDays" title="No campaign yet">
        Create a scenario with your satellites and stations. Its orders and plans are followed here, day after day.
      </StatePane>
      <template v-else-if="navigation.campaignTab === 'periods'"
        ><PeriodTable v-if="campaign" :entry="library.current" :campaign
      /></template>
      <StatePane v-else-if="error" state="error" title="The campaign could not be read">{{ error }}</StatePane>
      <StatePane v-else-if="!overview" state="busy" title="Reading the campaign" />
      <OrderBook v-else-if="navigation.campaignTab === 'orders'" v-model:status="status" :scenario-id :at :overview />
      <ServicePanel v-else-if="navigation.campaignTab === 'report'" :scenario-id :at :present="overview.present" />
      <TodayPanel v-else :scenario-id :overview @plan="dialog = $event" @show-orders="showOrders" />
    </AppTabs>
    <template v-if="scenarioId && dialog">
      <NextPlanDialog v-if="dialog !== 'quote'" :kind="dialog" :scenario-id @close="dialog = undefined" />
      <QuoteDialog v-else-if="overview" :scenario-id :overview @close="dialog = undefined" />
    </template>
  </div>
</template>

<style scoped>
.as-of {
  white-space: nowrap;
}

.as-of input {
  width: 140px;
}
</style>
