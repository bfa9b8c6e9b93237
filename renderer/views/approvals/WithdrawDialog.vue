<script setup lang="ts">
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import SignatureDialog from "./SignatureDialog.vue";

const { runId } = defineProps<{ runId: number }>();
const feedback = useFeedback();

async function sign(signature: { person: string; note: string }): Promise<void> {
  await service.approvals.withdraw({ runId, ...signature });
  feedback.toast(`The approval of run ${runId} is withdrawn.`);
}
</script>

<template>
  <SignatureDialog :title="`Withdraw the approval of run ${runId}`" confirm-label="Withdraw" withdrawal :sign>
    <p>
      The scenario will have no approved plan, and new exports of this one will be marked DRAFT. Files that were already
      exported still say APPROVED, so tell whoever has them.
    </p>
  </SignatureDialog>
</template>
