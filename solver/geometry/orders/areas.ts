import { InputError } from "../../model/errors.ts";
import { PASSES } from "../../model/fields.ts";
import type { Occurrence } from "../../model/order.ts";
import { valueOf, type Mode, type Request } from "../../model/scenario.ts";
import { formatNumber } from "../../model/text/format.ts";
import { secondsToMs, spanOf } from "../../model/time.ts";
import type { Place } from "../earth.ts";
import { cornersOf } from "../footprint.ts";
import { ALL_TIME, meets, opportunityAt, sightingsOf, type Sighting } from "../sky.ts";
import { requestOf, tracksFor, usable, type Offer, type OrderDraft } from "./draft.ts";
import { coursesOf, onPlaneRad, toleranceDegOf, turnDeg, type Course } from "./headings.ts";
import { offersAt } from "./points.ts";
import { footprintsIn } from "./progress.ts";
import { M_PER_KM, NEGLIGIBLE_SHARE, Region, areaOf, centreOf, shareInside, within, type Shapes } from "./region.ts";
import { OVERLAP, bandsOf, cellsOf, type StripSize } from "./strips.ts";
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
/** Of a strip, where the mode sets no limit. It is shorter where no satellite could image for so long. */
const LONGEST_S = 120;
/** For an area that no satellite passes: its strips are only there to be explained. */
const ANY_COURSE: Course = { headingDeg: 0, groundKmPerS: 6.7 };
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
    const ableS = flights.map(({ satellite }) =>
      Math.min(satellite.profile.widefieldS, (mode.durationS * satellite.memoryMbit) / mode.sizeMbit),
    );
    this.longestS = mode.maxDurationS ?? Math.max(mode.durationS, Math.min(LONGEST_S, Math.max(0, ...ableS)));
  }

  offersFor(occurrence: Occurrence): Offer[] {
    const { draft, region } = this;
    const { earlier, held, progress, settled, order } = draft;
    const isOwn = (request: Request): boolean => request.occurrence === occurrence.number;
    const flown = new Set(progress.images.map(({ request }) => request));
    // A promise, or a split under way, is about these very strips, so they are not cut anew.
    const isFixed = held.some((request) => isOwn(request) && !flown.has(request.id));
    const kept = (isFixed ? earlier.filter(({ variant }) => variant === settled) : held).filter(
      (request) => isOwn(request) && request.strip,
    );
    const offers = kept.map((request) => {
      const piece = within(region.shapes, region.pathOf(request.strip!.cell));
      return this.offerOf(request, { target: request.target!, strip: request.strip!, piece }, 0);
    });
    const left = region.without(footprintsIn(progress, occurrence.number));
    if (isFixed || region.shareOf(left) <= NEGLIGIBLE_SHARE) return offers;

    const numbers = progress.images
      .filter((image) => image.occurrence === occurrence.number)
      .map(({ request }) => Number(/\d+$/.exec(request)?.[0] ?? 0));
    const firstNumber = 1 + Math.max(0, ...numbers);
    for (const { limits, strips } of this.coversOf(left))
      strips.forEach((strip, index) => {
        const request: Request = {
          ...requestOf(draft, occurrence, limits, `${limits.variant}.${firstNumber + index}`),
          value: Number(((order.value ?? 1) * region.shareOf(strip.piece)).toPrecision(10)),
          sizeMbit: Number(((draft.mode.sizeMbit * strip.strip.durationS) / draft.mode.durationS).toPrecision(7)),
          ...(order.allOrNothing && { group: requestOf(draft, occurrence, limits).id }),
          target: strip.target,
          strip: strip.strip,
        };
        offers.push(this.offerOf(request, strip, order.allOrNothing ? 0 : Math.min(ENOUGH_PASSES, strips.length + 1)));
      });
    return offers;
  }

  private offerOf(request: Request, strip: Strip, wanted: number): Offer {
    const { mode, flights } = this.draft;
    const { durationS } = strip.strip;
    strip.passes ??= sightingsOf(areaOf(strip.piece) > 0 ? flights : [], strip.target, mode)
      .filter((sighting) => meets(sighting, request))
      .map((sighting) => ({
        sighting,
        share: shareInside(strip.piece, this.region.pathOf(cornersOf(strip.target, mode, sighting, durationS))),
      }))
      .sort((a, b) => b.share - a.share);
    const span = request.window ? spanOf(request.window) : ALL_TIME;
    const opportunities: Offer["opportunities"] = [];
    for (const { sighting, share } of strip.passes) {
      if (share < (opportunities.length < wanted ? LEAST_SHARE : WHOLE_SHARE)) break;
      const found = opportunityAt(sighting, request.id, secondsToMs(durationS), span);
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

  private waysAt(centre: Place): Way[] {
    const { draft } = this;
    const { order, mode, flights, settled } = draft;
    const good = usable(draft, sightingsOf(flights, centre, mode));
    if (order.sameGeometryDeg !== undefined) {
      const tracks = tracksFor(draft, good).slice(0, MOST_TRACKS);
      if (tracks.length > 0)
        return tracks.map(({ limits, sightings }) => ({ limits, course: this.coursesIn(sightings)[0] ?? ANY_COURSE }));
    }
    // A pass that misses the centre may still see the edges.
    const near = (): Sighting[] => sightingsOf(flights, centre, ANY_INCIDENCE);
    const passes = PASSES.filter((pass) =>
      settled === undefined ? (order.pass ?? pass) === pass : settled.includes(PASS_CODES[pass]),
    );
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

  private coversOf(shapes: Shapes): (Way & { strips: Strip[] })[] {
    if (!this.covers.has(shapes)) {
      const centre = this.region.placeOf(centreOf(shapes));
      this.covers.set(
        shapes,
        this.waysAt(centre).map((way) => ({ ...way, strips: this.stripsOf(shapes, centre, way) })),
      );
    }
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

export function offersOver(draft: OrderDraft): Offer[] {
  const { order, mode, occurrences } = draft;
  if (!mode.swathKm) throw new InputError(`an area needs a mode with a swath, and ${mode.id} has no swathKm`);
  const region = regionOf(order.area!, mode);
  const sceneKm = Math.min(
    mode.swathKm,
    mode.class === "spotlight" ? (mode.lengthKm ?? Infinity) : mode.durationS * ANY_COURSE.groundKmPerS * (1 - OVERLAP),
  );
  // One scene holds it whichever way it is flown.
  if (2 * region.reachKm <= sceneKm) return offersAt(draft, region.placeOf({ x: 0, y: 0 }));
  const cutter = new AreaCutter(draft, region);
  return occurrences.flatMap((occurrence) => cutter.offersFor(occurrence));
}
