import { LIMITS } from "../../../model/limits.ts";
import { hasRequiredHeadings, headerScore } from "../headings.ts";
import { IMPORT_KINDS, type ImportKind, type RecordKind } from "../types.ts";
import { MOST_ELEMENT_SETS, ommHeaderScore } from "./catalogue.ts";
import type { HeaderScorer, Table } from "./table.ts";

export type SourceKind = ImportKind | RecordKind;

const scoreAs = (kind: SourceKind, cells: string[]): number =>
  kind === "orbits" ? ommHeaderScore(cells) : headerScore(kind, cells);

export const scorerFor =
  (kind?: SourceKind): HeaderScorer =>
  (cells) =>
    Math.max(...(kind ? [kind] : IMPORT_KINDS).map((candidate) => scoreAs(candidate, cells)));

export const mostRowsOf = (kind: SourceKind = "contacts"): number =>
  kind === "orbits" ? MOST_ELEMENT_SETS : LIMITS[kind in LIMITS ? (kind as "requests") : "requests"];

/** What a table holds, by its headings. */
export function likeliestKind({ headings, rows }: Table): ImportKind {
  // Lists of stations, orders and requests can share every heading, so their own word settles a tie.
  const isNamed = (kind: ImportKind): boolean =>
    ["stations", "orders"].includes(kind) && headings.some((text) => text.toLowerCase().includes(kind.slice(0, -1)));
  // A request may name satellites, stations and a window too, but then it has a place.
  const isComplete = (kind: ImportKind): boolean =>
    (kind === "contacts" || kind === "opportunities") && hasRequiredHeadings(kind, headings);
  const scores = IMPORT_KINDS.map(
    (kind) => scoreAs(kind, headings) + (isNamed(kind) ? 0.25 : 0) + (isComplete(kind) ? 0.5 : 0),
  );
  if (Math.max(...scores) >= 2) return IMPORT_KINDS[scores.indexOf(Math.max(...scores))];
  const times = rows[0]?.cells.filter((cell) => /\d:\d\d/.test(String(cell))) ?? [];
  return times.length > 1 ? "contacts" : "requests";
}
