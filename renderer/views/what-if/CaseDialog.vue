<script setup lang="ts">
import { Plus } from "@lucide/vue";
import { computed, reactive, watch } from "vue";
import { FIELD_WORDS } from "../../../solver/what-if/words.ts";
import { DEFAULT_TIME_LIMIT_S } from "../../../solver/model/run.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { parseAngle } from "../../../solver/model/text/angles.ts";
import { MOST_STEPS, type Change, type ScaledField } from "../../../solver/model/what-if.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppField from "../../components/base/AppField.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import { useAttempt } from "../../components/base/attempt.ts";
import { service } from "../../service.ts";

const { runId, scenario } = defineProps<{ runId: number; scenario: Scenario }>();
const emit = defineEmits<{ added: []; close: [] }>();

const KINDS: Record<Change["kind"], string> = {
  "add-stations": "Add a station",
  "remove-stations": "Remove a station",
  "add-satellites": "Add a satellite",
  "remove-satellites": "Remove a satellite",
  scale: "Scale a limit",
  "lift-quotas": "Lift a quota",
};
const newStation = (number: number): Record<"id" | "lat" | "lon", string> & { minElevationDeg: number } => ({
  id: `NEW-${number}`,
  lat: "",
  lon: "",
  minElevationDeg: 5,
});
const form = reactive({
  kind: "add-stations" as Change["kind"],
  field: "widefieldS" as ScaledField,
  factor: 2 as number | "",
  stations: [newStation(1)],
  like: scenario.satellites[0]?.id,
  count: 1,
  ids: [] as string[],
  isSweep: false,
  steps: 4,
  timeLimitS: DEFAULT_TIME_LIMIT_S,
});
const { busy, error, attempt } = useAttempt();

const choices = computed((): { id: string }[] | undefined => {
  const limited = scenario.users?.filter(({ maxImages, maxMbit }) => (maxImages ?? maxMbit) !== undefined) ?? [];
  return { "remove-stations": scenario.stations, "remove-satellites": scenario.satellites, "lift-quotas": limited }[
    form.kind as string
  ];
});
const hasFactor = computed(() => form.kind === "scale" || form.kind === "lift-quotas");
const hasSteps = computed(() => form.isSweep && hasFactor.value && form.factor !== "");
watch(
  () => form.kind,
  (kind) => {
    Object.assign(form, { ids: [], factor: kind === "scale" ? 2 : "" });
    error.value = undefined;
  },
);

function changeOf(): Change {
  const { kind, field, factor, like, count, ids } = form;
  if (choices.value && ids.length === 0) throw new Error("Tick at least one.");
  if (hasFactor.value && (factor === "" ? kind === "scale" : factor <= 0))
    throw new Error("The factor must be above 0.");
  if (kind === "scale") return { kind, field, factor: Number(factor) };
  if (kind === "add-satellites") return { kind, like, count };
  if (kind === "lift-quotas") return { kind, ids, factor: factor || undefined };
  if (kind !== "add-stations") return { kind, ids };
  return {
    kind,
    stations: form.stations.map(({ lat, lon, ...own }) => ({
      ...own,
      latDeg: parseAngle(lat.trim(), "NS"),
      lonDeg: parseAngle(lon.trim(), "EW"),
    })),
  };
}

async function add(): Promise<void> {
  await service.whatIf.add({
    runId,
    change: changeOf(),
    steps: form.isSweep ? form.steps : undefined,
    timeLimitS: form.timeLimitS,
  });
  emit("added");
  emit("close");
}
</script>

<template>
  <AppDialog title="Add a case" :width-px="560" @close="emit('close')" @submit="attempt(add)">
    <AppField label="Change">
      <select v-model="form.kind">
        <option v-for="(words, kind) in KINDS" :key="kind" :value="kind">{{ words }}</option>
      </select>
    </AppField>
    <template v-if="form.kind === 'add-stations'">
      <div v-for="(station, index) in form.stations" :key="index" class="fields">
        <AppField label="Name"><input v-model="station.id" required /></AppField>
        <AppField label="Latitude"><input v-model="station.lat" required placeholder="72.01 S" /></AppField>
        <AppField label="Longitude"><input v-model="station.lon" required placeholder="2.53 E" /></AppField>
        <AppField label="Lowest elevation" unit="°"
          ><input v-model.number="station.minElevationDeg" type="number" min="0" max="90" step="any" required
        /></AppField>
      </div>
      <div class="row">
        <AppButton small variant="quiet" :icon="Plus" @click="form.stations.push(newStation(form.stations.length + 1))"
          >Another station</AppButton
        >
        <AppButton v-if="form.stations.length > 1" small variant="quiet" @click="form.stations.pop()"
          >One fewer</AppButton
        >
      </div>
    </template>
    <div v-if="form.kind === 'add-satellites'" class="fields">
      <AppField label="A copy of" hint="It flies in the widest gap of that satellite's plane.">
        <select v-model="form.like">
          <option v-for="{ id } in scenario.satellites" :key="id" :value="id">{{ id }}</option>
        </select>
      </AppField>
      <AppField label="How many"
        ><input v-model.number="form.count" type="number" min="1" :max="MOST_STEPS" required
      /></AppField>
    </div>
    <div v-if="choices" class="row wrap" role="group" aria-label="Which">
      <label v-for="{ id } in choices" :key="id" class="row"
        ><input v-model="form.ids" type="checkbox" :value="id" />{{ id }}</label
      >
      <span v-if="choices.length === 0" class="muted">The scenario has none.</span>
    </div>
    <div v-if="hasFactor" class="fields">
      <AppField v-if="form.kind === 'scale'" label="Limit, on every satellite">
        <select v-model="form.field">
          <option v-for="(words, field) in FIELD_WORDS" :key="field" :value="field">{{ words }}</option>
        </select>
      </AppField>
      <AppField label="Factor"
        ><input
          v-model.number="form.factor"
          type="number"
          step="any"
          :placeholder="form.kind === 'scale' ? '' : 'No quota at all'"
      /></AppField>
    </div>
    <label class="row"
      ><input v-model="form.isSweep" type="checkbox" />Sweep:
      {{
        hasFactor && form.factor !== "" ? "go from 1 to the factor in steps" : "one at a time, a case for each"
      }}</label
    >
    <div class="fields">
      <AppField label="Time for each case" unit="s"
        ><input v-model.number="form.timeLimitS" type="number" min="0.1" step="any" required
      /></AppField>
      <AppField v-if="hasSteps" label="Steps"
        ><input v-model.number="form.steps" type="number" min="2" :max="MOST_STEPS" required
      /></AppField>
    </div>
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :busy>Plan it</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: var(--space-3);
}
</style>
