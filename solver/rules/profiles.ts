import { sumBy } from "../model/collections.ts";
import { secondsToMs, toIso, type Span } from "../model/time.ts";
import { lengthMs, withPast, workloadMs, type Activities } from "./activities.ts";
import type { Take } from "./take.ts";
import type { Report, Rule } from "./violation.ts";

export const startsIn = (take: Take, span: Span): boolean => span.startMs <= take.startMs && take.startMs < span.endMs;

/** The acquisitions that the nominal limits apply to. */
export function nominalTakes({ takes, windows }: Pick<Activities, "takes" | "windows">): Take[] {
  return takes.filter((take) => !windows.some((window) => startsIn(take, window)));
}

/** The nominal, peak and imaging rules. The past counts towards them, but breaks none on its own. */
export function checkProfiles(activities: Activities, horizon: Span, report: Report): void {
  const { satellite, takes, windows } = withPast(activities);
  const past = new Set<Span>([...activities.pastTakes, ...activities.pastWindows]);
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
      if (total > limit && !past.has(rows[end - 1]))
        fail(rule, first.startMs, `too ${what} in the orbit from ${toIso(first.startMs)}`, rows.slice(index, end));
      total -= amountOf(first);
    });
  };
  const nominal = nominalTakes({ takes, windows });
  const widefield = nominal.filter((take) => !take.spotlight);
  const spotlight = nominal.filter((take) => take.spotlight);
  checkEveryOrbit("nominal", widefield, lengthMs, secondsToMs(profile.widefieldS), "much widefield time");
  checkEveryOrbit("nominal", spotlight, () => 1, profile.spotlightCount, "many spotlight images");
  if (profile.peak) checkEveryOrbit("peak", takes, workloadOf, secondsToMs(profile.peak.workloadS), "much workload");

  if (profile.imagingS !== undefined)
    checkEveryOrbit("imaging", takes, lengthMs, secondsToMs(profile.imagingS), "much imaging time");

  const lastStartMs = { peak: -Infinity, triplet: -Infinity };
  let busyUntilMs = -Infinity;
  for (const window of windows) {
    const { kind, startMs } = window;
    const failWindow = (what: string, involved?: Take[]): void =>
      fail("peak", startMs, `the ${kind} window at ${toIso(startMs)} ${what}`, involved);
    const limits = profile[kind];
    if (!past.has(window)) {
      if (!limits) {
        failWindow(`needs a ${kind} profile`);
        continue;
      }
      if (startMs < horizon.startMs || startMs >= horizon.endMs) failWindow("starts outside the horizon");
      if (startMs < busyUntilMs) failWindow("overlaps another window");
      if (startMs - lastStartMs[kind] < secondsToMs(limits.spacingS)) failWindow("is too soon after the last one");
    }
    const inside = takes.filter((take) => startsIn(take, window));
    const isOver = !limits || sumBy(inside, workloadOf) > secondsToMs(limits.workloadS);
    if (isOver && inside.some((take) => !past.has(take))) failWindow("holds too much workload", inside);
    lastStartMs[kind] = startMs;
    busyUntilMs = Math.max(busyUntilMs, window.endMs);
  }
}
