<script setup lang="ts">
import { computed, ref } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { describeChanges } from "../../../solver/campaign/changes.ts";
import type { PlanInForce } from "../../../solver/campaign/overview.ts";
import { CAUTION_WORDS, type Caution } from "../../../solver/model/approval.ts";
import { formatCount, formatNumber } from "../../../solver/model/text/format.ts";
import { describeQuality } from "../../../solver/operations/analysis/quality.ts";
import AppNotice from "../../components/base/AppNotice.vue";
import { runName } from "../../components/runs/run-words.ts";
import { service } from "../../service.ts";
import { useApprovals } from "../../stores/approvals.ts";
import { parentWarningOf } from "../../stores/campaign.ts";
import { useFeedback } from "../../stores/feedback.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePins } from "../../stores/pins.ts";
import { usePlan } from "../../stores/plan.ts";
import { usePreferences } from "../../stores/preferences.ts";
import SignatureDialog from "./SignatureDialog.vue";

const { run, loaded } = defineProps<{ run: Run; loaded: LoadedPlan }>();
const approvals = useApprovals();
const feedback = useFeedback();
const pins = usePins();
const { formatTime } = usePreferences();
const plan = usePlan();
const confirmStale = ref(false);
const confirmed = ref<Caution[]>([]);
const cautions = computed((): Caution[] => [
  ...loaded.cautions,
  ...(parentWarningOf(plan.period) && !plan.outlook?.refusal ? (["footing"] as const) : []),
]);

const superseded = computed(() => approvals.inForceFor(run.scenarioId));
const displaced = computed(
  () => plan.outlook?.displaced.filter(({ runId }) => !runId || runId !== superseded.value?.runId) ?? [],
);

function fateOf({ runId, startMs }: PlanInForce): string {
  const name = `The plan from ${formatTime(startMs, "minute")}${runId ? ` (run ${runId})` : ""}`;
  const from = formatTime(plan.planned.startMs, "minute");
  return startMs < plan.planned.startMs
    ? `${name} stays in force until ${from} UTC, when this one takes over.`
    : `${name} is replaced, and will not be flown.`;
}
const quality = computed(() => describeQuality(loaded.plan, run.outcome.valueByPriority ?? {})[0]);

async function sign(signature: { person: string; note: string }): Promise<void> {
  const order = {
    runId: run.id,
    supersedes: superseded.value?.id,
    confirmStale: confirmStale.value,
    confirmed: confirmed.value,
  };
  await service.approvals.approve({ ...order, ...signature });
  feedback.toast(`Run ${run.id} passed the check and is approved.`);
}
</script>

<template>
  <SignatureDialog
    title="Approve this plan"
    :confirm-label="superseded ? 'Approve and supersede' : 'Approve'"
    :waiting="plan.isComparing && run.isOfCampaign"
    :sign
  >
    <dl class="facts">
      <dt>Plan</dt>
      <dd>{{ runName(run) }}, of {{ run.scenarioName }}, revision {{ run.revisionNumber }}</dd>
      <dt>Horizon</dt>
      <dd>
        {{ formatTime(loaded.scenario.horizon.start, "minute") }} to
        {{ formatTime(loaded.scenario.horizon.end, "minute") }} UTC
      </dd>
      <dt>Result</dt>
      <dd>{{ formatCount(loaded.takes.size, "image") }} worth {{ formatNumber(loaded.plan.value) }}. {{ quality }}</dd>
      <template v-if="plan.outlook?.changes">
        <dt>Changes</dt>
        <dd>{{ describeChanges(plan.outlook.changes) }}</dd>
      </template>
    </dl>
    <p class="small muted">
      The plan is checked against every rule again. Your name, the time and the SHA-256 of the plan and its scenario go
      into the log, and the run can never be changed or deleted afterwards.
    </p>
    <AppNotice v-if="superseded">
      This supersedes run {{ superseded.runId }}, which {{ superseded.person }} approved at
      {{ formatTime(superseded.at, "minute") }} UTC.
    </AppNotice>
    <AppNotice
      v-for="own in displaced"
      :key="own.startMs"
      :tone="own.startMs < plan.planned.startMs ? 'info' : 'warning'"
      >{{ fateOf(own) }}</AppNotice
    >
    <AppNotice v-if="plan.outlook?.uplinkWarning" tone="warning">{{ plan.outlook.uplinkWarning }}</AppNotice>
    <AppNotice v-if="plan.outlook?.refusal" tone="danger">{{ plan.outlook.refusal }}</AppNotice>
    <AppNotice v-for="caution in cautions" :key="caution" tone="warning">
      <p>{{ CAUTION_WORDS[caution] }}</p>
      <label class="row"
        ><input v-model="confirmed" type="checkbox" :value="caution" required />Approve it all the same, and record that
        in the log</label
      >
    </AppNotice>
    <AppNotice v-if="pins.changed" tone="warning">You have changed the pins. This plan was made before that.</AppNotice>
    <AppNotice v-if="run.stale" tone="warning">
      <p>This run is stale: the scenario has changed since revision {{ run.revisionNumber }}.</p>
      <label class="row"
        ><input v-model="confirmStale" type="checkbox" required />Approve it for that older revision</label
      >
    </AppNotice>
  </SignatureDialog>
</template>
