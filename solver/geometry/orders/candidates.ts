// An area as a region, and the strips that each real pass could fly over it. The solver chooses among them.
import { groupBy, sumBy } from "../../model/collections.ts";
import { SIDES } from "../../model/fields.ts";
import type { Occurrence, Position } from "../../model/order.ts";
import type { CellRegion, Request, Satellite } from "../../model/scenario.ts";
import { MS_PER_HOUR, secondsToMs, spanOf } from "../../model/time.ts";
import { hashOf } from "../digest.ts";
import type { Place } from "../earth.ts";
import { ALL_TIME, meets, opportunityAt, sightingsOf, type Sighting } from "../sky.ts";
import { Crossing, groundAt, outlineOfSwath, signedLookDeg, sweepS } from "../swath.ts";
import { cellsIn, type AreaCells } from "./cells.ts";
import { longestStripS, requestOf, type ExpandedRequest, type OrderDraft } from "./draft.ts";
import { Overflight } from "./overflight.ts";
import { footprintsIn } from "./progress.ts";
import { centreOf, NEGLIGIBLE_SHARE, type Region, type Shapes } from "./region.ts";
import { stretchesOver } from "./stretches.ts";
import { lanesAcross } from "./tiling.ts";

/** How many look angles a pass offers in the width of one swath. With many areas or passes they are fewer. */
const [MOST_LOOKS_PER_SWATH, LEAST_LOOKS_PER_SWATH] = [20, 1];
/** What all the areas of a scenario aim to share, and what one aims at whatever the others need. */
const [CANDIDATES_IN_ALL, LEAST_FOR_ONE, MOST_FOR_ONE] = [15_000, 40, 6000];
/** Where even the fewest looks would give all the areas more than this, each gets only some of its passes. */
const MOST_IN_ALL = 70_000;
const LEAST_PASSES_EACH_WAY = 3;
const STEEPEST_INCIDENCE_DEG = 80;
const SAME_PASS_S = 600;

/** A strip as it is aimed. The same aim has the same id in every computation. */
interface Aim {
  mode: OrderDraft["mode"];
  target: Place;
  durationS: number;
  id?: string;
}

/** The looks of one side at which a pass can image the area in one mode, and their distances from the track. */
interface Reach {
  centre: Sighting;
  mode: OrderDraft["mode"];
  crossing: Crossing;
  offsetsKm: [number, number];
  /** That of the area's middle. */
  middleKm: number;
  widthKm: number;
}

const tenths = (seconds: number): number => Math.round(10 * seconds) / 10;

class CandidateMaker {
  private readonly draft: OrderDraft;
  private readonly area: Region;
  private readonly reaches: Reach[];
  private readonly cellsOf = new Map<Shapes, AreaCells>();

  constructor(draft: OrderDraft, area: Region) {
    this.draft = draft;
    this.area = area;
    const { order, flights } = draft;
    const middle = area.placeOf({ x: 0, y: 0 });
    const allowed = flights.filter(({ satellite }) => order.satellites?.includes(satellite.id) ?? true);
    this.reaches = sightingsOf(
      allowed,
      middle,
      {},
      draft.occurrences.length > 0 ? undefined : { startMs: 0, endMs: 0 },
    ).flatMap((centre) => this.reachesOf(centre, middle));
  }

  private reachesOf(centre: Sighting, middle: Place): Reach[] {
    const { order, modes } = this.draft;
    const { satellite, ephemeris } = centre.flight;
    const crossing = new Crossing(ephemeris.at(centre.timeS), middle);
    const middleKm = crossing.offsetKmAt(signedLookDeg(centre));
    const sides = SIDES.filter((side) => (order.side ?? side) === side && (satellite.sides?.includes(side) ?? true));
    return modes
      .filter(
        (mode) => longestStripS(mode, satellite) >= mode.durationS && (satellite.modes?.includes(mode.id) ?? true),
      )
      .flatMap((mode) => {
        const leastDeg = Math.max(
          satellite.minLookDeg ?? 0,
          crossing.lookDegAtIncidence(Math.max(mode.minIncidenceDeg ?? 0, order.minIncidenceDeg ?? 0)),
        );
        const mostDeg = Math.min(
          satellite.maxLookDeg ?? 90,
          crossing.lookDegAtIncidence(
            Math.min(mode.maxIncidenceDeg ?? 90, order.maxIncidenceDeg ?? 90, STEEPEST_INCIDENCE_DEG),
          ),
        );
        return sides.flatMap((side): Reach[] => {
          // A hair inside, as a look is rounded once its target is.
          const [leftKm, rightKm] = [leastDeg + 0.004, mostDeg - 0.004]
            .map((lookAngleDeg) => crossing.offsetKmAt(signedLookDeg({ side, lookAngleDeg })))
            .sort((a, b) => a - b);
          const widthKm = crossing.widthKmOf(mode, (leastDeg + mostDeg) / 2);
          const spanKm = this.area.reachKm + widthKm;
          const offsetsKm: Reach["offsetsKm"] = [
            Math.max(leftKm, middleKm - spanKm),
            Math.min(rightKm, middleKm + spanKm),
          ];
          return leastDeg <= mostDeg && offsetsKm[0] <= offsetsKm[1]
            ? [{ centre, mode, crossing, offsetsKm, middleKm, widthKm }]
            : [];
        });
      });
  }

  /** Nothing where the occurrence is complete. */
  cover(occurrence: Occurrence): { region?: CellRegion; offers: ExpandedRequest[] } {
    const { draft, area } = this;
    const { order, progress, earlier, held } = draft;
    const isOwn = (request: Request): boolean =>
      request.occurrence === occurrence.number && request.strip !== undefined;
    const flown = progress.images.filter((image) => image.occurrence === occurrence.number);
    const promises = held
      .filter((request) => isOwn(request) && !flown.some((image) => image.request === request.id))
      .map((request) => this.promised(request));
    const offers = promises.map(({ offer }) => offer);
    const left = area.without([
      ...footprintsIn(progress, occurrence.number),
      ...promises.flatMap(({ outline }) => (outline ? [outline] : [])),
    ]);
    if (area.shareOf(left) <= NEGLIGIBLE_SHARE) return { offers };

    const settledPass = order.mixPasses
      ? undefined
      : (flown.at(-1)?.pass ?? offers.flatMap(({ opportunities }) => opportunities)[0]?.pass);
    const terms = {
      ...requestOf(draft, occurrence, {}),
      ...((order.pass ?? settledPass) && { pass: order.pass ?? settledPass }),
    };
    const { value: _value, priority, ...strip } = terms;
    const reaches = this.reaches.filter(
      ({ centre }) =>
        centre.timeMs > occurrence.startMs - 1000 * SAME_PASS_S &&
        centre.timeMs < occurrence.endMs + 1000 * SAME_PASS_S,
    );
    const cells = reaches.length > 0 ? this.cellsIn(left) : undefined;
    const count = cells?.sites.length ?? 1;
    const cellValue = Number((((order.value ?? 1) * area.shareOf(left)) / count).toPrecision(10));
    const region = {
      id: terms.id,
      cellValues: new Array<number>(count).fill(cellValue),
      ...(priority && { priority }),
      ...(!order.mixPasses && { onePass: true }),
      order: order.id,
    };

    const known = new Set([...held.map(({ id }) => id), ...flown.map(({ request }) => request)]);
    const kept = groupBy(draft.continues ? earlier.filter(isOwn) : [], (request) => request.strip!.satellite);
    const [looksPerSwath, offered] = [this.looksPerSwath(reaches), this.passesOffered(reaches)];
    for (const [centre, own] of groupBy(reaches, (reach) => reach.centre)) {
      const isOfPass = ({ strip: aimed }: Request): boolean =>
        Math.abs(Date.parse(aimed!.start!) - centre.timeMs) < 1000 * SAME_PASS_S;
      const { satellite } = centre.flight;
      const earlierAims = (kept.get(satellite.id) ?? [])
        .filter(isOfPass)
        .flatMap((request) => this.aimOf(request, satellite) ?? []);
      if (!offered.has(centre) && earlierAims.length === 0) continue;
      const pass = new Overflight(centre, cells!);
      const aims = [
        ...(offered.has(centre) ? own : []).flatMap((reach) => this.aimsIn(reach, pass, cells!, looksPerSwath)),
        ...earlierAims,
      ];
      for (const aim of aims) {
        const offer = this.offerOf(aim, pass, strip, occurrence);
        if (offer && known.size < known.add(offer.request.id).size) offers.push(offer);
      }
      draft.countRequests(offers.length);
    }
    // With no candidate, one strip stands there to be explained.
    if (offers.length === promises.length)
      offers.push({
        request: {
          ...strip,
          id: `${terms.id}/rest`,
          target: area.placeOf(centreOf(left)),
          covers: { region: region.id, cells: [[0, count - 1]] },
        },
        opportunities: [],
      });
    return { region, offers };
  }

  private cellsIn(shapes: Shapes): AreaCells {
    if (!this.cellsOf.has(shapes))
      this.cellsOf.set(
        shapes,
        cellsIn(
          this.area,
          shapes,
          this.reaches.reduce((least, { widthKm }) => Math.min(least, widthKm), Infinity),
        ),
      );
    return this.cellsOf.get(shapes)!;
  }

  /** About how many strips one look for each swath gives. */
  private stripCountIn(reaches: Reach[]): number {
    return sumBy(reaches, ({ mode, centre, widthKm, offsetsKm: [leftKm, rightKm] }) => {
      const longestS = sweepS(mode, longestStripS(mode, centre.flight.satellite), widthKm, centre.groundKmPerS);
      return ((rightKm - leftKm) / widthKm) * Math.ceil((2 * this.area.reachKm) / centre.groundKmPerS / longestS);
    });
  }

  private looksPerSwath(reaches: Reach[]): number {
    const wanted = Math.min(MOST_FOR_ONE, Math.max(LEAST_FOR_ONE, CANDIDATES_IN_ALL / this.draft.regionCount));
    return Math.max(
      LEAST_LOOKS_PER_SWATH,
      Math.min(MOST_LOOKS_PER_SWATH, Math.round(wanted / this.stripCountIn(reaches))),
    );
  }

  /** All passes or, among very many areas, a share of each direction's. Chance picks them, so that neighbours get different ones. */
  private passesOffered(reaches: Reach[]): Set<Sighting> {
    const share = MOST_IN_ALL / this.draft.regionCount / this.stripCountIn(reaches);
    const lot = ({ timeMs }: Sighting): number => hashOf([Math.round(timeMs / MS_PER_HOUR), this.draft.order.id]);
    const ways = groupBy(new Set(reaches.map(({ centre }) => centre)), ({ pass }) => pass).values();
    return new Set(
      [...ways].flatMap((own) =>
        own.sort((a, b) => lot(a) - lot(b)).slice(0, Math.max(LEAST_PASSES_EACH_WAY, Math.ceil(share * own.length))),
      ),
    );
  }

  /** From left to right, so that strips which differ little are neighbours. */
  private aimsIn(
    { mode, crossing, offsetsKm, middleKm, widthKm, centre }: Reach,
    pass: Overflight,
    { spacingKm }: AreaCells,
    looksPerSwath: number,
  ): Aim[] {
    const { ephemeris, satellite } = pass.flight;
    const [shortestS, longestS] = [mode.durationS, longestStripS(mode, satellite)].map((seconds) =>
      sweepS(mode, seconds, widthKm, centre.groundKmPerS),
    );
    const isInSight = pass.edgesDeg.every((lookDeg) => Math.abs(lookDeg) < 90);
    const areaKm = isInSight ? pass.edgesDeg.map((lookDeg) => crossing.offsetKmAt(lookDeg)) : [middleKm, middleKm];
    return lanesAcross(areaKm, offsetsKm, widthKm, looksPerSwath).flatMap(({ offsetKm, withParts }) => {
      const lookDeg = crossing.lookDegAt(offsetKm);
      const timesS = new Float64Array(pass.cellsBetween(crossing.edgesDegOf(mode, lookDeg)))
        .map((cell) => pass.timeS[cell])
        .sort();
      return stretchesOver(timesS, spacingKm / centre.groundKmPerS, shortestS, longestS, withParts).flatMap(
        ([fromS, toS]): Aim[] => {
          if (fromS < 0 || toS > ephemeris.steps * ephemeris.stepS) return [];
          const durationS =
            mode.class === "spotlight" ? mode.durationS : Math.max(shortestS, Math.min(longestS, tenths(toS - fromS)));
          return [{ mode, target: groundAt(ephemeris.at((fromS + toS) / 2), lookDeg), durationS }];
        },
      );
    });
  }

  /** Of a strip that an earlier plan may hold, if the order and the satellite still allow it. */
  private aimOf({ id, mode: modeId, target, strip }: Request, satellite: Satellite): Aim | undefined {
    const mode = this.draft.modes.find((own) => own.id === modeId);
    return mode && strip!.durationS <= longestStripS(mode, satellite)
      ? { id, mode, target: target!, durationS: strip!.durationS }
      : undefined;
  }

  /** The looks and the times that bound what an aim images in one pass. */
  private swathOf({ mode, target, durationS }: Aim, sighting: Sighting): { edgesDeg: number[]; timesS: number[] } {
    const crossing = new Crossing(sighting.flight.ephemeris.at(sighting.timeS), target);
    const lookDeg = signedLookDeg(sighting);
    const halfS = sweepS(mode, durationS, crossing.widthKmOf(mode, lookDeg), sighting.groundKmPerS) / 2;
    return { edgesDeg: crossing.edgesDegOf(mode, lookDeg), timesS: [sighting.timeS - halfS, sighting.timeS + halfS] };
  }

  private outlineOf(
    { flight: { ephemeris } }: Sighting,
    { edgesDeg, timesS }: ReturnType<CandidateMaker["swathOf"]>,
    stepS?: number,
  ): Position[] {
    return outlineOfSwath((timeS) => ephemeris.at(Math.max(0, timeS)), timesS, edgesDeg, stepS);
  }

  private offerOf(aim: Aim, pass: Overflight, terms: Request, occurrence: Occurrence): ExpandedRequest | undefined {
    const { mode, target, durationS } = aim;
    const { timeMs, flight } = pass.centre;
    const [sighting] = sightingsOf([flight], target, mode, {
      startMs: timeMs - 1000 * SAME_PASS_S,
      endMs: timeMs + 1000 * SAME_PASS_S,
    });
    if (!sighting || !meets(sighting, { ...terms, mode: mode.id })) return undefined;
    const satellite = flight.satellite.id;
    const id =
      aim.id ?? `${terms.id}/${nameOf([satellite, mode.id, target, durationS, Math.round(timeMs / MS_PER_HOUR)])}`;
    const opportunity = opportunityAt(sighting, id, mode, secondsToMs(durationS), occurrence);
    const swath = this.swathOf(aim, sighting);
    const cells = opportunity ? pass.runsIn(swath.edgesDeg, swath.timesS) : [];
    if (cells.length === 0) return undefined;
    const strip = { durationS, cell: this.outlineOf(sighting, swath, Infinity), satellite, start: opportunity!.start };
    const sizeMbit = Number(((mode.sizeMbit * durationS) / mode.durationS).toPrecision(7));
    return {
      request: { ...terms, id, mode: mode.id, sizeMbit, target, strip, covers: { region: terms.id, cells } },
      opportunities: [opportunity!],
    };
  }

  /** A promised strip keeps its aim. It may be flown in any pass that a fixed strip could, unless it names its own. */
  private promised(request: Request): { offer: ExpandedRequest; outline?: Position[] } {
    const { target, strip } = request;
    const mode = this.draft.modes.find(({ id }) => id === request.mode) ?? this.draft.mode;
    const isItsPass = ({ flight, timeMs }: Sighting): boolean =>
      strip!.satellite === undefined ||
      (flight.satellite.id === strip!.satellite && Math.abs(timeMs - Date.parse(strip!.start!)) < 1000 * SAME_PASS_S);
    const sightings = sightingsOf(this.draft.flights, target!, mode).filter(
      (one) => isItsPass(one) && meets(one, request),
    );
    const within = request.window ? spanOf(request.window) : ALL_TIME;
    const opportunities = sightings.flatMap(
      (one) => opportunityAt(one, request.id, mode, secondsToMs(strip!.durationS), within) ?? [],
    );
    const outline =
      opportunities.length > 0
        ? this.outlineOf(
            sightings[0],
            this.swathOf({ mode, target: target!, durationS: strip!.durationS }, sightings[0]),
          )
        : undefined;
    return { offer: { request, opportunities }, outline };
  }
}

/** Eight letters and digits that stand for some fields. */
const nameOf = (fields: unknown[]): string =>
  [fields, [fields]].map((own) => (hashOf(own) % 36 ** 4).toString(36).padStart(4, "0")).join("");

export function candidatesOver(draft: OrderDraft, area: Region): { regions: CellRegion[]; offers: ExpandedRequest[] } {
  const maker = new CandidateMaker(draft, area);
  const made: ReturnType<typeof candidatesOver> = { regions: [], offers: [] };
  for (const occurrence of draft.occurrences) {
    const { region, offers } = maker.cover(occurrence);
    if (region) made.regions.push(region);
    for (const offer of offers) made.offers.push(offer);
    draft.countRequests(made.offers.length);
  }
  return made;
}
