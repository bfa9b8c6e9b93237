<script setup lang="ts">
import { LoaderCircle } from "@lucide/vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { formatDuration } from "../../../solver/model/text/format.ts";
import { MARKS, type StudyCell } from "../../../solver/operations/study/tables.ts";
import { describeSettings, durationS, runName } from "../../components/runs/run-words.ts";
import { isActive, useRuns } from "../../stores/runs.ts";

const { cell } = defineProps<{ cell: StudyCell; run?: Run }>();
const runs = useRuns();

const meanings = (): string[] => cell.marks.map((mark) => MARKS[mark].meaning);

function describe(run: Run): string {
  const took = !isActive(run) && `Took ${formatDuration(durationS(run))}`;
  return [runName(run), describeSettings(run), took, ...meanings()].filter(Boolean).join("\n");
}
</script>

<template>
  <template v-if="!run">{{ cell.text }}</template>
  <span v-else-if="run.status === 'queued'" class="small muted">Queued</span>
  <button
    v-else
    :class="['link', { tightest: cell.marks.includes('tightest') }]"
    :title="describe(run)"
    @click="runs.open(run)"
  >
    <span v-if="isActive(run)" class="row small"
      ><LoaderCircle :size="12" class="spin" aria-hidden="true" />Running</span
    >
    <template v-else>{{ cell.text }}</template>
  </button>
  <template v-if="cell.marks.length > 0">
    <span class="signs small" aria-hidden="true">{{ cell.marks.map((mark) => MARKS[mark].sign).join("") }}</span>
    <span class="visually-hidden">{{ meanings().join("; ") }}</span>
  </template>
</template>

<style scoped>
.link {
  color: inherit;
  text-decoration-color: var(--border-strong);
}
.tightest {
  color: var(--accent);
  font-weight: 650;
}
.signs {
  position: absolute;
  margin: 1px 0 0 2px;
  color: var(--text-muted);
}
</style>
