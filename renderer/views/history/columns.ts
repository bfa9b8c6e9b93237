import type { Run } from "../../../electron/service/contract/runs.ts";
import { formatDuration, formatNumber } from "../../../solver/model/text/format.ts";
import { decidingGap } from "../../../solver/operations/analysis/quality.ts";
import type { Column } from "../../components/grid/column.ts";
import { describeSettings, durationS, gapOfRun, methodName } from "../../components/runs/run-words.ts";
import { usePreferences } from "../../stores/preferences.ts";

/** What became of a run: its place in the approvals log, or else how it ended. */
export const standingOf = (run: Run): string => run.approval ?? run.status;

const figure = (value: Column<Run>["value"], format: (figure?: number) => string = formatNumber) =>
  ({ kind: "number", value, text: (run: Run) => format(value(run) as number | undefined) }) as const;

export const HISTORY_COLUMNS: Column<Run>[] = [
  { key: "run", label: "Run", widthPx: 48, value: (run) => run.id, text: (run) => String(run.id) },
  { key: "scenario", label: "Scenario", widthPx: 104, stretches: true, value: (run) => run.scenarioName },
  {
    key: "revision",
    label: "Revision",
    widthPx: 84,
    value: (run) => run.revisionNumber,
    text: (run) => `${run.revisionNumber}${run.stale ? " stale" : ""}`,
  },
  { key: "status", label: "Status", widthPx: 112, value: standingOf },
  { key: "method", label: "Method", widthPx: 128, value: methodName },
  { key: "settings", label: "Settings", widthPx: 92, stretches: true, value: describeSettings },
  {
    key: "seed",
    label: "Seed",
    kind: "number",
    widthPx: 54,
    value: (run) => (run.kind === "solve" ? run.settings.seed : undefined),
  },
  { key: "value", label: "Value", widthPx: 72, ...figure((run) => run.outcome.value) },
  { key: "bound", label: "Bound", widthPx: 84, ...figure((run) => run.outcome.upperBound) },
  {
    key: "gap",
    label: "Gap",
    help: "To the run's own bound, free of pins. P2 means at priority 2, with all above it optimal",
    widthPx: 96,
    kind: "number",
    value: (run) => decidingGap(run.outcome)?.share,
    text: gapOfRun,
  },
  { key: "duration", label: "Duration", widthPx: 84, ...figure(durationS, formatDuration) },
  {
    key: "queued",
    label: "Queued",
    unit: "UTC",
    widthPx: 142,
    value: (run) => run.queuedAt,
    text: (run) => usePreferences().formatTime(run.queuedAt, "minute"),
  },
  { key: "note", label: "Note", widthPx: 96, stretches: true, value: (run) => run.note },
];
