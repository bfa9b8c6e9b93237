import { firstAtLeast } from "../../model/collections.ts";
import { secondsToMs, type Span } from "../../model/time.ts";
import { lengthMs, withPast, workloadMs, type Activities } from "../../rules/activities.ts";
import { nominalTakes, startsIn } from "../../rules/profiles.ts";
import type { Take } from "../../rules/take.ts";
import type { Probe } from "./instrument.ts";
import type { FullWindow } from "./types.ts";

/** Sums an amount over the acquisitions that start in any span. */
class Tally {
  private readonly startsMs: number[];
  private readonly before = [0];
  private readonly orbitTotals: number[];
  private readonly orbitMs: number;
  readonly amountOf: (take: Take) => number;

  constructor(takes: Take[], amountOf: (take: Take) => number, orbitMs: number) {
    this.amountOf = amountOf;
    this.orbitMs = orbitMs;
    this.startsMs = takes.map((take) => take.startMs);
    takes.forEach((take, index) => this.before.push(this.before[index] + amountOf(take)));
    this.orbitTotals = this.startsMs.map((startMs) => this.within(this.orbitFrom(startMs)).total);
  }

  /** The span with the candidate added, where that passes the limit. */
  excessIn(during: Span, candidate: Take, limit: number): FullWindow | undefined {
    const { total: without, acquisitions } = this.within(during);
    const total = without + this.amountOf(candidate);
    return total > limit ? { total, limit, during, acquisitions } : undefined;
  }

  /** Of the one-orbit windows that hold the candidate. The fullest starts with it or with an acquisition. */
  fullestOrbit({ startMs }: Take): Span {
    let fullestStartMs = startMs;
    let most = this.within(this.orbitFrom(startMs)).total;
    const earliest = firstAtLeast(this.startsMs, startMs - this.orbitMs + 1);
    for (let index = firstAtLeast(this.startsMs, startMs) - 1; index >= earliest; index--) {
      if (this.orbitTotals[index] <= most) continue;
      most = this.orbitTotals[index];
      fullestStartMs = this.startsMs[index];
    }
    return this.orbitFrom(fullestStartMs);
  }

  private orbitFrom(startMs: number): Span {
    return { startMs, endMs: startMs + this.orbitMs };
  }

  private within({ startMs, endMs }: Span): { total: number; acquisitions: number } {
    const from = firstAtLeast(this.startsMs, startMs);
    const to = firstAtLeast(this.startsMs, endMs, from);
    return { total: this.before[to] - this.before[from], acquisitions: to - from };
  }
}

const inSeconds = (full: FullWindow): FullWindow => ({ ...full, total: full.total / 1000, limit: full.limit / 1000 });

export function nominalProbe(planned: Activities): Probe {
  const activities = withPast(planned);
  const { orbitPeriodS, profile } = activities.satellite;
  const nominal = nominalTakes(activities);
  const tallyOf = (spotlight: boolean, amountOf: (take: Take) => number): Tally =>
    new Tally(
      nominal.filter((take) => take.spotlight === spotlight),
      amountOf,
      secondsToMs(orbitPeriodS),
    );
  const widefield = tallyOf(false, lengthMs);
  const spotlight = tallyOf(true, () => 1);

  return (candidate) => {
    if (activities.windows.some((window) => startsIn(candidate, window))) return undefined;
    const tally = candidate.spotlight ? spotlight : widefield;
    const limit = candidate.spotlight ? profile.spotlightCount : secondsToMs(profile.widefieldS);
    const full = tally.excessIn(tally.fullestOrbit(candidate), candidate, limit);
    if (!full) return undefined;
    const inherent = !profile.peak && tally.amountOf(candidate) > limit;
    return candidate.spotlight
      ? { rule: "nominal", measure: "spotlightCount", ...full, inherent }
      : { rule: "nominal", measure: "widefieldS", ...inSeconds(full), inherent };
  };
}

export function peakProbe(planned: Activities): Probe {
  const { satellite, takes, windows } = withPast(planned);
  const { profile } = satellite;
  if (!profile.peak) return () => undefined;
  const orbitLimitMs = secondsToMs(profile.peak.workloadS);
  const workload = new Tally(takes, (take) => workloadMs(satellite, take), secondsToMs(satellite.orbitPeriodS));

  return (candidate) => {
    const inherent = workload.amountOf(candidate) > orbitLimitMs;
    const declared = windows.find((window) => startsIn(candidate, window));
    if (declared) {
      const { kind, ...during } = declared;
      const full = workload.excessIn(during, candidate, secondsToMs(profile[kind]?.workloadS ?? 0));
      if (full) return { rule: "peak", window: kind, ...inSeconds(full), inherent };
    }
    const full = workload.excessIn(workload.fullestOrbit(candidate), candidate, orbitLimitMs);
    return full && { rule: "peak", window: "orbit", ...inSeconds(full), inherent };
  };
}

export function imagingProbe(planned: Activities): Probe {
  const { satellite, takes } = withPast(planned);
  if (satellite.profile.imagingS === undefined) return () => undefined;
  const limitMs = secondsToMs(satellite.profile.imagingS);
  const imaging = new Tally(takes, lengthMs, secondsToMs(satellite.orbitPeriodS));
  return (candidate) => {
    const full = imaging.excessIn(imaging.fullestOrbit(candidate), candidate, limitMs);
    return full && { rule: "imaging", ...inSeconds(full), inherent: lengthMs(candidate) > limitMs };
  };
}
