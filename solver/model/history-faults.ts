import { groupBy, indexById } from "./collections.ts";
import type { Fault } from "./errors.ts";
import { quoted } from "./faults.ts";
import { HISTORY_REFERENCES, type History } from "./history.ts";
import type { Scenario } from "./scenario.ts";

type Fail = (path: Fault["path"], cause: string) => void;

/**
 * Reports a history that names what the scenario lacks, or that contradicts itself. One that only exceeds a limit is no
 * fault: a lost image can overfill the memory, and a limit can be lowered after the event.
 */
export function checkHistory(scenario: Scenario, history: History, report: Fail): void {
  const fail: Fail = (path, cause) => report(["history", ...path], cause);
  const rowsOf = (list: keyof History): Record<string, string>[] => (history[list] ?? []) as never;
  const startMs = Date.parse(scenario.horizon.start);
  for (const { list, field, to } of HISTORY_REFERENCES) {
    const known = indexById<{ id: string }>(scenario[to]);
    rowsOf(list).forEach((row, index) => {
      if (!known.has(row[field])) fail([list, index, field], `${quoted(row[field])} is not one of the ${to}`);
    });
  }
  for (const [list, field] of [
    ["onBoard", "request"],
    ["stationUse", "station"],
    ["quotaUsed", "user"],
    ["variants", "order"],
  ] as const) {
    const seen = new Set<string>();
    rowsOf(list).forEach((row, index) => {
      if (seen.has(row[field])) fail([list, index, field], `${quoted(row[field])} is listed twice`);
      seen.add(row[field]);
    });
  }
  for (const [list, field, graceMs] of [
    ["acquisitions", "start", 0],
    ["peakWindows", "start", 0],
    ["stationUse", "end", 1],
  ] as const) {
    rowsOf(list).forEach((row, index) => {
      if (Date.parse(row[field]) >= startMs + graceMs) fail([list, index, field], "must lie before the horizon starts");
    });
  }

  const { acquisitions = [], onBoard = [] } = history;
  for (const own of groupBy(acquisitions.keys(), (index) => acquisitions[index].satellite).values()) {
    let busyUntilMs = -Infinity;
    for (const index of own.sort((a, b) => Date.parse(acquisitions[a].start) - Date.parse(acquisitions[b].start))) {
      const [fromMs, untilMs] = [acquisitions[index].start, acquisitions[index].end].map(Date.parse);
      if (untilMs <= fromMs) fail(["acquisitions", index, "end"], "must be after the start");
      if (fromMs < busyUntilMs)
        fail(["acquisitions", index, "start"], "overlaps the satellite's acquisition before it");
      busyUntilMs = untilMs;
    }
  }
  const requests = indexById(scenario.requests);
  const underWay = new Set(
    acquisitions
      .filter(({ end }) => Date.parse(end) > startMs)
      .map(({ satellite, end }) => `${satellite} ${Date.parse(end)}`),
  );
  onBoard.forEach(({ request, satellite, leftMbit, acquired }, index) => {
    const { sizeMbit = Infinity } = requests.get(request) ?? {};
    if (leftMbit > sizeMbit)
      fail(["onBoard", index, "leftMbit"], `is more than the whole image, which has ${sizeMbit} Mbit`);
    if (Date.parse(acquired) > startMs && !underWay.delete(`${satellite} ${Date.parse(acquired)}`))
      fail(
        ["onBoard", index, "acquired"],
        "is after the horizon starts, and no acquisition of the satellite ends then",
      );
  });
}
