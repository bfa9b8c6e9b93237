<script setup lang="ts">
import { computed, reactive } from "vue";
import { cellReader, withTexts } from "../../../solver/editing/cell-text.ts";
import type { Field } from "../../../solver/editing/fields.ts";
import { messageOf } from "../../../solver/model/errors.ts";
import type { Order } from "../../../solver/model/order.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import AppField from "../../components/base/AppField.vue";
import { exactTime } from "../../components/grid/cell-text.ts";
import { MAIN_FIELDS, OTHER_FIELDS } from "./order-fields.ts";

/** The terms of one order. */
const { context, keepsId } = defineProps<{ context: Scenario; keepsId?: boolean }>();
const order = defineModel<Order>({ required: true });

const faults = reactive<Record<string, string | undefined>>({});
const main = computed(() =>
  MAIN_FIELDS.filter(({ key }) => !(keepsId && key === "id") && !(order.value.area && key.startsWith("target."))),
);

function textOf(field: Field): string {
  const value = cellReader(field)(order.value);
  return value === undefined ? "" : field.kind === "time" ? exactTime(Date.parse(value as string)) : String(value);
}

/** A text that does not read keeps the form from being sent. */
function take(field: Field, { target }: Event): void {
  const input = target as HTMLInputElement;
  try {
    order.value = withTexts(order.value, [field], { [field.key]: input.value });
    faults[field.key] = undefined;
  } catch (error) {
    faults[field.key] = messageOf(error);
  }
  input.setCustomValidity(faults[field.key] ?? "");
}
</script>

<template>
  <component :is="fields === main ? 'div' : 'details'" v-for="(fields, part) in [main, OTHER_FIELDS]" :key="part">
    <summary v-if="part > 0" class="muted">Viewing limits, series and delivery</summary>
    <div class="fields">
      <AppField
        v-for="field in fields"
        :key="field.key"
        :label="field.label"
        :unit="field.unit"
        :error="faults[field.key]"
      >
        <select v-if="field.key === 'mode'" :value="order.mode" @change="take(field, $event)">
          <option v-for="{ id } in context.modes" :key="id">{{ id }}</option>
        </select>
        <input
          v-else
          v-bind="faults[field.key] ? {} : { value: textOf(field) }"
          :placeholder="field.whenEmpty"
          :title="field.help"
          @change="take(field, $event)"
        />
      </AppField>
    </div>
  </component>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  gap: var(--space-2) var(--space-3);
}
</style>
