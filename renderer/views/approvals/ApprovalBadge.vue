<script setup lang="ts">
import { BadgeCheck, PencilLine, Replace, Undo2 } from "@lucide/vue";
import { computed } from "vue";
import type { ApprovalAction } from "../../../electron/service/contract/approvals.ts";
import AppBadge from "../../components/base/AppBadge.vue";

/** With no action, the plan was never approved. */
const { action } = defineProps<{ action: ApprovalAction | null }>();

const LOOKS = {
  draft: { label: "Draft", tone: "neutral", icon: PencilLine },
  approved: { label: "Approved", tone: "success", icon: BadgeCheck },
  superseded: { label: "Superseded", tone: "neutral", icon: Replace },
  withdrawn: { label: "Withdrawn", tone: "warning", icon: Undo2 },
} as const;
const look = computed(() => LOOKS[action ?? "draft"]);
</script>

<template>
  <AppBadge :tone="look.tone" :icon="look.icon">{{ look.label }}</AppBadge>
</template>
