import type { Opportunity, Request, Satellite } from "./scenario.ts";

/** How a satellite sees a target. */
export type View = Pick<Opportunity, "side" | "pass" | "incidenceDeg" | "azimuthDeg" | "squintDeg"> & {
  lookAngleDeg?: number;
};
export const LIMIT_FIELDS = [
  "side",
  "pass",
  "minIncidenceDeg",
  "maxIncidenceDeg",
  "minAzimuthDeg",
  "maxAzimuthDeg",
  "satellites",
] as const;
export const SQUINT_FIELDS = ["minSquintDeg", "maxSquintDeg"] as const;
export type ViewingLimits = Pick<Request, "mode" | (typeof LIMIT_FIELDS | typeof SQUINT_FIELDS)[number]>;

export type Limit =
  | "window"
  | "side"
  | "pass"
  | "satellites"
  | "incidence"
  | "azimuth"
  | "satelliteSides"
  | "satelliteModes"
  | "look"
  | "squint"
  | "aims";

export const LIMIT_WORDS: Record<Limit, string> = {
  window: "lies outside the request's window",
  side: "looks to the other side than the request asks for",
  pass: "is not on the pass direction that the request asks for",
  satellites: "is on a satellite that the request does not allow",
  incidence: "is not within the incidence that the request asks for",
  azimuth: "is not within the azimuth that the request asks for",
  satelliteSides: "looks to a side that its satellite cannot",
  satelliteModes: "needs a mode that its satellite lacks",
  look: "is not within the look angles of its satellite",
  squint: "is not within the squint that the request asks for",
  aims: "lacks the aims that a two-axis satellite needs",
};

/** A figure that is missing meets no limit. */
function isWithin(figure: number | undefined, least: number | undefined, most: number | undefined): boolean {
  if (least === undefined && most === undefined) return true;
  return figure !== undefined && figure >= (least ?? -Infinity) && figure <= (most ?? Infinity);
}

export function liesInWindow({ start, end }: Opportunity, { window }: Request): boolean {
  return !window || (Date.parse(window.start) <= Date.parse(start) && Date.parse(end) <= Date.parse(window.end));
}

/** The first limit that an opportunity fails, if any. */
export function limitMissedBy(opportunity: Opportunity, request: Request, satellite: Satellite): Limit | undefined {
  if (satellite.setup.twoAxis && !(opportunity.aimStart && opportunity.aimEnd)) return "aims";
  return liesInWindow(opportunity, request) ? limitMissedIn(opportunity, request, satellite) : "window";
}

/** The same, whatever the time. */
export function limitMissedIn(opportunity: View, request: ViewingLimits, satellite: Satellite): Limit | undefined {
  const { minAzimuthDeg: from, maxAzimuthDeg: to } = request;
  const { azimuthDeg } = opportunity;
  if (request.side && request.side !== opportunity.side) return "side";
  if (request.pass && request.pass !== opportunity.pass) return "pass";
  if (request.satellites?.includes(satellite.id) === false) return "satellites";
  if (satellite.sides?.includes(opportunity.side) === false) return "satelliteSides";
  if (satellite.modes?.includes(request.mode) === false) return "satelliteModes";
  if (!isWithin(opportunity.lookAngleDeg, satellite.minLookDeg, satellite.maxLookDeg)) return "look";
  if (!isWithin(opportunity.incidenceDeg, request.minIncidenceDeg, request.maxIncidenceDeg)) return "incidence";
  if (!isWithin(opportunity.squintDeg ?? 0, request.minSquintDeg, request.maxSquintDeg)) return "squint";
  const passesNorth = from !== undefined && to !== undefined && from > to;
  const faces = passesNorth
    ? isWithin(azimuthDeg, from, undefined) || isWithin(azimuthDeg, undefined, to)
    : isWithin(azimuthDeg, from, to);
  return faces ? undefined : "azimuth";
}
