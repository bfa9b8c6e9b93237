import { formatDuration } from "../../../solver/model/text/format.ts";
import type { Interval } from "../../../solver/model/scenario.ts";
import { spanOf } from "../../../solver/model/time.ts";
import { usePreferences } from "../../stores/preferences.ts";

/** Such as `2026-02-01 00:00 UTC + 1 d`. */
export function horizonText(horizon: Interval): string {
  const { startMs, endMs } = spanOf(horizon);
  return `${usePreferences().formatTime(startMs, "minute")} UTC + ${formatDuration((endMs - startMs) / 1000)}`;
}
