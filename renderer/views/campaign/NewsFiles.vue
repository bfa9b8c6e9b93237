<script setup lang="ts">
import { FileUp, X } from "@lucide/vue";
import { ref, shallowRef, watch } from "vue";
import type { NewsFile } from "../../../solver/files/campaign-news.ts";
import type { ImportOptions } from "../../../solver/files/import/types.ts";
import type { CampaignFileKind } from "../../../solver/model/campaign.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { describeCounts } from "../../../solver/model/text/format.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import ImportDialog from "../../components/import/ImportDialog.vue";
import type { PreviewReader } from "../../components/import/use-preview.ts";
import { enteredText } from "../../components/import/words.ts";
import { pickFiles, readPickedFile } from "../../pick-files.ts";
import { service } from "../../service.ts";
import { useAnswer } from "../../stores/campaign.ts";
import { useFeedback } from "../../stores/feedback.ts";

/** The files that go into a campaign, each with what it would do. */
const { scenarioId, at } = defineProps<{ scenarioId: number; at?: string; context: Scenario }>();
const files = defineModel<NewsFile[]>({ required: true });

const KIND_WORDS: Record<CampaignFileKind, string> = {
  orders: "Orders",
  orbits: "Orbits",
  flown: "Flown report",
  outages: "Outages",
  charges: "Battery charges",
};

const feedback = useFeedback();
/** Stands for the files in the question, which is compared as JSON. */
const edition = ref(0);
watch(files, () => edition.value++, { flush: "sync" });
const { answer: outcomes, error } = useAnswer(
  () => (files.value.length > 0 ? { edition: edition.value, at } : undefined),
  (_, options) => service.campaigns.previewNews({ scenarioId, news: { at, files: files.value } }, options),
);
const reviewed = shallowRef<{ index: number; file: File; kind: "orders" | "orbits" }>();

async function add(picked: File[]): Promise<void> {
  const added = (await feedback.attempt(() => Promise.all(picked.map(readPickedFile)))) ?? [];
  // A file that is picked again has been mended.
  const others = files.value.filter(({ file }) => !added.some(({ name }) => name === file.name));
  files.value = [...others, ...added.map((file) => ({ file }))];
}

const change = (index: number, fields: Partial<NewsFile>): void =>
  void (files.value = files.value.with(index, { ...files.value[index], ...fields }));

function review(index: number): void {
  const { name, bytes } = files.value[index].file;
  reviewed.value = {
    index,
    file: new File([bytes], name),
    kind: outcomes.value![index].kind as "orders" | "orbits",
  };
}

function choose(options: ImportOptions): void {
  change(reviewed.value!.index, { options });
  reviewed.value = undefined;
}

const read: PreviewReader = (file, options, signal) =>
  service.campaigns.previewFile({ scenarioId, at, file, options }, { signal });

defineExpose({ add });
</script>

<template>
  <div class="files stack">
    <div class="row">
      <span class="small muted grow"
        >Orders or the whole book, orbits, a flown report, outages. A file may come twice.</span
      >
      <AppButton small :icon="FileUp" @click="pickFiles({ multiple: true }, add)">Add files…</AppButton>
    </div>
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <div v-for="({ file, kind }, index) in files" :key="file.name" class="file" role="group" :aria-label="file.name">
      <div class="row">
        <strong class="truncate name">{{ file.name }}</strong>
        <select
          :value="kind ?? outcomes?.[index]?.kind"
          aria-label="Read as"
          @change="change(index, { kind: enteredText($event) as CampaignFileKind, options: undefined })"
        >
          <option v-for="(words, own) in KIND_WORDS" :key="own" :value="own">{{ words }}</option>
        </select>
        <span class="grow" role="status">{{
          outcomes?.[index] ? describeCounts(outcomes[index].counts) : error ? "" : "Reading…"
        }}</span>
        <AppButton
          v-if="['orders', 'orbits'].includes(outcomes?.[index]?.kind ?? '')"
          small
          :variant="outcomes![index].needsChoice ? 'primary' : 'quiet'"
          @click="review(index)"
          >Review…</AppButton
        >
        <AppButton
          small
          variant="quiet"
          :icon="X"
          :label="`Remove ${file.name}`"
          @click="files = files.toSpliced(index, 1)"
        />
      </div>
      <AppNotice v-if="outcomes?.[index]?.refusal" tone="danger">{{ outcomes[index].refusal }}</AppNotice>
      <p v-for="note in outcomes?.[index]?.notes" :key="note" class="small muted">{{ note }}</p>
    </div>
    <Teleport to="body">
      <ImportDialog
        v-if="reviewed"
        :scenario="context"
        :kind="reviewed.kind"
        :file="reviewed.file"
        :given="files[reviewed.index].options"
        :read
        @choose="choose"
        @close="reviewed = undefined"
      />
    </Teleport>
  </div>
</template>

<style scoped>
.files {
  gap: var(--space-1);
  padding: var(--space-2);
  overflow-y: auto;
}

.file {
  padding-top: var(--space-1);
  border-top: 1px solid var(--border);
}

.name {
  width: 150px;
}
</style>
