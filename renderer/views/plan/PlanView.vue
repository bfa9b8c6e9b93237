<script setup lang="ts">
import { ChartGantt, GitCompareArrows, RefreshCw, Save, StepForward } from "@lucide/vue";
import { ref, watchEffect } from "vue";
import AppButton from "../../components/base/AppButton.vue";
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import PlanPicker from "../../components/runs/PlanPicker.vue";
import RunStatus from "../../components/runs/RunStatus.vue";
import ScenarioPicker from "../../components/runs/ScenarioPicker.vue";
import StaleBadge from "../../components/runs/StaleBadge.vue";
import { commandHint, useCommand } from "../../shell/commands.ts";
import { useComparison } from "../../stores/comparison.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { usePlan } from "../../stores/plan.ts";
import { isActive, useRuns } from "../../stores/runs.ts";
import ApprovalActions from "../approvals/ApprovalActions.vue";
import NextPlanDialog from "../campaign/NextPlanDialog.vue";
import PinsBar from "../explain/PinsBar.vue";
import PlanDesk from "./PlanDesk.vue";

const navigation = useNavigation();
const runs = useRuns();
const plan = usePlan();
const comparison = useComparison();

watchEffect(runs.choosePlan);

const nextPeriod = ref<"continue" | "replan">();
for (const kind of ["continue", "replan"] as const)
  useCommand(`plan.${kind}`, () => plan.loaded && !isActive(plan.run!) && (nextPeriod.value = kind));
useCommand("file.save", () => plan.run && runs.savePlan(plan.run));
</script>

<template>
  <div class="view">
    <ViewHeader :title="plan.run?.scenarioName ?? 'Plan'">
      <template v-if="plan.run">
        <PlanPicker v-model="navigation.runId" label="Plan shown" />
        <span class="muted truncate">Revision {{ plan.run.revisionNumber }}</span>
        <StaleBadge :run="plan.run" />
        <RunStatus v-if="plan.run.status !== 'finished'" :run="plan.run" />
      </template>
      <ScenarioPicker v-else />
      <template #actions>
        <template v-if="plan.run && plan.loaded">
          <AppButton
            variant="quiet"
            :icon="GitCompareArrows"
            label="Compare"
            title="Compare with another run"
            @click="comparison.openAgainstEarlier(plan.run)"
          />
          <AppButton
            variant="quiet"
            :icon="Save"
            label="Save plan"
            :title="commandHint('file.save')"
            @click="runs.savePlan(plan.run)"
          />
          <AppButton
            :icon="RefreshCw"
            :disabled="isActive(plan.run)"
            :title="commandHint('plan.replan')"
            @click="nextPeriod = 'replan'"
            >Replan…</AppButton
          >
          <AppButton
            :icon="StepForward"
            :disabled="isActive(plan.run)"
            :title="commandHint('plan.continue')"
            @click="nextPeriod = 'continue'"
            >Next plan…</AppButton
          >
        </template>
        <ApprovalActions />
      </template>
    </ViewHeader>
    <template v-if="plan.run && plan.loaded">
      <PinsBar />
      <NextPlanDialog
        v-if="nextPeriod"
        :kind="nextPeriod"
        :scenario-id="plan.run.scenarioId"
        :shown="plan.run"
        @close="nextPeriod = undefined"
      />
      <PlanDesk :run="plan.run" :loaded="plan.loaded" />
    </template>
    <StatePane v-else-if="plan.error" state="error" title="The plan could not be opened">{{ plan.error }}</StatePane>
    <StatePane v-else-if="plan.run?.hasPlan || !runs.loaded" state="busy" title="Opening the plan" />
    <StatePane v-else :icon="ChartGantt" title="No plan yet">
      Run a scenario, and its plan opens here as a timeline, resource curves, a map and tables.
      <template #actions>
        <AppButton variant="primary" @click="navigation.show('run')">Set up a run</AppButton>
      </template>
    </StatePane>
  </div>
</template>
