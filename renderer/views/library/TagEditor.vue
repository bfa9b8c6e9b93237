<script setup lang="ts">
import { X } from "@lucide/vue";
import { computed, ref, useId } from "vue";
import type { ScenarioEntry } from "../../../electron/service/contract/library.ts";
import AppBadge from "../../components/base/AppBadge.vue";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useLibrary } from "../../stores/library.ts";

const props = defineProps<{ entry: ScenarioEntry }>();
const library = useLibrary();
const feedback = useFeedback();
const listId = useId();
const typed = ref("");
const tagsInUse = computed(() => new Set(library.scenarios.flatMap(({ tags }) => tags).sort()));

function setTags(tags: string[]): void {
  void feedback.attempt(() => service.library.setTags({ scenarioId: props.entry.id, tags }));
}

function addTyped(): void {
  const added = typed.value.split(",").flatMap((tag) => tag.trim() || []);
  if (added.length > 0) setTags([...props.entry.tags, ...added]);
  typed.value = "";
}
</script>

<template>
  <div class="row wrap tags">
    <AppBadge v-for="tag in entry.tags" :key="tag" tone="info">
      {{ tag }}
      <button
        type="button"
        :aria-label="`Remove the tag ${tag}`"
        @click="setTags(entry.tags.filter((kept) => kept !== tag))"
      >
        <X :size="12" aria-hidden="true" />
      </button>
    </AppBadge>
    <input
      v-model="typed"
      placeholder="Add a tag"
      aria-label="Add a tag"
      maxlength="60"
      :list="listId"
      @keydown.enter="addTyped"
      @blur="addTyped"
    />
    <datalist :id="listId"><option v-for="tag in tagsInUse" :key="tag" :value="tag" /></datalist>
  </div>
</template>

<style scoped>
.tags {
  gap: var(--space-1);
}
input {
  flex: 1 0 110px;
  width: 0;
}
button {
  display: flex;
  padding: 0;
  border: 0;
  background: none;
  cursor: pointer;
}
</style>
