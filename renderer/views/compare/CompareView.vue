<script setup lang="ts">
import { ArrowLeftRight, BookOpen, GitCompareArrows, Play } from "@lucide/vue";
import { computed } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import PlanPicker from "../../components/runs/PlanPicker.vue";
import { runName } from "../../components/runs/run-words.ts";
import ScenarioPicker from "../../components/runs/ScenarioPicker.vue";
import { commandHint, useCommand } from "../../shell/commands.ts";
import { useComparison } from "../../stores/comparison.ts";
import { useLibrary } from "../../stores/library.ts";
import { useLoadedPlan } from "../../stores/loaded-plan.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { isActive, useRuns } from "../../stores/runs.ts";
import ComparisonDesk from "./ComparisonDesk.vue";

const library = useLibrary();
const navigation = useNavigation();
const runs = useRuns();
const comparison = useComparison();
const { formatTime } = usePreferences();

const a = computed(() => runs.byId(comparison.baselineId));
const b = computed(() => runs.byId(comparison.otherId));
const { loaded: planA, error: errorA } = useLoadedPlan(() => a.value);
const { loaded: planB, error: errorB } = useLoadedPlan(() => b.value);
const pending = computed(() => [a.value, b.value].find((run) => run && isActive(run)));
const planless = computed(() => [a.value, b.value].find((run) => run && !run.hasPlan));

// With nothing chosen, the current scenario's two newest plans open.
if (!a.value && !b.value) {
  const [newest, before] = runs.runs.filter((run) => run.hasPlan && run.scenarioId === library.current?.id);
  if (before) comparison.open(before.id, newest.id);
}

const problemOf = ({ scenarioName, revisionNumber, horizonStart }: Run): string =>
  `${scenarioName} from ${formatTime(horizonStart, "minute")}, revision ${revisionNumber}`;

async function runMethods(): Promise<void> {
  if (library.current) await comparison.runMethods(library.current.latest.id);
}
useCommand("run.compare", runMethods);
</script>

<template>
  <div class="view">
    <ViewHeader title="Compare">
      <template v-if="a || b || runs.runs.some((run) => run.hasPlan)">
        <strong class="side-a">A</strong>
        <PlanPicker v-model="comparison.baselineId" class="picker" label="Run A, the baseline" />
        <AppButton variant="quiet" :icon="ArrowLeftRight" label="Swap A and B" @click="comparison.swap" />
        <strong class="side-b">B</strong>
        <PlanPicker v-model="comparison.otherId" class="picker" label="Run B" />
      </template>
      <template #actions>
        <ScenarioPicker v-if="!a && !b" />
        <AppButton
          variant="quiet"
          :icon="BookOpen"
          label="Method study"
          :title="commandHint('view.study')"
          @click="navigation.show('study')"
        />
        <label class="row"><input v-model="comparison.includeBest" type="checkbox" />Also Best</label>
        <AppButton
          variant="primary"
          :icon="Play"
          :disabled="!library.current"
          :title="`${commandHint('run.compare')}: plans ${library.current?.name ?? 'the scenario'} both ways`"
          @click="runMethods"
        >
          Guided against from scratch
        </AppButton>
      </template>
    </ViewHeader>
    <StatePane v-if="!a || !b" :icon="GitCompareArrows" title="Nothing to compare yet">
      Choose any two runs that have plans as A and B, or plan the scenario with both quick methods to see what guiding
      gains.
      <template v-if="!library.current" #actions
        ><AppButton variant="primary" @click="navigation.show('library')">Open the library</AppButton></template
      >
    </StatePane>
    <StatePane v-else-if="pending" state="busy" :title="`${runName(pending)} is ${pending.status}`">
      The comparison appears when both runs have ended.
      <template #actions><AppButton @click="runs.watch(pending)">Watch the run</AppButton></template>
    </StatePane>
    <StatePane v-else-if="planless" state="error" :title="`${runName(planless)} has no plan`">
      {{ planless.message ?? `It was ${planless.status}.` }}
    </StatePane>
    <StatePane v-else-if="errorA || errorB" state="error" title="A plan could not be opened">{{
      errorA ?? errorB
    }}</StatePane>
    <template v-else-if="planA && planB">
      <AppNotice v-if="a.revisionId !== b.revisionId" class="caveat" tone="warning">
        A is for {{ problemOf(a) }}, and B for {{ problemOf(b) }}. They solve different problems: each has its own
        bound, and requests are matched by id.
      </AppNotice>
      <ComparisonDesk :key="`${a.revisionId} ${b.revisionId}`" :runs="[a, b]" :plans="[planA, planB]" />
    </template>
    <StatePane v-else state="busy" title="Opening the plans" />
  </div>
</template>

<style scoped>
.picker {
  max-width: 230px;
}
.side-a {
  color: var(--series-4);
}
.side-b {
  color: var(--series-1);
}
label {
  gap: 6px;
  margin: 0 var(--space-1);
  white-space: nowrap;
}
.caveat {
  margin: var(--space-2) var(--space-2) 0;
}
</style>
