import { defineStore } from "pinia";
import { shallowRef } from "vue";
import type { LogEntry } from "../../electron/service/contract/approvals.ts";
import { onServiceEvent, service } from "../service.ts";
import { useRefreshing } from "./refreshing.ts";

/** The approvals log, newest first, kept current by the service's events. */
export const useApprovals = defineStore("approvals", () => {
  const log = shallowRef<LogEntry[]>();
  const { error, refresh } = useRefreshing(async () => (log.value = await service.approvals.list()));

  const inForceFor = (scenarioId: number): LogEntry | undefined =>
    log.value?.find((entry) => entry.inForce && entry.scenarioId === scenarioId);

  onServiceEvent("runs.changed", (run) => run.approval && void refresh());
  onServiceEvent("library.changed", refresh);

  return { log, error, refresh, inForceFor };
});
