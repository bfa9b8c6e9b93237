import { geoClipAntimeridian, geoEquirectangular, geoPath } from "d3-geo";
import { RAD_PER_DEG } from "../../geometry/earth.ts";
import { footprinterOf } from "../../geometry/footprint.ts";
import { byStart } from "../../rules/activities.ts";
import type { Take } from "../../rules/take.ts";
import type { Release } from "./release.ts";
import { groundTrack } from "../../geometry/ground-track.ts";
import type { Scenario } from "../../model/scenario.ts";
import { spanOf } from "../../model/time.ts";

export type Position = [lonDeg: number, latDeg: number];

/** Beyond this, ground tracks would swamp the file and the programs that open it. */
const MOST_TRACK_POINTS = 200_000;
const TRACK_STEP_S = 60;
/** It adds points where a straight line in degrees would stray some 200 m from the edge. */
const IN_DEGREES = geoEquirectangular()
  .scale(1 / RAD_PER_DEG)
  .translate([0, 0])
  .reflectY(true)
  .precision(0.002);

const rounded = (degrees: number, decimals: number): number => Number(degrees.toFixed(decimals));

/** A scenario may count longitude up to 360. Map formats want −180 to 180. */
export const signedLonDeg = (lonDeg: number): number => (lonDeg > 180 ? rounded(lonDeg - 360, 10) : lonDeg);

export function positionOf(place: { latDeg?: number; lonDeg?: number } = {}): Position | undefined {
  const { latDeg, lonDeg } = place;
  return latDeg === undefined || lonDeg === undefined ? undefined : [signedLonDeg(lonDeg), latDeg];
}

/** Cuts a line where it crosses the antimeridian, so that no piece is drawn the long way round. */
function cutAtAntimeridian(line: Position[]): Position[][] {
  const pieces: Position[][] = [];
  const ignore = (): void => {};
  const stream = geoClipAntimeridian({
    lineStart: () => void pieces.push([]),
    point: (lon, lat) => void pieces.at(-1)!.push([rounded(lon / RAD_PER_DEG, 3), rounded(lat / RAD_PER_DEG, 3)]),
    lineEnd: ignore,
    polygonStart: ignore,
    polygonEnd: ignore,
  });
  stream.lineStart();
  for (const [lonDeg, latDeg] of line) stream.point(lonDeg * RAD_PER_DEG, latDeg * RAD_PER_DEG);
  stream.lineEnd();
  return pieces.filter((piece) => piece.length > 1);
}

/** The track over the horizon of each satellite that has an orbit. */
export function groundTracks({ horizon, satellites }: Scenario): { satellite: string; lines: Position[][] }[] {
  const span = spanOf(horizon);
  if ((satellites.length * (span.endMs - span.startMs)) / 1000 / TRACK_STEP_S > MOST_TRACK_POINTS) return [];
  return satellites
    .map((satellite) => ({
      satellite: satellite.id,
      lines: cutAtAntimeridian(groundTrack(satellite, span, TRACK_STEP_S)),
    }))
    .filter(({ lines }) => lines.length > 0);
}

/** The counter-clockwise rings of a footprint with clockwise corners: one, or two where it crosses the antimeridian. */
function ringsOf(corners: number[][]): Position[][] {
  const rings: Position[][] = [];
  const point = (lonDeg: number, latDeg: number): void =>
    void rings.at(-1)!.push([rounded(lonDeg, 5), rounded(latDeg, 5)]);
  const pen = {
    moveTo: (lonDeg: number, latDeg: number) => (rings.push([]), point(lonDeg, latDeg)),
    lineTo: point,
    closePath() {},
    beginPath() {},
    arc() {},
  };
  geoPath(IN_DEGREES, pen)({ type: "Polygon", coordinates: [[...corners, corners[0]]] });
  return rings.map((ring) => [...ring, ring[0]].reverse());
}

/** Each acquisition that has a footprint, in time order. */
export function footprintsOf({
  scenario,
  satellites,
}: Release): { take: Take; corners: number[][]; rings: Position[][] }[] {
  const footprintOf = footprinterOf(scenario);
  return satellites
    .flatMap(({ takes }) => takes)
    .sort(byStart)
    .flatMap((take) => {
      const corners = footprintOf(take);
      return corners ? { take, corners, rings: ringsOf(corners) } : [];
    });
}
