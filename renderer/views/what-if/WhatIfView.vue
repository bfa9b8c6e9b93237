<script setup lang="ts">
import { CircleStop, FlaskConical, Gauge, Plus } from "@lucide/vue";
import { computed, onScopeDispose, ref, shallowRef, watch, watchEffect } from "vue";
import type { StoredCase } from "../../../electron/service/contract/what-if.ts";
import { byGain } from "../../../solver/what-if/series.ts";
import { groupBy } from "../../../solver/model/collections.ts";
import AppButton from "../../components/base/AppButton.vue";
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import PlanPicker from "../../components/runs/PlanPicker.vue";
import ScenarioPicker from "../../components/runs/ScenarioPicker.vue";
import StaleBadge from "../../components/runs/StaleBadge.vue";
import { onServiceEvent, service } from "../../service.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { usePlan } from "../../stores/plan.ts";
import { isActive, useRuns } from "../../stores/runs.ts";
import CaseDetail from "./CaseDetail.vue";
import CaseDialog from "./CaseDialog.vue";
import CaseTable from "./CaseTable.vue";
import GainChart from "./GainChart.vue";

const navigation = useNavigation();
const runs = useRuns();
const plan = usePlan();
const stored = shallowRef<StoredCase[]>([]);
const chosenId = ref<number>();
const isAdding = ref(false);

/** Limits are ranked, and any other batch keeps its order. */
const cases = computed(() =>
  [...groupBy(stored.value, ({ batch }) => batch).values()].flatMap((own) =>
    own[0].kind === "limits" ? own.sort((a, b) => byGain(a.result, b.result)) : own,
  ),
);
const chosen = computed(
  (): StoredCase | undefined => cases.value.find(({ id }) => id === chosenId.value) ?? cases.value[0],
);
const batch = computed(() => cases.value.filter((own) => own.batch === chosen.value?.batch));
const isBusy = computed(() => stored.value.some(isActive));
const canAsk = computed(() => !!plan.loaded && !!plan.run && !isActive(plan.run));

async function refresh(): Promise<void> {
  const runId = plan.run?.id;
  const rows = runId ? await service.whatIf.list({ runId }) : [];
  if (runId === plan.run?.id) stored.value = rows;
}

async function rankLimits(): Promise<void> {
  await service.whatIf.rankLimits({ runId: plan.run!.id });
  chosenId.value = undefined;
}

watchEffect(runs.choosePlan);
watch(() => plan.run?.id, refresh, { immediate: true });
onScopeDispose(onServiceEvent("whatIf.changed", refresh));
</script>

<template>
  <div class="view">
    <ViewHeader title="What if">
      <template v-if="plan.run">
        <span class="muted truncate">{{ plan.run.scenarioName }}, against</span>
        <PlanPicker v-model="navigation.runId" label="The base plan" />
        <StaleBadge :run="plan.run" />
      </template>
      <ScenarioPicker v-else />
      <template v-if="plan.run" #actions>
        <AppButton v-if="isBusy" :icon="CircleStop" @click="service.whatIf.stop()">Stop</AppButton>
        <AppButton :icon="Plus" :disabled="!canAsk" @click="isAdding = true">Add a case…</AppButton>
        <AppButton variant="primary" :icon="Gauge" :disabled="!canAsk || isBusy" @click="rankLimits"
          >What limits this plan?</AppButton
        >
      </template>
    </ViewHeader>
    <StatePane v-if="!plan.run" :icon="FlaskConical" title="No plan to start from">
      Run the scenario first. Each case starts from its plan.
      <template #actions
        ><AppButton variant="primary" @click="navigation.show('run')">Set up a run</AppButton></template
      >
    </StatePane>
    <StatePane v-else-if="!chosen" :icon="FlaskConical" title="What would a change buy?">
      Rank the limits by what easing each would gain, or add a case: a station or a satellite more or less, a limit
      scaled, or a quota lifted.
    </StatePane>
    <div v-else class="desk">
      <GainChart :batch />
      <CaseDetail class="detail" :chosen :batch-size="batch.length" />
      <CaseTable :cases :chosen-id="chosen.id" @pick="chosenId = $event.id" />
    </div>
    <CaseDialog
      v-if="isAdding && plan.run && plan.loaded"
      :run-id="plan.run.id"
      :scenario="plan.loaded.scenario"
      @added="chosenId = undefined"
      @close="isAdding = false"
    />
  </div>
</template>

<style scoped>
.desk {
  grid-template: minmax(0, 1fr) minmax(0, 1fr) / minmax(0, 1fr) 380px;
}
.detail {
  grid-row: span 2;
}
</style>
