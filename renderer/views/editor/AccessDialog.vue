<script setup lang="ts">
import { computed, onBeforeUnmount, ref } from "vue";
import { textWithoutWindows } from "../../../solver/editing/geometry.ts";
import { changeHorizon, horizonAtElements } from "../../../solver/editing/horizon.ts";
import { countOf } from "../../../solver/editing/tables.ts";
import { mergingWindows, type AccessWindows } from "../../../solver/geometry/merge.ts";
import { readableOrbitOf } from "../../../solver/geometry/orbit.ts";
import { messageOf } from "../../../solver/model/errors.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { formatCount } from "../../../solver/model/text/format.ts";
import { ordersOf } from "../../../solver/model/versions.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import ProgressBar from "../../components/base/ProgressBar.vue";
import { inSlices } from "../../in-slices.ts";
import { parseDocument } from "../../parse-json.ts";
import { service } from "../../service.ts";
import { useEditor } from "../../stores/editor.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { horizonText } from "./horizon-text.ts";

const props = defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ close: [] }>();
const editor = useEditor();
const feedback = useFeedback();
const replaceImported = ref(false);
const progress = ref<number>();
const error = ref<string>();
const outcome = ref<{ summary: string; notes: string[] }>();
const cancellation = new AbortController();

const importedCount = [...props.scenario.opportunities, ...props.scenario.contacts].filter(
  (row) => !row.computed,
).length;
const ageWarning = computed(() => {
  const { satellites, horizon } = props.scenario;
  for (const satellite of satellites) {
    const warning = readableOrbitOf(satellite)?.ageWarning(horizon);
    if (warning) return `${satellite.id}: ${warning}.`;
  }
  return undefined;
});

function moveHorizon(): void {
  error.value = undefined;
  editor.apply("Change the horizon", changeHorizon(props.scenario, { horizon: horizonAtElements(props.scenario)! }));
}

async function compute(): Promise<void> {
  [progress.value, error.value] = [0, undefined];
  try {
    const { signal } = cancellation;
    const options = { signal, onProgress: (share: number) => (progress.value = share) };
    const text = await service.access.compute({ scenario: textWithoutWindows(props.scenario) }, options);
    const windows = await parseDocument<AccessWindows>(text);
    const next = await inSlices(
      mergingWindows(props.scenario, windows, { replaceImported: replaceImported.value }),
      signal,
    );
    editor.apply("Compute access", next, { keepsValid: true });
    await editor.settled();
    const counts = [countOf(next.opportunities.length, "opportunities"), countOf(next.contacts.length, "contacts")];
    const summary = `The scenario now has ${counts.join(" and ")}.`;
    if (windows.notes.length > 0) return void (outcome.value = { summary, notes: windows.notes });
    feedback.toast(summary);
    emit("close");
  } catch (failure) {
    error.value = messageOf(failure);
  } finally {
    progress.value = undefined;
  }
}

onBeforeUnmount(() => cancellation.abort());
</script>

<template>
  <AppDialog title="Compute access" :width-px="540" @submit="compute" @close="emit('close')">
    <template v-if="outcome">
      <AppNotice tone="success">{{ outcome.summary }}</AppNotice>
      <AppNotice tone="warning">{{ outcome.notes.join("\n") }}</AppNotice>
    </template>
    <template v-else>
      <p>
        Finds when {{ countOf(scenario.satellites.length, "satellites") }} can image
        {{
          ordersOf(scenario).length > 0
            ? countOf(ordersOf(scenario).length, "orders")
            : countOf(scenario.requests.length, "requests")
        }}
        and reach {{ countOf(scenario.stations.length, "stations") }}, in the horizon
        {{ horizonText(scenario.horizon) }}. Windows computed earlier are replaced.
      </p>
      <label v-if="importedCount > 0" class="row">
        <input v-model="replaceImported" type="checkbox" :disabled="progress !== undefined" />
        Also replace the {{ formatCount(importedCount, "imported or typed window") }}
      </label>
      <AppNotice v-if="ageWarning && progress === undefined" tone="warning">
        {{ ageWarning }} Import newer ones, or
        <button type="button" class="link" @click="moveHorizon">move the horizon to the newest elements</button>.
      </AppNotice>
      <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
      <ProgressBar v-if="progress !== undefined" :share="progress" label="Access computed" />
    </template>
    <template #actions>
      <AppButton :variant="outcome ? 'primary' : 'default'" @click="emit('close')">{{
        outcome ? "Done" : "Cancel"
      }}</AppButton>
      <AppButton v-if="!outcome" type="submit" variant="primary" autofocus :busy="progress !== undefined"
        >Compute</AppButton
      >
    </template>
  </AppDialog>
</template>
