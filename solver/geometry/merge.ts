import { firstAtLeast, groupBy, indexById, isSameJson } from "../model/collections.ts";
import { highestNumber, highestUsed, idCounter } from "../model/ids.ts";
import {
  isFromOrder,
  type CellRegion,
  type Contact,
  type Interval,
  type Opportunity,
  type Request,
  type Scenario,
} from "../model/scenario.ts";
import { completed } from "../model/steps.ts";
import { overlaps, spanOf, type Span } from "../model/time.ts";
import { withEclipses } from "./eclipses.ts";

/** The result of access computation, before it joins a scenario. */
export interface AccessWindows {
  digest: string;
  /** Those of the orders, where there are any. They take the place of the earlier ones. */
  requests?: Request[];
  regions?: CellRegion[];
  opportunities: Omit<Opportunity, "id">[];
  contacts: Omit<Contact, "id">[];
  /** Of each satellite that has a battery. None where it has imported ones. */
  eclipses: [satellite: string, eclipses: Interval[]][];
  /** The ids of the rows that had enough geometry to be computed. */
  covered: Record<"satellites" | "requests" | "stations", string[]>;
  notes: string[];
}

export interface MergeOptions {
  /** Also replace the windows that were imported or typed, wherever the geometry gives an answer. */
  replaceImported?: boolean;
  /** The computed windows that still hold. They stay, and nothing new joins them. By default none does. */
  holds?: (window: NewWindow) => boolean;
  /** The orders whose earlier requests still hold. */
  keptOrders?: ReadonlySet<string | undefined>;
}

type Window = Opportunity | Contact;
export type NewWindow = Omit<Opportunity, "id"> | Omit<Contact, "id">;

type Pass = Interval & { satellite: string; request?: string; station?: string };
const squintOf = (row: NewWindow): number => (row as Opportunity).squintDeg ?? 0;
const partnerOf = (row: Pass): string => ("request" in row ? row.request : row.station)!;
const pairOf = (row: Pass): string => `${row.satellite}\n${partnerOf(row)}`;

interface Timeline<Row> {
  entries: (Span & { row: Row })[];
  startsMs: number[];
  longestMs: number;
}

function timelineOf<Row extends Pass>(rows: Row[]): Timeline<Row> {
  const entries = rows.map((row) => ({ row, ...spanOf(row) })).sort((a, b) => a.startMs - b.startMs);
  const longestMs = entries.reduce((longest, { startMs, endMs }) => Math.max(longest, endMs - startMs), 0);
  return { entries, startsMs: entries.map(({ startMs }) => startMs), longestMs };
}

/** Finds the rows that are the same pass as a new window: the same pair, at overlapping times. */
export function samePassFinder<Row extends Pass>(rows: Row[]): (window: NewWindow) => Row[] {
  const rowsOfPair = groupBy(rows, pairOf);
  const timelines = new Map<string, Timeline<Row>>();
  return (window) => {
    const pair = pairOf(window);
    if (!rowsOfPair.has(pair)) return [];
    if (!timelines.has(pair)) timelines.set(pair, timelineOf(rowsOfPair.get(pair)!));
    const { entries, startsMs, longestMs } = timelines.get(pair)!;
    const wanted = spanOf(window);
    const near = entries.slice(
      firstAtLeast(startsMs, wanted.startMs - longestMs),
      firstAtLeast(startsMs, wanted.endMs),
    );
    return near.filter((entry) => overlaps(entry, wanted)).map(({ row }) => row);
  };
}

const WINDOWS_PER_STEP = 1000;

function isUnchanged(row: Window, window: NewWindow): boolean {
  const hasLostValue = "value" in row && !("value" in window);
  return (
    !!row.computed &&
    !hasLostValue &&
    (Object.keys(window) as (keyof NewWindow)[]).every(
      (key) => row[key] === window[key] || isSameJson(row[key], window[key]),
    ) &&
    "aimEnd" in row === "aimEnd" in window
  );
}

function* mergingTable<Row extends Window>(
  rows: Row[],
  found: NewWindow[],
  nextId: () => string,
  isCovered: (row: NewWindow) => boolean,
  { replaceImported, holds }: MergeOptions,
): Generator<void, Row[]> {
  const isReplaced = (row: Row): boolean => (row.computed ? !holds?.(row) : !!replaceImported && isCovered(row));
  yield;
  const samePass = samePassFinder(rows);
  yield;
  const inherited = new Set<Row>();
  const result = rows.filter((row) => !isReplaced(row));
  for (const [index, window] of found.entries()) {
    if (index % WINDOWS_PER_STEP === 0) yield;
    if (!isCovered(window) || holds?.(window)) continue;
    const earlier = samePass(window).filter((row) => squintOf(row) === squintOf(window));
    if (!earlier.every(isReplaced)) continue;
    // A pass keeps its id from one computation to the next, so that pins and earlier plans still name it.
    const heir = earlier.find((row) => !inherited.has(row));
    if (heir) inherited.add(heir);
    // A row that stays the same object costs nothing in the undo history or the journal.
    if (heir && isUnchanged(heir, window)) result.push(heir);
    else result.push({ id: heir?.id ?? nextId(), ...window, computed: true } as Row);
  }
  return result;
}

function withOrderRegions(scenario: Scenario, made: CellRegion[], kept?: MergeOptions["keptOrders"]): Scenario {
  const earlier = indexById(scenario.regions);
  const regions = [
    ...(scenario.regions ?? []).filter(({ order }) => order === undefined || kept?.has(order)),
    ...made
      .filter(({ order }) => !kept?.has(order))
      .map((row) => (isSameJson(earlier.get(row.id), row) ? earlier.get(row.id)! : row)),
  ];
  return regions.length > 0 || scenario.regions ? { ...scenario, regions } : scenario;
}

function withOrderRequests(scenario: Scenario, made: Request[], kept?: MergeOptions["keptOrders"]): Scenario {
  const earlier = indexById(scenario.requests);
  const same = (row: Request): Request => (isSameJson(earlier.get(row.id), row) ? earlier.get(row.id)! : row);
  const requests = [
    ...scenario.requests.filter((request) => !isFromOrder(request) || kept?.has(request.order)),
    ...made.filter(({ order }) => !kept?.has(order)).map(same),
  ];
  const ids = indexById(requests);
  // The ids of windows that go with their requests must not be given again.
  const history = scenario.history && {
    ...scenario.history,
    highestIds: {
      ...scenario.history.highestIds,
      D: Math.max(
        highestUsed(scenario, "D"),
        highestNumber(
          "D",
          scenario.opportunities.filter(({ request }) => !ids.has(request)),
        ),
      ),
    },
  };
  return {
    ...scenario,
    ...(history && { history }),
    requests,
    opportunities: scenario.opportunities.filter(({ request }) => ids.has(request)),
  };
}

/**
 * Replaces the windows computed earlier. An imported window stays, and stands in for the computed one of its pass.
 * One that the planner deleted stays away.
 * It yields often, so that a page can stay alive meanwhile.
 */
export function* mergingWindows(
  given: Scenario,
  windows: AccessWindows,
  options: MergeOptions = {},
): Generator<void, Scenario> {
  const regional = windows.regions ? withOrderRegions(given, windows.regions, options.keptOrders) : given;
  const scenario = windows.requests ? withOrderRequests(regional, windows.requests, options.keptOrders) : regional;
  // The planner may have deleted rows while the computation ran.
  const stillCovered = (table: keyof AccessWindows["covered"]): Set<string> => {
    const present = new Set(scenario[table].map(({ id }) => id));
    return new Set(windows.covered[table].filter((id) => present.has(id)));
  };
  const satellites = stillCovered("satellites");
  const eclipses = new Map(windows.eclipses);
  const merging = <Row extends Window>(
    rows: Row[],
    found: NewWindow[],
    prefix: string,
    partners: Set<string>,
  ): Generator<void, Row[]> => {
    const isCovered = (row: NewWindow): boolean => satellites.has(row.satellite) && partners.has(partnerOf(row));
    const deleted = samePassFinder(
      scenario.deletedWindows?.filter((row) => "request" in row === (prefix === "D")) ?? [],
    );
    const wanted = scenario.deletedWindows?.length ? found.filter((window) => deleted(window).length === 0) : found;
    return mergingTable(rows, wanted, idCounter(prefix, rows, highestUsed(scenario, prefix)), isCovered, options);
  };
  return {
    ...scenario,
    accessDigest: windows.digest,
    ...(eclipses.size > 0 && {
      satellites: scenario.satellites.map((row) =>
        eclipses.has(row.id) ? withEclipses(row, eclipses.get(row.id)!) : row,
      ),
    }),
    opportunities: yield* merging(scenario.opportunities, windows.opportunities, "D", stillCovered("requests")),
    contacts: yield* merging(scenario.contacts, windows.contacts, "C", stillCovered("stations")),
  };
}

/** `mergingWindows` in one go. */
export function mergeWindows(scenario: Scenario, windows: AccessWindows, options?: MergeOptions): Scenario {
  return completed(mergingWindows(scenario, windows, options));
}
