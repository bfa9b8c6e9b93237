import { groupBy, sumBy } from "../../model/collections.ts";
import { InputError } from "../../model/errors.ts";
import { PASSES, SIDES } from "../../model/fields.ts";
import type { Occurrence, Position } from "../../model/order.ts";
import { valueOf, type Mode, type Request } from "../../model/scenario.ts";
import { formatNumber } from "../../model/text/format.ts";
import { secondsToMs, spanOf } from "../../model/time.ts";
import { orbitRadiusKm, type Place } from "../earth.ts";
import { cornersOf, LONGEST_STRAIGHT_S } from "../footprint.ts";
import { ALL_TIME, meets, opportunityAt, sightingsOf, type Flight, type Sighting } from "../sky.ts";
import { Crossing, outlineOfSwath, signedLookDeg } from "../swath.ts";
import {
  LONGEST_S,
  longestStripS,
  requestOf,
  tracksFor,
  usable,
  type ExpandedRequest,
  type OrderDraft,
} from "./draft.ts";
import { coursesOf, onPlaneRad, toleranceDegOf, turnDeg, type Course } from "./headings.ts";
import { footprintsIn } from "./progress.ts";
import { areaOf, centreOf, M_PER_KM, NEGLIGIBLE_SHARE, Region, shareInside, within, type Shapes } from "./region.ts";
import { bandsOf, cellsOf, OVERLAP, type StripSize } from "./strips.ts";
import { PASS_CODES, type Variant } from "./tracks.ts";

/** In one cover of one occurrence. */
const MOST_STRIPS = 1000;
/** Headings change across a wider area, so each such band gets its own. */
const BAND_KM = 400;
/** A pass that holds this share of a cell counts as holding all of it. */
const WHOLE_SHARE = 0.99;
/** Where such passes are too few to go round, the next best are offered, for the share that they hold. */
const LEAST_SHARE = 0.9;
const ENOUGH_PASSES = 8;
const MOST_TRACKS = 6;
const EDGE_PROBES = 16;

/** For an area that no satellite passes: its strips are only there to be explained. */
export const ANY_COURSE: Course = { headingDeg: 0, groundKmPerS: 6.7 };
const ANY_INCIDENCE = { maxIncidenceDeg: 75 };

/** One way to cover an area. */
interface Way {
  limits: Variant;
  course: Course;
}

interface Strip {
  target: Place;
  piece: Shapes;
  strip: NonNullable<Request["strip"]>;
  /** The passes over it, each with the share of the piece that its footprint holds. */
  passes?: { sighting: Sighting; share: number }[];
}

const tooManyStrips = (count: number, { swathKm }: Mode): InputError =>
  new InputError(
    `the area needs about ${formatNumber(count, 0)} strips ${swathKm} km wide, and the limit is ${formatNumber(MOST_STRIPS)}: choose a wider mode, or divide it`,
  );

/** Throws where an area is beyond the limits, as far as that shows before it is cut. */
export function regionOf(area: NonNullable<OrderDraft["order"]["area"]>, mode: Mode): Region {
  const region = new Region(area);
  if (!mode.swathKm) return region;
  const lengthKm =
    mode.class === "spotlight"
      ? (mode.lengthKm ?? mode.swathKm)
      : (mode.maxDurationS ?? LONGEST_S) * ANY_COURSE.groundKmPerS;
  const count = areaOf(region.shapes) / M_PER_KM ** 2 / (mode.swathKm * (1 - OVERLAP) * lengthKm);
  if (count > MOST_STRIPS) throw tooManyStrips(count, mode);
  return region;
}

/** What a cover could earn, with a little for each further chance. A variant binds a whole order, so each occurrence of a series gets the best. */
const reachOf = (cover: ExpandedRequest[]): number =>
  sumBy(cover, ({ request, opportunities }) => valueOf(request) * (1 - 0.5 ** opportunities.length));

/** Turns an order's area into strips: in each direction, along the commonest headings of the passes over it. */
class AreaCutter {
  private readonly draft: OrderDraft;
  private readonly region: Region;
  private readonly longestS: number;
  private readonly covers = new Map<Shapes, (Way & { strips: Strip[] })[]>();

  constructor(draft: OrderDraft, region: Region) {
    const { mode, flights } = draft;
    this.draft = draft;
    this.region = region;
    const allowed = flights.filter(
      ({ satellite }) =>
        (draft.order.satellites?.includes(satellite.id) ?? true) && (satellite.modes?.includes(mode.id) ?? true),
    );
    this.longestS = Math.max(mode.durationS, ...allowed.map(({ satellite }) => longestStripS(mode, satellite)));
  }

  offersFor(occurrence: Occurrence): ExpandedRequest[] {
    const { draft, region } = this;
    const { earlier, held, progress, settled, order } = draft;
    const isOwn = (request: Request): boolean => request.occurrence === occurrence.number;
    const flown = new Set(progress.images.map(({ request }) => request));
    // A promise, or a split under way, is about these very strips, so they are not cut anew.
    const isFixed = held.some((request) => isOwn(request) && !flown.has(request.id));
    // After a cut, the rest of the plan may hold any of them.
    const stays = (request: Request): boolean =>
      held.includes(request) ||
      ((isFixed || draft.continues) &&
        request.variant === (settled ?? request.variant) &&
        request.mode === draft.mode.id &&
        !flown.has(request.id) &&
        (order.pass ?? request.pass) === request.pass &&
        request.strip!.satellite === undefined &&
        request.strip!.durationS <= this.longestS);
    const left = region.without(footprintsIn(progress, occurrence.number));
    const kept = earlier.filter((request) => isOwn(request) && request.strip && stays(request));
    const offers = kept.flatMap((request) => {
      const piece = within(region.shapes, region.pathOf(request.strip!.cell));
      const wanted = held.includes(request) || order.allOrNothing ? 0 : Math.min(ENOUGH_PASSES, kept.length + 1);
      return areaOf(piece) > 0 || held.includes(request)
        ? this.offerOf(request, { target: request.target!, strip: request.strip!, piece }, wanted)
        : [];
    });
    if (isFixed || region.shareOf(left) <= NEGLIGIBLE_SHARE) return offers;

    const used = new Set([...flown, ...kept.map(({ id }) => id)]);
    const ahead = groupBy(
      offers.map(({ request }) => request).filter(({ id }) => !flown.has(id)),
      ({ variant }) => variant,
    );
    const hasOwnWay = order.repeat !== undefined && order.sameGeometryDeg === undefined;
    const pass =
      progress.images.findLast((image) => image.occurrence === occurrence.number)?.pass ??
      [...ahead.values()].flat().find(() => hasOwnWay)?.pass;
    const covers = this.coversOf(left, pass).map(({ limits: named, course, strips: whole }) => {
      const limits = hasOwnWay ? { ...named, variant: undefined } : named;
      const cells = (ahead.get(limits.variant) ?? []).map(({ strip }) => strip!.cell);
      const rest = cells.length > 0 ? region.without([...footprintsIn(progress, occurrence.number), ...cells]) : left;
      const isOpen = region.shareOf(rest) > NEGLIGIBLE_SHARE;
      const strips =
        rest === left ? whole : isOpen ? this.stripsOf(rest, region.placeOf(centreOf(rest)), { limits, course }) : [];
      let number = 0;
      return strips.map((strip) => {
        let terms: Request;
        do terms = requestOf(draft, occurrence, limits, `${named.variant}.${++number}`);
        while (used.has(terms.id));
        const request: Request = {
          ...terms,
          value: Number(((order.value ?? 1) * region.shareOf(strip.piece)).toPrecision(10)),
          sizeMbit: Number(((draft.mode.sizeMbit * strip.strip.durationS) / draft.mode.durationS).toPrecision(7)),
          ...(order.allOrNothing && { group: requestOf(draft, occurrence, limits).id }),
          target: strip.target,
          strip: strip.strip,
        };
        return this.offerOf(request, strip, order.allOrNothing ? 0 : Math.min(ENOUGH_PASSES, strips.length + 1));
      });
    });
    return [...offers, ...(hasOwnWay ? covers.sort((a, b) => reachOf(b) - reachOf(a)).slice(0, 1) : covers).flat()];
  }

  private footprintOf({ target, strip: { durationS } }: Strip, sighting: Sighting): Position[] {
    const { mode } = this.draft;
    if (mode.class === "spotlight" || durationS <= LONGEST_STRAIGHT_S)
      return cornersOf(target, mode, sighting, durationS);
    const { ephemeris } = sighting.flight;
    const edgesDeg = new Crossing(ephemeris.at(sighting.timeS), target).edgesDegOf(mode, signedLookDeg(sighting));
    return outlineOfSwath(
      (timeS) => ephemeris.at(Math.max(0, timeS)),
      [sighting.timeS - durationS / 2, sighting.timeS + durationS / 2],
      edgesDeg,
    );
  }

  private offerOf(request: Request, strip: Strip, wanted: number): ExpandedRequest {
    const { mode, flights } = this.draft;
    const { durationS } = strip.strip;
    strip.passes ??= sightingsOf(areaOf(strip.piece) > 0 ? flights : [], strip.target, mode)
      .filter((sighting) => meets(sighting, request))
      .map((sighting) => ({
        sighting,
        share: shareInside(strip.piece, this.region.pathOf(this.footprintOf(strip, sighting))),
      }))
      .sort((a, b) => b.share - a.share);
    const span = request.window ? spanOf(request.window) : ALL_TIME;
    const opportunities: ExpandedRequest["opportunities"] = [];
    for (const { sighting, share } of strip.passes) {
      if (share < (opportunities.length < wanted ? LEAST_SHARE : WHOLE_SHARE)) break;
      const found = opportunityAt(sighting, request.id, mode, secondsToMs(durationS), span);
      if (found)
        opportunities.push(
          share < WHOLE_SHARE ? { ...found, value: Number((share * valueOf(request)).toPrecision(6)) } : found,
        );
    }
    return { request, opportunities };
  }

  private sizeAt({ groundKmPerS }: Course): StripSize {
    const { swathKm, lengthKm = swathKm!, durationS, class: kind } = this.draft.mode;
    const [shortestKm, longestKm] = [Math.min(durationS, this.longestS), this.longestS].map((seconds) =>
      kind === "spotlight" ? lengthKm : seconds * groundKmPerS,
    );
    return { swathKm: swathKm!, shortestKm, longestKm };
  }

  private coursesIn(sightings: Sighting[]): Course[] {
    const { swathKm, longestKm } = this.sizeAt(ANY_COURSE);
    return coursesOf(sightings, toleranceDegOf(2 * OVERLAP * swathKm, Math.min(longestKm, 2 * this.region.reachKm)));
  }

  private waysAt(centre: Place, flownPass: Request["pass"]): Way[] {
    const { draft } = this;
    const { order, mode, flights, settled } = draft;
    const good = usable(draft, sightingsOf(flights, centre, mode));
    if (order.sameGeometryDeg !== undefined) {
      // A pass that misses the centre may still see the edges.
      const outline = this.region.shapes.flat();
      const edges = outline
        .filter((_, at) => at % Math.ceil(outline.length / EDGE_PROBES) === 0)
        .map((point) => this.region.placeOf(point));
      const seen = good.length > 0 ? good : edges.flatMap((place) => usable(draft, sightingsOf(flights, place, mode)));
      const tracks = tracksFor(draft, seen).slice(0, MOST_TRACKS);
      if (tracks.length > 0)
        return tracks.map(({ limits, sightings }) => ({ limits, course: this.coursesIn(sightings)[0] ?? ANY_COURSE }));
      const { minIncidenceDeg = mode.minIncidenceDeg ?? 0, side = SIDES[0], pass = PASSES[0] } = order;
      const maxIncidenceDeg = Math.min(90, minIncidenceDeg + order.sameGeometryDeg);
      return [
        { limits: { variant: settled ?? "unseen", side, pass, minIncidenceDeg, maxIncidenceDeg }, course: ANY_COURSE },
      ];
    }
    // A pass that misses the centre may still see the edges.
    const near = (): Sighting[] => sightingsOf(flights, centre, ANY_INCIDENCE);
    const fixedPass =
      order.pass ??
      flownPass ??
      draft.earlier.find(({ variant }) => settled !== undefined && variant === settled)?.pass;
    const passes = PASSES.filter((pass) => (fixedPass ?? pass) === pass);
    const ways = passes.flatMap((pass) => {
      const own = (sightings: Sighting[]): Sighting[] => sightings.filter((sighting) => sighting.pass === pass);
      const courses = own(good).length > 0 ? this.coursesIn(own(good)) : this.coursesIn(own(near())).slice(0, 1);
      return courses.map((course, index) => ({
        limits: { variant: settled ?? `${PASS_CODES[pass]}-${index + 1}`, pass },
        course,
      }));
    });
    const pass = passes[0] ?? PASSES[0];
    const fallback = { limits: { variant: settled ?? `${PASS_CODES[pass]}-1`, pass }, course: ANY_COURSE };
    return settled !== undefined || ways.length === 0 ? [ways[0] ?? fallback] : ways;
  }

  /** `flownPass` is the direction that the occurrence has had so far. */
  private coversOf(shapes: Shapes, flownPass: Request["pass"]): (Way & { strips: Strip[] })[] {
    const centre = this.region.placeOf(centreOf(shapes));
    const cut = (): (Way & { strips: Strip[] })[] =>
      this.waysAt(centre, flownPass).map((way) => ({ ...way, strips: this.stripsOf(shapes, centre, way) }));
    if (flownPass) return cut();
    if (!this.covers.has(shapes)) this.covers.set(shapes, cut());
    return this.covers.get(shapes)!;
  }

  private stripsOf(shapes: Shapes, centre: Place, { limits, course }: Way): Strip[] {
    const { region } = this;
    const { order, mode, flights } = this.draft;
    const strips = bandsOf(shapes, onPlaneRad(region, centre, course.headingDeg), BAND_KM).flatMap((band) => {
      const middle = region.placeOf(centreOf(band));
      const local =
        band === shapes
          ? []
          : this.coursesIn(sightingsOf(flights, middle, mode).filter((one) => meets(one, { ...order, ...limits })));
      const offDeg = ({ headingDeg }: Course): number => Math.abs(turnDeg(course.headingDeg, headingDeg));
      const own = local.sort((a, b) => offDeg(a) - offDeg(b))[0] ?? course;
      return cellsOf(band, onPlaneRad(region, middle, own.headingDeg), this.sizeAt(own)).map(
        ({ piece, corners, lengthKm }): Strip => {
          const durationS =
            mode.class === "spotlight"
              ? mode.durationS
              : Math.min(this.longestS, Math.ceil((10 * lengthKm) / own.groundKmPerS - 1e-6) / 10);
          const cell = corners.map((corner) => region.placeOf(corner)).map(({ lonDeg, latDeg }) => [lonDeg, latDeg]);
          return { target: region.placeOf(centreOf([corners])), piece, strip: { durationS, cell } };
        },
      );
    });
    if (strips.length > MOST_STRIPS) throw tooManyStrips(strips.length, mode);
    return strips;
  }
}

/** Cuts an area once, into strips that several passes can each fly. */
export function fixedStripsOver(given: OrderDraft, region: Region): ExpandedRequest[] {
  const { mode, flights, occurrences } = given;
  // A beam is at its narrowest where it looks most steeply.
  const narrowestKm = ({ satellite }: Flight): number => {
    const crossing = new Crossing([orbitRadiusKm(satellite.orbitPeriodS), 0, 0], region.placeOf({ x: 0, y: 0 }));
    return crossing.widthKmOf(
      mode,
      Math.max(satellite.minLookDeg ?? 0, crossing.lookDegAtIncidence(mode.minIncidenceDeg ?? 0)),
    );
  };
  const draft = mode.beamDeg
    ? { ...given, mode: { ...mode, swathKm: Math.min(2000, ...flights.map(narrowestKm)), beamDeg: undefined } }
    : given;
  const cutter = new AreaCutter(draft, region);
  const offers: ExpandedRequest[] = [];
  for (const occurrence of occurrences) draft.countRequests(offers.push(...cutter.offersFor(occurrence)));
  return offers;
}
