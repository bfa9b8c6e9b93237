<script setup lang="ts">
import { computed } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { CAUTION_WORDS } from "../../../solver/model/approval.ts";
import { formatCount } from "../../../solver/model/text/format.ts";
import { unmetOf } from "../../../solver/model/versions.ts";
import { UNMET_WORDS } from "../../../solver/rules/continuity.ts";
import AppNotice from "../../components/base/AppNotice.vue";
import { parentWarningOf } from "../../stores/campaign.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePlan } from "../../stores/plan.ts";
import StaleAccessNotice from "../run/StaleAccessNotice.vue";

/** What a planner must know of a plan before anything else. */
const { loaded } = defineProps<{ run: Run; loaded: LoadedPlan }>();
const plan = usePlan();
const unmet = computed(() => unmetOf(loaded.plan));
</script>

<template>
  <AppNotice v-if="unmet.length > 0" tone="danger">
    <strong>{{ formatCount(unmet.length, "obligation") }} unmet</strong>
    <div class="unmet">
      <div v-for="{ request, rule } in unmet" :key="request">
        <button class="link" @click="plan.select(request)">{{ request }}</button> {{ UNMET_WORDS[rule] }}.
      </div>
    </div>
  </AppNotice>
  <AppNotice v-if="plan.outlook?.refusal" tone="danger">{{ plan.outlook.refusal }}</AppNotice>
  <AppNotice v-else-if="parentWarningOf(plan.period)" tone="danger">{{ parentWarningOf(plan.period) }}</AppNotice>
  <StaleAccessNotice v-if="loaded.cautions.includes('access')" :scenario-id="run.scenarioId" />
  <AppNotice v-if="loaded.cautions.includes('nothing-delivered')" tone="warning">{{
    CAUTION_WORDS["nothing-delivered"]
  }}</AppNotice>
</template>

<style scoped>
.unmet {
  max-height: 160px;
  overflow-y: auto;
}
</style>
