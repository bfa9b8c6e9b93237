<script setup lang="ts">
import type { StudyTable } from "../../../solver/operations/study/tables.ts";
import AppPanel from "../../components/base/AppPanel.vue";
import { useStudy } from "../../stores/study.ts";
import StudyFigure from "./StudyFigure.vue";

defineProps<{ table: StudyTable }>();
const study = useStudy();
</script>

<template>
  <AppPanel :title="table.title" flush>
    <table class="table">
      <thead>
        <tr>
          <th scope="col">Scenario</th>
          <th
            v-for="{ key, heading } in table.columns"
            :key
            scope="col"
            :class="['number', { marked: table.marks.length > 0 }]"
          >
            {{ heading }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in study.rows" :key="row.scenario.id">
          <th scope="row" class="name truncate" :title="row.scenario.name">{{ row.scenario.name }}</th>
          <td
            v-for="(cell, column) in table.cellsOf(row.study)"
            :key="column"
            :class="['number', { marked: table.marks.length > 0 }]"
          >
            <StudyFigure :cell :run="cell.step && row.runs.get(cell.step)" />
          </td>
        </tr>
      </tbody>
    </table>
    <p class="note small muted">{{ table.note }}</p>
  </AppPanel>
</template>

<style scoped>
.table th:first-child {
  padding-left: var(--space-3);
}
.name {
  width: 22%;
  max-width: 0;
}
/* Room for the marks, which hang beside the figures so that the digits line up. */
.table .marked {
  position: relative;
  padding-right: 26px;
  padding-left: 0;
}
.note {
  padding: var(--space-2) var(--space-3);
}
</style>
