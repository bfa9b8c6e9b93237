<script setup lang="ts" generic="Panel extends string">
import { ChevronsDownUp, ChevronsUpDown } from "@lucide/vue";
import AppButton from "../../components/base/AppButton.vue";

defineProps<{ panel: Panel; name: string }>();
const expanded = defineModel<Panel>();
</script>

<template>
  <AppButton
    small
    variant="quiet"
    :icon="expanded ? ChevronsDownUp : ChevronsUpDown"
    :label="expanded ? 'Show the other panels' : `Give ${name} the full height`"
    @click="expanded = expanded ? undefined : panel"
  />
</template>
