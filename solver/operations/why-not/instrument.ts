import { firstAtLeast } from "../../model/collections.ts";
import { overlaps, spanOf } from "../../model/time.ts";
import { setupMs, type Activities, type Take } from "../../rules/activities.ts";
import type { Blocker } from "./types.ts";

/** Tells what one more acquisition would break on one satellite. */
export type Probe = (candidate: Take) => Blocker | undefined;

export function unavailableProbe({ satellite }: Activities): Probe {
  const pauses = (satellite.unavailable ?? []).map(spanOf);
  return (candidate) => {
    const during = pauses.find((pause) => overlaps(pause, candidate));
    return during && { rule: "unavailable", during, inherent: true };
  };
}

export function setupProbe({ satellite, pastTakes, takes: planned }: Activities): Probe {
  const takes = [...pastTakes.slice(-1), ...planned];
  const startsMs = takes.map((take) => take.startMs);
  const shortMs = (first: Take, second: Take): number =>
    first.endMs + setupMs(satellite, first, second) - second.startMs;
  return (candidate) => {
    const next = firstAtLeast(startsMs, candidate.startMs);
    // Set-up obeys the triangle inequality, so nothing collides beyond the first acquisition that does not.
    let [from, to] = [next, next];
    while (from > 0 && shortMs(takes[from - 1], candidate) > 0) from--;
    while (to < takes.length && shortMs(candidate, takes[to]) > 0) to++;
    if (from === to) return undefined;
    const beforeMs = from < next ? shortMs(takes[next - 1], candidate) : 0;
    const afterMs = to > next ? shortMs(candidate, takes[next]) : 0;
    const distanceMs = (take: Take): number => Math.abs(take.startMs - candidate.startMs);
    const nearestFirst = takes.slice(from, to).sort((a, b) => distanceMs(a) - distanceMs(b));
    return {
      rule: "setup",
      requests: nearestFirst.map((take) => take.request.id),
      ...(from === 0 && takes.length > planned.length && { inherent: true }),
      shortS: Math.max(beforeMs, afterMs) / 1000,
      during: { startMs: takes[from].startMs, endMs: takes[to - 1].endMs },
    };
  };
}

export function busProbe({ satellite, sends }: Activities): Probe {
  if (satellite.downlinkWhileImaging !== false) return () => undefined;
  const startsMs = sends.map((send) => send.startMs);
  const endsMs = sends.map((send) => send.endMs);
  return (candidate) => {
    const crossed = sends.slice(firstAtLeast(endsMs, candidate.startMs + 1), firstAtLeast(startsMs, candidate.endMs));
    if (crossed.length === 0) return undefined;
    return {
      rule: "bus",
      requests: [...new Set(crossed.map((send) => send.take.request.id))],
      during: { startMs: crossed[0].startMs, endMs: crossed.at(-1)!.endMs },
    };
  };
}
