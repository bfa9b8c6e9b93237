<script setup lang="ts">
import { ChartGantt, Undo2 } from "@lucide/vue";
import { computed } from "vue";
import type { DeskOverview } from "../../../electron/jobs/campaigns.ts";
import type { OrderRecord } from "../../../solver/campaign/records.ts";
import type { Outage } from "../../../solver/model/history.ts";
import { formatNumber } from "../../../solver/model/text/format.ts";
import AppBadge from "../../components/base/AppBadge.vue";
import AppButton from "../../components/base/AppButton.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import StatTile from "../../components/base/StatTile.vue";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { useRuns } from "../../stores/runs.ts";
import { COUNT_ORDER } from "./order-fields.ts";

/** What is in force, what needs attention, and the next step. */
const { scenarioId, overview } = defineProps<{ scenarioId: number; overview: DeskOverview }>();
const emit = defineEmits<{
  plan: [kind: "continue" | "replan"];
  showOrders: [status: OrderRecord["status"] | "late"];
}>();

const [library, runs, navigation, feedback] = [useLibrary(), useRuns(), useNavigation(), useFeedback()];
const { formatTime } = usePreferences();
const minute = (time: string | number): string => formatTime(time, "minute");

const presentMs = computed(() => Date.parse(overview.present));
const ahead = computed(() => overview.timetable.filter(({ endMs }) => endMs > presentMs.value));

/** The newest plan, where it waits for its approval. */
const draft = computed(() => {
  const newest = library.current && library.periodsOf(library.current).at(-1);
  return newest && !newest.wasApproved ? runs.leadingRun(newest.id) : undefined;
});
const needsReplan = computed(() => !!overview.replan && overview.attention.some(({ kind }) => kind === "replan"));

async function withdraw(outage: Outage): Promise<void> {
  const message = "It then counts as never having been, so the images that it failed count again.";
  if (await feedback.confirm({ title: `Take back the outage of ${outage.id}?`, message, confirmLabel: "Take it back" }))
    await feedback.attempt(() => service.campaigns.addNews({ scenarioId, news: { withdrawnOutages: [outage] } }));
}
</script>

<template>
  <div class="today">
    <AppPanel title="In force">
      <p v-if="!ahead[0] || ahead[0].startMs > presentMs" class="muted">
        No plan is in force at {{ minute(presentMs) }} UTC.
      </p>
      <div v-for="{ startMs, endMs, runId } in ahead" :key="startMs" class="row">
        <AppBadge :tone="startMs <= presentMs ? 'success' : 'info'">{{
          startMs <= presentMs ? "Now" : "Next"
        }}</AppBadge>
        <span class="grow">{{ minute(startMs) }} to {{ minute(endMs) }} UTC</span>
        <AppButton v-if="runId" small :icon="ChartGantt" @click="navigation.openPlan(runId)"
          >Open run {{ runId }}</AppButton
        >
      </div>
    </AppPanel>

    <AppPanel title="Next step">
      <div v-if="draft" class="row">
        <span class="grow">The plan from {{ minute(draft.horizonStart) }} UTC waits for approval.</span>
        <AppButton variant="primary" @click="navigation.openPlan(draft.id)">Review it</AppButton>
      </div>
      <div v-else-if="needsReplan" class="row">
        <span class="grow">Replan, as the plan in force no longer fits.</span>
        <AppButton variant="primary" @click="emit('plan', 'replan')">Replan now</AppButton>
      </div>
      <div v-else class="row">
        <span class="grow">Bring in the day's files, and plan from {{ minute(overview.nextPlan.start) }} UTC.</span>
        <AppButton variant="primary" @click="emit('plan', 'continue')">Make the next plan</AppButton>
      </div>
    </AppPanel>

    <AppPanel title="Needs attention" class="wide">
      <p v-if="overview.attention.length === 0" class="muted">Nothing.</p>
      <AppNotice
        v-for="{ kind, text } in overview.attention"
        :key="text"
        :tone="kind === 'replan' ? 'danger' : 'warning'"
      >
        {{ text }}
        <template v-if="kind === 'late'" #actions
          ><AppButton small @click="emit('showOrders', 'late')">Show</AppButton></template
        >
      </AppNotice>
    </AppPanel>

    <AppPanel title="Orders of the last seven days and later" class="wide">
      <div class="counts">
        <button
          v-for="status in COUNT_ORDER"
          :key="status"
          type="button"
          class="choice-card"
          @click="emit('showOrders', status)"
        >
          <StatTile :label="status" :value="formatNumber(overview.counts[status])" />
        </button>
      </div>
    </AppPanel>

    <AppPanel v-if="overview.outages.length > 0" title="Outages" class="wide">
      <div v-for="outage in overview.outages" :key="outage.id + outage.start + outage.end" class="row">
        <span class="grow">{{ outage.id }}, {{ minute(outage.start) }} to {{ minute(outage.end) }} UTC</span>
        <AppButton small variant="quiet" :icon="Undo2" @click="withdraw(outage)">Take back…</AppButton>
      </div>
    </AppPanel>
  </div>
</template>

<style scoped>
.today {
  display: grid;
  grid-auto-rows: max-content;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3);
  padding: var(--space-3);
  overflow-y: auto;
}

.wide {
  grid-column: 1 / -1;
}

.counts {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: var(--space-2);
}

.counts ::first-letter {
  text-transform: uppercase;
}
</style>
