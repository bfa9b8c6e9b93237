import { LIMIT_FIELDS, SQUINT_FIELDS } from "../model/eligibility.ts";
import { modesOf } from "../model/order.ts";
import { isFromOrder, type Request, type Scenario } from "../model/scenario.ts";
import { has, meaningOf, ordersOf } from "../model/versions.ts";

const GEOMETRY_KEYS = [
  "version",
  "horizon",
  "modes",
  "satellites",
  "stations",
  "requests",
  "orders",
  "history",
] as const;

/** What windows are computed from. */
export type Geometry = Pick<Scenario, (typeof GEOMETRY_KEYS)[number]>;

/** FNV-1a. It only has to notice edits. */
export function hashOf(fields: unknown[]): number {
  const text = JSON.stringify(fields);
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

const largeHashes = new WeakMap<object, number>();

/** For an order or an ephemeris, which may be long, and is seldom what an edit has changed. */
export function hashOfLarge(row: object): number {
  if (!largeHashes.has(row)) largeHashes.set(row, hashOf([row]));
  return largeHashes.get(row)!;
}

/** Fields of version 2 count only where they are set, so that an upgrade leaves a digest as it was. */
const newerHash = (id: string, fields: unknown[]): number =>
  fields.some((field) => field !== undefined) ? hashOf([id, ...fields]) : 0;

/** Changes with what a request's opportunities depend on. 0 where it has no target, or follows from an order. */
export function aimDigest(request: Request): number {
  const { id, mode, target, window } = request;
  if (!target || isFromOrder(request)) return 0;
  return (
    hashOf([id, mode, target.latDeg, target.lonDeg, window?.start, window?.end]) +
    newerHash(
      id,
      LIMIT_FIELDS.map((field) => request[field]),
    ) +
    newerHash(
      id,
      SQUINT_FIELDS.map((field) => request[field]),
    )
  );
}

/** Changes with every field that could make a window untrue, and not with the order of rows. */
export function accessDigest(geometry: Geometry): string {
  const {
    horizon,
    modes,
    satellites,
    stations,
    requests,
    orders: ordered = [],
  } = meaningOf({ ...geometry, opportunities: [] });
  const orderedModes = new Set(ordered.flatMap(modesOf));
  const hasAreas = has(geometry, "regions") && ordered.some(({ area }) => area);
  const hasAims = satellites.some(({ setup }) => setup.twoAxis);
  let sum = hashOf([Date.parse(horizon.start), Date.parse(horizon.end)]);
  for (const mode of modes) {
    sum +=
      hashOf([mode.id, mode.durationS, mode.minIncidenceDeg, mode.maxIncidenceDeg]) +
      newerHash(mode.id, [mode.squintsDeg, hasAims ? mode.class : undefined]);
    if (orderedModes.has(mode.id))
      sum +=
        hashOf([mode.id, mode.class, mode.sizeMbit, mode.swathKm, mode.lengthKm, mode.maxDurationS]) +
        newerHash(mode.id, [mode.beamDeg]);
  }
  for (const { id, tle, omm, sides, modes: own, ephemeris } of satellites)
    sum += hashOf([id, tle, omm]) + newerHash(id, [sides, own, ephemeris ? hashOfLarge(ephemeris) : undefined]);
  for (const { id, minLookDeg, maxLookDeg, memoryMbit, profile, setup, battery } of satellites)
    sum +=
      newerHash(id, [minLookDeg, maxLookDeg, setup.twoAxis || undefined, battery && true]) +
      (hasAreas ? hashOf([id, memoryMbit, profile.widefieldS, profile.imagingS]) : 0);
  for (const { id, latDeg, lonDeg, minElevationDeg } of stations) sum += hashOf([id, latDeg, lonDeg, minElevationDeg]);
  for (const request of requests) sum += aimDigest(request);
  for (const order of ordered) sum += hashOfLarge(order);
  return sum.toString(16);
}

let last: { geometry: Geometry; digest: string } | undefined;

/** `accessDigest`, for callers that ask for the same one several times, as one edit does. */
export function digestOf(geometry: Geometry): string {
  if (!last || GEOMETRY_KEYS.some((key) => last!.geometry[key] !== geometry[key]))
    last = { geometry, digest: accessDigest(geometry) };
  return last.digest;
}

/** The geometry has changed since the windows were computed, so a plan made of them may not be flyable. */
export function isAccessStale(scenario: Scenario): boolean {
  if (scenario.accessDigest !== undefined) return scenario.accessDigest !== digestOf(scenario);
  return ordersOf(scenario).length > 0 && !scenario.requests.some(({ order }) => order !== undefined);
}
