<script setup lang="ts">
import { CircleStop, LoaderCircle } from "@lucide/vue";
import { computed } from "vue";
import { formatNumber } from "../../solver/model/text/format.ts";
import AppButton from "../components/base/AppButton.vue";
import { pinCount, runName } from "../components/runs/run-words.ts";
import { useRuns } from "../stores/runs.ts";
import { commandHint } from "./commands.ts";

const runs = useRuns();
const current = computed(() => runs.queue.at(0));
const progress = computed(() => current.value && runs.progress.get(current.value.id));
</script>

<template>
  <div class="row">
    <template v-if="current">
      <LoaderCircle :size="13" class="spin" aria-hidden="true" />
      <button type="button" class="link truncate" @click="runs.watch(current)">
        {{ runName(current) }} · {{ current.scenarioName }}
      </button>
      <span v-if="progress?.value !== undefined">value {{ formatNumber(progress.value) }}</span>
      <span v-if="progress?.upperBound !== undefined"
        >{{ pinCount(current) > 0 ? "bound under pins" : "bound" }} {{ formatNumber(progress.upperBound) }}</span
      >
      <span v-if="runs.queue.length > 1">· {{ runs.queue.length - 1 }} waiting</span>
      <AppButton small variant="quiet" :icon="CircleStop" :label="commandHint('run.stop')" @click="runs.stop()" />
    </template>
    <span v-else>No run under way</span>
  </div>
</template>
