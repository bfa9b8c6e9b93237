import { firstAtLeast } from "../../model/collections.ts";
import type { Commanded } from "../../model/freezes.ts";
import { overlaps, spanOf } from "../../model/time.ts";
import { type Activities, longestPauseMs, setupMs, slewAngleDeg } from "../../rules/activities.ts";
import type { Take } from "../../rules/take.ts";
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
  const past = satellite.setup.twoAxis ? pastTakes : pastTakes.slice(-1);
  const takes = [...past, ...planned];
  const [startsMs, endsMs] = [takes.map((take) => take.startMs), takes.map((take) => take.endMs)];
  const reachMs = longestPauseMs(satellite);

  return (candidate) => {
    const near = takes.slice(
      firstAtLeast(endsMs, candidate.startMs - reachMs),
      firstAtLeast(startsMs, candidate.endMs + reachMs),
    );
    const clashes = near.flatMap((take) => {
      const [first, second] = take.startMs < candidate.startMs ? [take, candidate] : [candidate, take];
      const [neededMs, pauseMs] = [setupMs(satellite, first, second), second.startMs - first.endMs];
      return neededMs > pauseMs ? { take, neededMs, pauseMs, angleDeg: slewAngleDeg(satellite, first, second) } : [];
    });
    if (clashes.length === 0) return undefined;
    const during = { startMs: clashes[0].take.startMs, endMs: clashes.at(-1)!.take.endMs };
    const { neededMs, pauseMs, angleDeg } = clashes.reduce((worst, own) =>
      own.neededMs - own.pauseMs > worst.neededMs - worst.pauseMs ? own : worst,
    );
    const distanceMs = ({ take }: (typeof clashes)[number]): number => Math.abs(take.startMs - candidate.startMs);
    return {
      rule: "setup",
      ...(past.includes(clashes[0].take) && { inherent: true }),
      requests: clashes.sort((a, b) => distanceMs(a) - distanceMs(b)).map(({ take }) => take.request.id),
      shortS: (neededMs - pauseMs) / 1000,
      during,
      ...(satellite.setup.twoAxis &&
        pauseMs >= 0 && { turn: { angleDeg, neededS: neededMs / 1000, pauseS: pauseMs / 1000 } }),
    };
  };
}

export function freezeProbe({ satellite }: Activities, commanded: Commanded[]): Probe {
  const { untilMs = -Infinity } = commanded.find((own) => own.satellite === satellite.id) ?? {};
  return ({ startMs }) => (startMs < untilMs ? { rule: "freeze", untilMs, inherent: true } : undefined);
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
