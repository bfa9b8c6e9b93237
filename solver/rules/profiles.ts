import { sumBy } from "../model/collections.ts";
import { secondsToMs, toIso, type Span } from "../model/time.ts";
import { lengthMs, workloadMs, type Activities, type Take } from "./activities.ts";
import type { Report, Rule } from "./violation.ts";

export const startsIn = (take: Take, span: Span): boolean => span.startMs <= take.startMs && take.startMs < span.endMs;

/** The acquisitions that the nominal limits apply to. */
export function nominalTakes({ takes, windows }: Activities): Take[] {
  return takes.filter((take) => !windows.some((window) => startsIn(take, window)));
}

/** The nominal and peak rules. */
export function checkProfiles(activities: Activities, horizon: Span, report: Report): void {
  const { satellite, takes, windows } = activities;
  const { profile } = satellite;
  const orbitMs = secondsToMs(satellite.orbitPeriodS);
  const workloadOf = (take: Take): number => workloadMs(satellite, take);
  const fail = (rule: Rule, atMs: number, what: string, involved: Take[] = []): void =>
    report({
      rule,
      message: `${satellite.id}: ${what}`,
      requests: involved.map((take) => take.request.id),
      satellite: satellite.id,
      atMs,
    });

  // The fullest window always starts with an acquisition, so no other start needs a look.
  const checkEveryOrbit = (
    rule: Rule,
    rows: Take[],
    amountOf: (take: Take) => number,
    limit: number,
    what: string,
  ): void => {
    let end = 0;
    let total = 0;
    rows.forEach((first, index) => {
      while (end < rows.length && rows[end].startMs < first.startMs + orbitMs) total += amountOf(rows[end++]);
      if (total > limit)
        fail(rule, first.startMs, `too ${what} in the orbit from ${toIso(first.startMs)}`, rows.slice(index, end));
      total -= amountOf(first);
    });
  };
  const nominal = nominalTakes(activities);
  const widefield = nominal.filter((take) => !take.spotlight);
  const spotlight = nominal.filter((take) => take.spotlight);
  checkEveryOrbit("nominal", widefield, lengthMs, secondsToMs(profile.widefieldS), "much widefield time");
  checkEveryOrbit("nominal", spotlight, () => 1, profile.spotlightCount, "many spotlight images");
  if (profile.peak) checkEveryOrbit("peak", takes, workloadOf, secondsToMs(profile.peak.workloadS), "much workload");

  const lastStartMs = { peak: -Infinity, triplet: -Infinity };
  let busyUntilMs = -Infinity;
  for (const window of windows) {
    const { kind, startMs } = window;
    const failWindow = (what: string, involved?: Take[]): void =>
      fail("peak", startMs, `the ${kind} window at ${toIso(startMs)} ${what}`, involved);
    const limits = profile[kind];
    if (!limits) {
      failWindow(`needs a ${kind} profile`);
      continue;
    }
    if (startMs < horizon.startMs || startMs >= horizon.endMs) failWindow("starts outside the horizon");
    if (startMs < busyUntilMs) failWindow("overlaps another window");
    if (startMs - lastStartMs[kind] < secondsToMs(limits.spacingS)) failWindow("is too soon after the last one");
    const inside = takes.filter((take) => startsIn(take, window));
    if (sumBy(inside, workloadOf) > secondsToMs(limits.workloadS)) failWindow("holds too much workload", inside);
    lastStartMs[kind] = startMs;
    busyUntilMs = Math.max(busyUntilMs, window.endMs);
  }
}
