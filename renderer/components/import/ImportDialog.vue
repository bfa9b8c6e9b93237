<script setup lang="ts">
import { FileUp } from "@lucide/vue";
import { computed, shallowRef, useTemplateRef } from "vue";
import { applyImport, tableOfKind, type ImportOutcome } from "../../../solver/files/import/apply.ts";
import { IMPORT_KINDS, type ImportKind, type ImportOptions } from "../../../solver/files/import/types.ts";
import { messageOf } from "../../../solver/model/errors.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { meaningOf } from "../../../solver/model/versions.ts";
import AppBadge from "../base/AppBadge.vue";
import AppButton from "../base/AppButton.vue";
import AppDialog from "../base/AppDialog.vue";
import AppNotice from "../base/AppNotice.vue";
import StatePane from "../base/StatePane.vue";
import CatalogueGrid from "./CatalogueGrid.vue";
import ColumnChoices from "./ColumnChoices.vue";
import ImportFindings from "./ImportFindings.vue";
import NameChoices from "./NameChoices.vue";
import ReadingChoices from "./ReadingChoices.vue";
import SampleGrid from "./SampleGrid.vue";
import SectionChoices from "./SectionChoices.vue";
import { usePreview, type PreviewReader } from "./use-preview.ts";
import { useRemembered } from "./use-remembered.ts";
import { enteredText, KINDS, sentence } from "./words.ts";

const props = defineProps<{
  scenario: Scenario;
  kind?: ImportKind;
  file?: File;
  /** For a file that goes into a campaign. The dialog then only settles how it is read, and emits `choose`. */
  read?: PreviewReader;
  given?: ImportOptions;
}>();
const emit = defineEmits<{ apply: [next: Scenario, label: string]; choose: [options: ImportOptions]; close: [] }>();

const picker = useTemplateRef("picker");
const sample = useTemplateRef("sample");
const chosenFile = shallowRef(props.file);
const options = shallowRef<ImportOptions>({ ...props.given, kind: props.kind });
const { preview, error, busy } = usePreview(() => props.scenario, chosenFile, options, props.read);
const { isRecalled, remember } = useRemembered(preview, options);

const priorities = computed(() => {
  const { requests, orders = [] } = meaningOf(props.scenario);
  return [...new Set([1, 2, ...[...requests, ...orders].map(({ priority = 1 }) => priority)])].sort();
});
const shownKind = computed(() => options.value.kind ?? preview.value?.kind);
const replaceable = computed(() => {
  const table = preview.value && tableOfKind(preview.value.kind);
  return table && !props.read && props.scenario[table]?.length ? table : undefined;
});
const outcome = computed<Partial<ImportOutcome> & { refusal?: string }>(() => {
  if (!preview.value?.batch || error.value) return {};
  if (props.read) return { scenario: props.scenario };
  try {
    return applyImport(props.scenario, preview.value.kind, preview.value.batch, options.value.replace);
  } catch (failure) {
    return { refusal: sentence(messageOf(failure)) };
  }
});
/** A report's columns are fixed, unless it turns out to have odd ones. */
const showsColumns = computed(
  () =>
    !preview.value?.sections ||
    options.value.columns ||
    preview.value.questions.some(({ option }) => option === "columns"),
);
const summary = computed(() => outcome.value.changes?.join(", "));

function choose(change: ImportOptions): void {
  options.value = { ...options.value, ...change };
}

/** Choices belong to one file, read as one kind. */
function start(file: File | undefined, kind: ImportKind | undefined): void {
  if (!file || props.read) return;
  chosenFile.value = file;
  options.value = { kind };
}

function takePicked(): void {
  start(picker.value!.files?.[0], props.kind);
  // Otherwise picking the same file again, once it is mended, would go unnoticed.
  picker.value!.value = "";
}

function keepFilterFromSubmitting(event: KeyboardEvent): void {
  if (event.target instanceof HTMLInputElement) event.preventDefault();
}

function submit(): void {
  if (!outcome.value.scenario || busy.value) return;
  void remember();
  if (props.read) emit("choose", options.value);
  else emit("apply", outcome.value.scenario, `Import ${preview.value!.kind}`);
}
</script>

<template>
  <AppDialog
    :title="shownKind ? `Import ${shownKind}` : 'Import'"
    :width-px="chosenFile ? 1160 : 620"
    @close="emit('close')"
    @submit="submit"
    @dragover.prevent.stop
    @drop.prevent.stop="start($event.dataTransfer?.files[0], kind)"
  >
    <input ref="picker" type="file" hidden aria-label="File to import" @change="takePicked" />
    <template v-if="!chosenFile">
      <StatePane class="drop" title="Drop a file here" :icon="FileUp">
        Nothing changes until you have seen the preview.
        <template #actions>
          <AppButton variant="primary" autofocus @click="picker!.click()">Choose a file…</AppButton>
        </template>
      </StatePane>
      <dl class="facts">
        <template v-for="listed in kind ? [kind] : IMPORT_KINDS" :key="listed">
          <dt>{{ KINDS[listed].label }}</dt>
          <dd>{{ KINDS[listed].formats }}</dd>
        </template>
      </dl>
    </template>

    <template v-else>
      <div class="row">
        <strong class="truncate">{{ chosenFile.name }}</strong>
        <AppBadge v-if="preview">{{ preview.format }}</AppBadge>
        <AppButton v-if="!read" small variant="quiet" :icon="FileUp" @click="picker!.click()"
          >Choose another…</AppButton
        >
        <span class="grow" />
        <label v-if="!read" class="row">
          <span class="muted">Read as</span>
          <select :value="shownKind" @change="start(chosenFile, enteredText($event) as ImportKind)">
            <option v-for="listed in IMPORT_KINDS" :key="listed" :value="listed">{{ KINDS[listed].label }}</option>
          </select>
        </label>
      </div>
      <div class="panes" :aria-busy="busy">
        <StatePane v-if="!preview && error" class="grow" state="error" title="This file cannot be imported">{{
          error
        }}</StatePane>
        <StatePane v-else-if="!preview" class="grow" state="busy" title="Reading the file" />
        <template v-else>
          <div class="choices stack">
            <SectionChoices v-if="preview.sections" :sections="preview.sections" :scenario :options @choose="choose" />
            <NameChoices
              v-if="preview.strangers.length > 0"
              :strangers="preview.strangers"
              :scenario
              :options
              @choose="choose"
            />
            <ColumnChoices
              v-if="preview.table && preview.kind !== 'orbits' && showsColumns"
              :kind="preview.kind"
              :table="preview.table"
              :scenario
              :options
              @choose="choose"
            />
            <ReadingChoices :preview :options @choose="choose" />
          </div>
          <div class="result stack grow">
            <AppNotice v-if="error ?? outcome.refusal" tone="danger">{{ error ?? outcome.refusal }}</AppNotice>
            <AppNotice v-if="isRecalled && (options.columns ?? options.ignore ?? options.names)" tone="neutral">
              Columns and names are chosen as for the last file with these headings.
              <template #actions>
                <AppButton small @click="choose({ columns: undefined, ignore: undefined, names: undefined })"
                  >Start afresh</AppButton
                >
              </template>
            </AppNotice>
            <ImportFindings
              :preview
              :options
              :priorities
              :consequences="outcome.consequences"
              @choose="choose"
              @reveal="sample?.reveal($event)"
            />
            <div v-if="preview.table ?? preview.catalogue" class="grid grow" @keydown.enter="keepFilterFromSubmitting">
              <SampleGrid v-if="preview.table" ref="sample" :preview :table="preview.table" />
              <CatalogueGrid v-else :catalogue="preview.catalogue!" :options @choose="choose" />
            </div>
          </div>
        </template>
      </div>
    </template>

    <template v-if="chosenFile" #actions>
      <label v-if="replaceable" class="row">
        <input type="checkbox" :checked="options.replace" @change="choose({ replace: !options.replace })" />Delete the
        {{ replaceable }} that the file lacks
      </label>
      <strong class="summary grow" role="status">{{ summary }}</strong>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :busy :disabled="!outcome.scenario">{{
        read ? "Read it so" : "Import"
      }}</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.drop {
  padding: var(--space-5);
  border: 1px dashed var(--border-strong);
  border-radius: var(--radius-large);
}
.panes {
  display: flex;
  gap: var(--space-4);
  height: min(640px, 100vh - 214px);
}
.choices {
  flex: none;
  width: 350px;
  padding-right: var(--space-2);
  overflow-y: auto;
}
.choices :deep(h3) {
  margin-bottom: var(--space-1);
}
.choices :deep(.choice-rows) {
  display: grid;
  grid-template-columns: 104px minmax(0, 1fr) minmax(0, 1fr);
  gap: var(--space-1);
  align-items: center;
}
.choices :deep(.choice-rows > span) {
  grid-column: 1;
  color: var(--text-muted);
}
.choices :deep(.choice-rows > .wide) {
  grid-column: span 2;
}
.result {
  gap: var(--space-2);
  overflow-y: auto;
}
.grid {
  min-height: 160px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  overflow: hidden;
}
.summary {
  text-align: right;
}
</style>
