<script setup lang="ts">
import { Download } from "@lucide/vue";
import { onBeforeUnmount, ref } from "vue";
import type { ExportChoice } from "../../../electron/service/contract/exports.ts";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { EXPORT_FORMATS } from "../../../solver/files/export/formats.ts";
import { InputError, messageOf } from "../../../solver/model/errors.ts";
import { MS_PER_DAY } from "../../../solver/model/time.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import { exactTime } from "../../components/grid/cell-text.ts";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { faultInTime, timeIn } from "../../typed-time.ts";

const { run } = defineProps<{ run: Run }>();
const emit = defineEmits<{ close: [] }>();
const feedback = useFeedback();
const format = ref<ExportChoice>("zip");
const until = ref("");
const dayEnd = exactTime(Date.parse(run.horizonStart) + MS_PER_DAY);
const busy = ref(false);
const error = ref<string>();
const closing = new AbortController();
onBeforeUnmount(() => closing.abort());

async function save(): Promise<void> {
  busy.value = true;
  error.value = undefined;
  try {
    if (until.value.trim() && !timeIn(until.value)) throw new InputError(faultInTime(until.value)!);
    const saved = await service.exports.save(
      { runId: run.id, format: format.value, until: timeIn(until.value) },
      { signal: closing.signal },
    );
    if (!saved) return;
    feedback.toast(`Exported to ${saved.location}.`);
    emit("close");
  } catch (failure) {
    error.value = messageOf(failure);
  } finally {
    busy.value = false;
  }
}
</script>

<template>
  <AppDialog :title="`Export run ${run.id}`" :width-px="520" @submit="save" @close="emit('close')">
    <AppNotice v-if="run.approval === 'approved'" tone="success"
      >This plan is approved, and its export says so.</AppNotice
    >
    <AppNotice v-else tone="warning">
      {{ run.approval ? `This plan's approval was ${run.approval}` : "This plan is not approved" }}, so its export is
      marked DRAFT.
    </AppNotice>
    <fieldset>
      <legend>The whole package</legend>
      <label class="row"><input v-model="format" type="radio" name="format" value="zip" />One zip file</label>
      <label class="row"><input v-model="format" type="radio" name="format" value="folder" />A new folder</label>
      <p class="small muted">
        The plan, its scenario, every file below but the workbook, and a manifest with checksums.
        <code>sarplan check</code> verifies it.
      </p>
    </fieldset>
    <fieldset>
      <legend>A single file</legend>
      <label v-for="({ label }, name) in EXPORT_FORMATS" :key="name" class="row">
        <input v-model="format" type="radio" name="format" :value="name" />{{ label }}
      </label>
    </fieldset>
    <div class="row">
      <label class="row grow"
        >Only until (UTC) <input v-model="until" class="grow" placeholder="the end of the plan"
      /></label>
      <AppButton small @click="until = dayEnd">First 24 h</AppButton>
    </div>
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :icon="Download" :busy>Export</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
fieldset {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px var(--space-3);
}
legend {
  margin-bottom: 6px;
  padding: 0;
  font-weight: 600;
}
fieldset p {
  grid-column: 1 / -1;
}
</style>
