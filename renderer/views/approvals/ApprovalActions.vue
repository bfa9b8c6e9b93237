<script setup lang="ts">
import { BadgeCheck, Download, Undo2 } from "@lucide/vue";
import { computed, ref } from "vue";
import AppButton from "../../components/base/AppButton.vue";
import { commandHint, useCommand } from "../../shell/commands.ts";
import { useApprovals } from "../../stores/approvals.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { usePins } from "../../stores/pins.ts";
import { usePlan } from "../../stores/plan.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { isActive } from "../../stores/runs.ts";
import ApprovalBadge from "./ApprovalBadge.vue";
import ApproveDialog from "./ApproveDialog.vue";
import ExportDialog from "./ExportDialog.vue";
import WithdrawDialog from "./WithdrawDialog.vue";

const STILL_RUNNING = "The run has not ended yet.";

const feedback = useFeedback();
const plan = usePlan();
const pins = usePins();
const approvals = useApprovals();
const { formatTime } = usePreferences();
const dialog = ref<"approve" | "withdraw" | "export">();

const approved = computed(() => plan.run?.approval === "approved");
const signed = computed(() => {
  const entry = approvals.log?.find(({ runId }) => runId === plan.run?.id);
  return entry ? `${entry.person}, ${formatTime(entry.at)} UTC` : "This plan is not approved.";
});
/** The next step stands out: a re-plan while pins wait, then the approval, then the export. */
const variantOf = (isNext: boolean): "primary" | "default" => (isNext && !pins.changed ? "primary" : "default");

function openIfPlanned(name: "approve" | "export"): void {
  if (!plan.run?.hasPlan) feedback.toast(`There is no plan to ${name}.`, "neutral");
  else if (name === "approve" && approved.value) feedback.toast("This plan is already approved.", "neutral");
  else if (name === "approve" && isActive(plan.run)) feedback.toast(STILL_RUNNING, "neutral");
  else dialog.value = name;
}

useCommand("plan.approve", () => openIfPlanned("approve"));
useCommand("plan.export", () => openIfPlanned("export"));
</script>

<template>
  <div v-if="plan.run && plan.loaded" class="approval-actions row" role="group" aria-label="Approval">
    <ApprovalBadge :action="plan.run.approval" :title="signed" />
    <AppButton
      :variant="variantOf(!approved)"
      :icon="approved ? Undo2 : BadgeCheck"
      :disabled="isActive(plan.run)"
      :title="isActive(plan.run) ? STILL_RUNNING : approved ? undefined : commandHint('plan.approve')"
      @click="dialog = approved ? 'withdraw' : 'approve'"
    >
      {{ approved ? "Withdraw…" : "Approve…" }}
    </AppButton>
    <AppButton
      :variant="variantOf(approved)"
      :icon="Download"
      :title="commandHint('plan.export')"
      @click="dialog = 'export'"
      >Export…</AppButton
    >
    <ApproveDialog v-if="dialog === 'approve'" :run="plan.run" :loaded="plan.loaded" @close="dialog = undefined" />
    <WithdrawDialog v-else-if="dialog === 'withdraw'" :run-id="plan.run.id" @close="dialog = undefined" />
    <ExportDialog v-else-if="dialog === 'export'" :run="plan.run" @close="dialog = undefined" />
  </div>
</template>

<style scoped>
.approval-actions {
  flex: none;
  padding-left: var(--space-3);
  border-left: 1px solid var(--border);
}
</style>
