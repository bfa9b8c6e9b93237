import { defineStore } from "pinia";
import { ref, shallowRef } from "vue";
import type { LogEntry } from "../../electron/service/contract/approvals.ts";
import { messageOf } from "../../solver/model/errors.ts";
import { onServiceEvent, service } from "../service.ts";

/** The approvals log, newest first, kept current by the service's events. */
export const useApprovals = defineStore("approvals", () => {
  const log = shallowRef<LogEntry[]>();
  const error = ref<string>();

  async function refresh(): Promise<void> {
    try {
      log.value = await service.approvals.list();
      error.value = undefined;
    } catch (failure) {
      error.value = messageOf(failure);
    }
  }

  const inForceFor = (scenarioId: number): LogEntry | undefined =>
    log.value?.find((entry) => entry.inForce && entry.scenarioId === scenarioId);

  onServiceEvent("runs.changed", (run) => run.approval && void refresh());
  onServiceEvent("library.changed", refresh);
  onServiceEvent("library.replaced", refresh);
  void refresh();

  return { log, error, refresh, inForceFor };
});
