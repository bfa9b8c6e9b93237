<script setup lang="ts">
import { CopyPlus, Trash2 } from "@lucide/vue";
import { computed } from "vue";
import type { StoredCase } from "../../../electron/service/contract/what-if.ts";
import {
  formatChange,
  formatCount,
  formatNumber,
  formatPriority,
  formatValue,
} from "../../../solver/model/text/format.ts";
import { latencyFigures, sideBySide } from "../../../solver/operations/analysis/wording.ts";
import { changesFound, describeChange, describeGain, formatRange } from "../../../solver/what-if/words.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import HelpMark from "../../components/base/HelpMark.vue";
import StatePane from "../../components/base/StatePane.vue";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { isActive } from "../../stores/runs.ts";

const { chosen } = defineProps<{ chosen: StoredCase; batchSize: number }>();
const navigation = useNavigation();
const feedback = useFeedback();

const rows = computed(() =>
  sideBySide(
    [chosen.result!.base, chosen.result!].map(({ images, value, latency, stations }) => ({
      figures: { Images: formatNumber(images), Value: formatValue(value), ...latencyFigures(latency) },
      stations,
    })),
  ),
);

async function makeScenario(): Promise<void> {
  const { id, name } = await service.whatIf.makeScenario({ caseId: chosen.id });
  feedback.toast(`Added ${name} to the library.`, "success", { label: "Open", run: () => navigation.openScenario(id) });
}
</script>

<template>
  <AppPanel :title="describeChange(chosen.change)">
    <template v-if="chosen.result">
      <p role="status">
        <strong>{{ changesFound(chosen.result).join(". ") || "The two plans are much the same" }}.</strong>
      </p>
      <AppNotice v-if="chosen.hasUnconfirmedBounds" tone="warning">
        Sarplan 1.0.0 could state a bound that is too low, so this range is unconfirmed. Ask the case again for a proof.
      </AppNotice>
      <HelpMark v-else :line="describeGain(chosen.result.gain)" about="the range" page="what-if.md">
        The best plan of each scenario lies between the plan found and its proven bound. The range holds every change
        that this leaves possible, and more time narrows it. Latency and station use are those of the two plans.
      </HelpMark>
      <table v-if="chosen.result.byPriority.length > 1" class="table" aria-label="Gain by priority">
        <thead>
          <tr>
            <td />
            <th class="number">Found</th>
            <th class="number">Proven range</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ priority, found, gain } in chosen.result.byPriority" :key="priority">
            <th scope="row" class="muted">{{ formatPriority(priority) }}</th>
            <td class="number">{{ formatChange(found) }}</td>
            <td class="number" :title="gain ? undefined : 'A more urgent priority is not proven yet'">
              {{ gain ? formatRange(gain) : "not proven" }}
            </td>
          </tr>
        </tbody>
      </table>
      <table class="table" aria-label="Base and case">
        <thead>
          <tr>
            <td />
            <th class="number">Base</th>
            <th class="number">This case</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ name, figures }, index) in rows" :key="index">
            <th scope="row" class="muted">{{ name }}</th>
            <td v-for="(figure, side) in figures" :key="side" class="number">{{ figure }}</td>
          </tr>
        </tbody>
      </table>
    </template>
    <StatePane
      v-else-if="isActive(chosen)"
      state="busy"
      :title="chosen.status === 'queued' ? 'Waiting its turn' : 'Planning'"
    />
    <StatePane v-else :state="chosen.message ? 'error' : 'empty'" :title="`No result: ${chosen.status}`">{{
      chosen.message
    }}</StatePane>
    <div class="row actions">
      <AppButton small :icon="CopyPlus" @click="makeScenario">Make it a scenario</AppButton>
      <AppButton small variant="quiet" :icon="Trash2" @click="service.whatIf.delete({ batch: chosen.batch })">
        Delete {{ batchSize > 1 ? `these ${formatCount(batchSize, "case")}` : "" }}
      </AppButton>
    </div>
  </AppPanel>
</template>

<style scoped>
.table :is(th, td) {
  padding-inline: 0 var(--space-1);
  font-size: 12px;
}
.number {
  white-space: nowrap;
}
.actions {
  margin-top: auto;
}
</style>
