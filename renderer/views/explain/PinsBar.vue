<script setup lang="ts">
import { Ban, Pin as PinIcon, RefreshCw, TriangleAlert, X } from "@lucide/vue";
import { computed, ref } from "vue";
import { formatCount } from "../../../solver/model/text/format.ts";
import { METHODS, type Method } from "../../../solver/model/run.ts";
import AppButton from "../../components/base/AppButton.vue";
import { METHOD_WORDS } from "../../components/runs/run-words.ts";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { pinKey, usePins, type Pin } from "../../stores/pins.ts";
import { usePlan } from "../../stores/plan.ts";
import { useRuns } from "../../stores/runs.ts";

/** A whole table can be pinned at once. */
const MOST_CHIPS = 200;

const plan = usePlan();
const pins = usePins();
const runs = useRuns();
const feedback = useFeedback();
const method = ref<Method>("best");
const onLatestRevision = ref(false);
const starting = ref(false);

function requestOf({ target, id }: Pin): string | undefined {
  return target === "request" ? id : plan.loaded?.scenario.opportunities.find((row) => row.id === id)?.request;
}

/** The last re-plan of this plan, where it gave no plan. Its message names the pins that conflict. */
const refused = computed(() => {
  const last = runs.runs.find(({ startFromRunId }) => startFromRunId === plan.run?.id);
  return last?.status === "failed" && !last.hasPlan ? last : undefined;
});

const spaced = (text: string): string => ` ${text.replace(/[\s,:;()"]+|\.(?=\s|$)/g, " ")} `;
const refusal = computed(() => spaced(refused.value?.message ?? ""));
const isRefused = (id: string | undefined): boolean => !!id && refusal.value.includes(spaced(id));

const chips = computed(() =>
  pins.pins
    .toSorted((a, b) => Number(isRefused(b.id)) - Number(isRefused(a.id)))
    .slice(0, MOST_CHIPS)
    .map((pin) => {
      const request = requestOf(pin);
      const name = plan.loaded?.requests.get(request ?? "")?.name || request;
      const subject = pin.target === "request" ? name : `${pin.id} of ${name}`;
      const text = `${pin.action === "require" ? "Require" : "Forbid"} ${subject}`;
      return { pin, request, text, named: name !== request, conflicts: isRefused(pin.id) || isRefused(request) };
    })
    .sort((a, b) => Number(b.conflicts) - Number(a.conflicts)),
);

async function replan(): Promise<void> {
  const { stale, revisionId, scenarioId } = plan.run!;
  starting.value = true;
  await feedback.attempt(async () => {
    const latest = stale && onLatestRevision.value && (await service.library.revisions({ scenarioId }))[0];
    await pins.replan(method.value, latest ? latest.id : revisionId);
  });
  starting.value = false;
}
</script>

<template>
  <section v-if="chips.length > 0 || pins.changed" class="pins-bar row" aria-label="Pins">
    <strong>{{ formatCount(pins.pins.length, "pin") }}</strong>
    <ul class="chips row wrap grow">
      <li
        v-for="{ pin, request, text, named, conflicts } in chips"
        :key="pinKey(pin)"
        :class="['chip row small', pin.action, { conflicts }]"
      >
        <TriangleAlert v-if="conflicts" :size="12" role="img" aria-label="In conflict" />
        <component :is="pin.action === 'require' ? PinIcon : Ban" v-else :size="12" aria-hidden="true" />
        <button class="truncate" :title="conflicts ? refused!.message! : text" @click="plan.select(request)">
          {{ named ? `${text} (${request})` : text }}
        </button>
        <button :aria-label="`Lift the pin: ${text}`" title="Lift this pin" @click="pins.toggle(pin)">
          <X :size="12" aria-hidden="true" />
        </button>
      </li>
    </ul>
    <button v-if="refused && pins.changed" class="link small" @click="runs.watch(refused)">
      Why run {{ refused.id }} failed
    </button>
    <span v-else class="small muted" role="status">{{
      pins.changed ? "Not in this plan yet" : "This plan honours them"
    }}</span>
    <AppButton v-if="pins.changed" small variant="quiet" @click="pins.revert()">Revert</AppButton>
    <label v-if="plan.run?.stale" class="row small">
      <input v-model="onLatestRevision" type="checkbox" />On the latest revision
    </label>
    <select
      v-model="method"
      aria-label="Method of the plan with pins"
      title="Best starts from this plan. The others start anew."
    >
      <option v-for="name in METHODS" :key="name" :value="name">{{ METHOD_WORDS[name].name }}</option>
    </select>
    <AppButton :variant="pins.changed ? 'primary' : 'default'" :icon="RefreshCw" :busy="starting" @click="replan">
      Plan with pins
    </AppButton>
  </section>
</template>

<style scoped>
.pins-bar {
  flex: none;
  padding: var(--space-1) var(--space-3);
  border-bottom: 1px solid var(--border);
  background: var(--surface-raised);
}
.chips {
  gap: var(--space-1);
  max-height: 52px;
  margin: 0;
  padding: 0;
  overflow-y: auto;
}
.chip {
  gap: 0;
  max-width: 300px;
  height: 24px;
  padding-left: var(--space-2);
  border-radius: var(--radius);
  background: var(--accent-soft);
  color: var(--accent);
}
.chip.forbid {
  background: var(--danger-soft);
  color: var(--danger);
}
.chip.conflicts {
  background: var(--warning-soft);
  color: var(--warning);
}
.chip button {
  height: 100%;
  padding: 0 6px;
  border: 0;
  background: none;
  cursor: pointer;
}
.chip button:last-child {
  display: flex;
  align-items: center;
}
</style>
