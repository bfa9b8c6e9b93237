import { firstAtLeast, groupBy } from "../model/collections.ts";
import type { Contact, Opportunity, Scenario } from "../model/scenario.ts";
import { overlaps, spanOf, type Span } from "../model/time.ts";

/** The result of access computation, before it joins a scenario. */
export interface AccessWindows {
  digest: string;
  opportunities: Omit<Opportunity, "id">[];
  contacts: Omit<Contact, "id">[];
  /** The ids of the rows that had enough geometry to be computed. */
  covered: Record<"satellites" | "requests" | "stations", string[]>;
  notes: string[];
}

type Window = Opportunity | Contact;
type NewWindow = Omit<Opportunity, "id"> | Omit<Contact, "id">;

/** The request or the station. */
const partnerOf = (row: NewWindow): string => ("request" in row ? row.request : row.station);
const pairOf = (row: NewWindow): string => `${row.satellite}\n${partnerOf(row)}`;

/** Gives ids that follow the highest of the form `prefix` + number among the rows. */
export function idCounter(prefix: string, rows: Iterable<{ id?: string }>): () => string {
  let highest = 0;
  for (const { id } of rows)
    if (id?.toUpperCase().startsWith(prefix) && /^\d{1,15}$/.test(id.slice(prefix.length)))
      highest = Math.max(highest, Number(id.slice(prefix.length)));
  return () => prefix + ++highest;
}

interface Timeline<Row> {
  entries: (Span & { row: Row })[];
  startsMs: number[];
  longestMs: number;
}

function timelineOf<Row extends Window>(rows: Row[]): Timeline<Row> {
  const entries = rows.map((row) => ({ row, ...spanOf(row) })).sort((a, b) => a.startMs - b.startMs);
  const longestMs = entries.reduce((longest, { startMs, endMs }) => Math.max(longest, endMs - startMs), 0);
  return { entries, startsMs: entries.map(({ startMs }) => startMs), longestMs };
}

/** Finds the rows that are the same pass as a new window: the same pair, at overlapping times. */
export function samePassFinder<Row extends Window>(rows: Row[]): (window: NewWindow) => Row[] {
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

function merged<Row extends Window>(
  rows: Row[],
  found: NewWindow[],
  prefix: string,
  isReplaced: (row: Row) => boolean,
): Row[] {
  const samePass = samePassFinder(rows);
  const nextId = idCounter(prefix, rows);
  const inherited = new Set<Row>();
  const result = rows.filter((row) => !isReplaced(row));
  for (const window of found) {
    const earlier = samePass(window);
    if (!earlier.every(isReplaced)) continue;
    // A pass keeps its id from one computation to the next, so that pins and earlier plans still name it.
    const heir = earlier.find((row) => !inherited.has(row));
    if (heir) inherited.add(heir);
    result.push({ id: heir?.id ?? nextId(), ...window, computed: true } as Row);
  }
  return result;
}

/** Replaces the windows computed earlier. An imported window stays, and stands in for the computed one of its pass. */
export function mergeWindows(scenario: Scenario, windows: AccessWindows, replaceImported = false): Scenario {
  // The planner may have deleted rows while the computation ran.
  const stillCovered = (table: keyof AccessWindows["covered"]): Set<string> => {
    const present = new Set(scenario[table].map(({ id }) => id));
    return new Set(windows.covered[table].filter((id) => present.has(id)));
  };
  const satellites = stillCovered("satellites");
  const merge = <Row extends Window>(rows: Row[], found: NewWindow[], prefix: string, partners: Set<string>): Row[] => {
    const isCovered = (row: NewWindow): boolean => satellites.has(row.satellite) && partners.has(partnerOf(row));
    return merged(rows, found.filter(isCovered), prefix, (row) => row.computed || (replaceImported && isCovered(row)));
  };
  return {
    ...scenario,
    accessDigest: windows.digest,
    opportunities: merge(scenario.opportunities, windows.opportunities, "D", stillCovered("requests")),
    contacts: merge(scenario.contacts, windows.contacts, "C", stillCovered("stations")),
  };
}
