import { groupBy } from "../../model/collections.ts";
import type { View } from "../../model/eligibility.ts";
import type { Request } from "../../model/scenario.ts";
import { hundredths, type Sighting } from "../sky.ts";

/** One way to serve an order: the limits that all its images then keep. */
export type Variant = Pick<Request, "variant" | "side" | "pass" | "minIncidenceDeg" | "maxIncidenceDeg">;

export interface Track {
  limits: Variant;
  sightings: Sighting[];
}

export const PASS_CODES = { ascending: "asc", descending: "desc" } as const;
const ROUNDING_DEG = 1e-9;

/**
 * The largest sets of sightings with one side and pass whose incidences, and those `flown`, lie within `toleranceDeg`.
 * Every set that keeps the tolerance is part of one of them. Each range is centred on its set, to leave room for the
 * passes of later horizons.
 */
export function tracksOf(sightings: Sighting[], toleranceDeg: number, flown: View[] = []): Track[] {
  const flownDeg = flown.flatMap(({ incidenceDeg }) => incidenceDeg ?? []);
  const alike = sightings.filter(({ side, pass }) =>
    flown.every((image) => image.side === side && (image.pass ?? pass) === pass),
  );
  const trackOf = ({ side, pass }: View, own: Sighting[]): Track[] => {
    const incidencesDeg = [...own.map(({ incidenceDeg }) => incidenceDeg), ...flownDeg];
    const [lowDeg, highDeg] = [Math.min(...incidencesDeg), Math.max(...incidencesDeg)];
    const roomDeg = Math.floor(50 * (toleranceDeg - highDeg + lowDeg + ROUNDING_DEG)) / 100;
    if (!(roomDeg >= 0 && lowDeg <= highDeg)) return [];
    const variant = `${side}-${pass ? PASS_CODES[pass] : "any"}-${lowDeg}`;
    const range = {
      minIncidenceDeg: Math.max(0, Math.min(lowDeg, hundredths(lowDeg - roomDeg))),
      maxIncidenceDeg: Math.min(90, Math.max(highDeg, hundredths(highDeg + roomDeg))),
    };
    return [{ limits: { variant, side, pass, ...range }, sightings: own }];
  };

  const tracks = [...groupBy(alike, ({ side, pass }) => `${side} ${pass}`).values()].flatMap((own) => {
    own.sort((a, b) => a.incidenceDeg - b.incidenceDeg);
    let lastEnd = 0;
    return own.flatMap((first, start) => {
      const lowDeg = Math.min(first.incidenceDeg, ...flownDeg);
      let end = start;
      while (end < own.length && own[end].incidenceDeg - lowDeg <= toleranceDeg + ROUNDING_DEG) end++;
      const found = end > Math.max(start, lastEnd) ? trackOf(first, own.slice(start, end)) : [];
      if (found.length > 0) lastEnd = end;
      return found;
    });
  });
  return tracks.length > 0 || flown.length === 0 ? tracks : trackOf(flown[0], []);
}
