<script setup lang="ts">
import { formatNameAndId } from "../../../solver/model/text/format.ts";
import type { Blocker, OpportunityExplanation } from "../../../solver/operations/why-not/types.ts";
import {
  FITS_SENTENCE,
  REASON_LABELS,
  describeBlocker,
  describeView,
  type Naming,
} from "../../../solver/operations/why-not/wording.ts";
import type { Opportunity } from "../../../solver/model/scenario.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePlan } from "../../stores/plan.ts";
import { usePreferences } from "../../stores/preferences.ts";
import PinToggles from "./PinToggles.vue";
import { spotOf } from "./spot.ts";

const { item, loaded } = defineProps<{
  opportunity: Opportunity;
  item: Omit<OpportunityExplanation, "blockers"> & { blockers?: Blocker[] };
  loaded: LoadedPlan;
}>();
const plan = usePlan();
const { formatTime } = usePreferences();

const naming: Naming = {
  time: formatTime,
  request: (id) => formatNameAndId(loaded.requests.get(id) ?? { id }),
};

function reveal(blocker?: Blocker): void {
  plan.selection = { ...plan.selection, opportunity: item.opportunity };
  plan.reveal(spotOf(item, blocker, loaded));
}
</script>

<template>
  <li :class="{ current: plan.selection.opportunity === item.opportunity }">
    <div class="row">
      <div class="place grow">
        <button class="link" title="Show on the timeline" @click="reveal()">
          {{ item.satellite }} · <span class="when">{{ formatTime(item.startMs) }}</span>
        </button>
        <span class="small muted">{{ item.opportunity }} · {{ describeView(opportunity) }}</span>
      </div>
      <PinToggles :ids="[item.opportunity]" target="opportunity" />
    </div>
    <button
      v-for="blocker in item.blockers"
      :key="blocker.rule"
      class="blocker small"
      title="Show on the timeline"
      @click="reveal(blocker)"
    >
      <strong>{{ REASON_LABELS[blocker.rule] }}.</strong> {{ describeBlocker(blocker, naming) }}
      <em v-if="blocker.inherent">No plan can change this.</em>
    </button>
    <p v-if="item.blockers?.length === 0" class="fits small">{{ FITS_SENTENCE }}</p>
    <p v-else-if="plan.selectedTake?.opportunity.id === item.opportunity" class="fits small">The plan takes it here.</p>
  </li>
</template>

<style scoped>
li {
  padding: 6px var(--space-2) 6px var(--space-3);
  border-top: 1px solid var(--border);
}
.place {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  column-gap: var(--space-2);
  overflow-wrap: anywhere;
}
.link {
  text-align: left;
}
.when {
  white-space: nowrap;
}
.current {
  background: var(--surface-raised);
  box-shadow: inset 3px 0 var(--accent);
}
.blocker {
  display: block;
  width: 100%;
  padding: 2px 0;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: var(--text-muted);
  text-align: left;
  overflow-wrap: anywhere;
  cursor: pointer;
}
.blocker:hover {
  color: var(--text);
  text-decoration: underline dotted;
}
strong {
  color: var(--text);
}
em {
  color: var(--warning);
  font-style: normal;
}
.fits {
  color: var(--success);
}
</style>
