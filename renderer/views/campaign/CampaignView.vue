<script setup lang="ts">
import { CalendarDays } from "@lucide/vue";
import { computed } from "vue";
import AppTabs from "../../components/base/AppTabs.vue";
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import ScenarioPicker from "../../components/runs/ScenarioPicker.vue";
import { useApprovals } from "../../stores/approvals.ts";
import { useCampaignOf } from "../../stores/campaign.ts";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";
import ApprovalsLog from "../approvals/ApprovalsLog.vue";
import InForceAt from "./InForceAt.vue";
import PeriodTable from "./PeriodTable.vue";
import RequestStatuses from "./RequestStatuses.vue";

const library = useLibrary();
const approvals = useApprovals();
const navigation = useNavigation();
const { campaign } = useCampaignOf(() => library.current?.id);

const tabs = computed(
  () =>
    [
      { id: "periods", label: "Periods", count: library.current && library.periodsOf(library.current).length },
      { id: "requests", label: "Requests" },
      { id: "approvals", label: "Approvals", count: approvals.log?.length },
    ] as const,
);
</script>

<template>
  <div class="view">
    <ViewHeader title="Campaign">
      <ScenarioPicker />
      <template #actions><InForceAt v-if="campaign" :timetable="campaign.timetable" /></template>
    </ViewHeader>
    <AppTabs v-model="navigation.campaignTab" class="grow" label="Parts of the campaign" :tabs>
      <ApprovalsLog v-if="navigation.campaignTab === 'approvals'" />
      <StatePane v-else-if="!library.current" :icon="CalendarDays" title="No campaign yet">
        Plan a scenario, and choose Continue in its plan. Each period that follows is listed here.
      </StatePane>
      <RequestStatuses v-else-if="navigation.campaignTab === 'requests'" :entry="library.current" />
      <PeriodTable v-else-if="campaign" :entry="library.current" :campaign />
    </AppTabs>
  </div>
</template>
