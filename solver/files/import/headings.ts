// What a heading says, whatever the cells below it.
import { groupBy } from "../../model/collections.ts";
import { IMPORT_FIELDS, headingKey, type ImportField } from "./fields.ts";
import { GUESSES } from "./guesses.ts";
import type { FieldKind } from "./types.ts";
import { hasUnits, scaleOf } from "./units.ts";

const LONGEST_HEADING = 200;
const BRACKETED_UNIT = /[([（]([^([（]*)[)\]）]$/;
const TRAILING_UNIT = /[\s_]([^\s_]+)$/;
const CAMEL_UNIT = /(?<=[a-z])([A-Z]+[a-z]*)$/;
/** Words before a heading that only say what the row is. */
const SUBJECT =
  /^(tasking ?request|acquisition|collection|imaging|tasking|task|requested|request|order|contact|pass|access|target|preferred|required)[\s_-]*/i;
const [NESTED_RANK, LOOSE_RANK] = [100, 1000];

export interface Match {
  field: ImportField;
  /** Lower is likelier. */
  rank: number;
  /** The heading without its parents and unit, as `headingKey` writes it. */
  key: string;
  unit: string;
}

export const isLoose = ({ rank }: Match): boolean => rank >= LOOSE_RANK;

/** In lower case, with a space between each two. */
export function wordsOf(heading: string): string {
  return heading
    .slice(0, LONGEST_HEADING)
    .normalize("NFKC")
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** Whether the words of a heading or a cell fit any of these guesses. */
export const suggests = (text: string | undefined, ...guesses: (keyof typeof GUESSES)[]): boolean =>
  text !== undefined && guesses.some((guess) => GUESSES[guess][0].test(wordsOf(text)));

export const bracketedUnitOf = (heading: string): string =>
  BRACKETED_UNIT.exec(heading.slice(0, LONGEST_HEADING))?.[1] ?? "";

interface Reading {
  stem: string;
  unit: string;
  fits: (field: ImportField) => boolean;
}

/** The ways to part a heading into a name and a unit, the likeliest first. */
function readingsOf(heading: string): Reading[] {
  const parted = (pattern: RegExp, fits: (field: ImportField, unit: string) => boolean): Reading[] => {
    const found = pattern.exec(heading);
    return found
      ? [{ stem: heading.slice(0, found.index), unit: found[1], fits: (field) => fits(field, found[1]) }]
      : [];
  };
  const isOwnUnit = ({ quantity }: ImportField, unit: string): boolean =>
    hasUnits(quantity) && !!scaleOf(quantity, unit);
  return [
    ...parted(BRACKETED_UNIT, isOwnUnit),
    ...parted(TRAILING_UNIT, isOwnUnit),
    { stem: heading, unit: "", fits: () => true },
    ...parted(CAMEL_UNIT, isOwnUnit),
    ...parted(BRACKETED_UNIT, () => true),
  ];
}

const indexes = new Map<FieldKind, Map<string, Omit<Match, "unit">[]>>();

function indexOf(kind: FieldKind): Map<string, Omit<Match, "unit">[]> {
  if (!indexes.has(kind)) {
    const all = IMPORT_FIELDS[kind].flatMap((field) => field.headings.map((key, rank) => ({ field, key, rank })));
    indexes.set(
      kind,
      groupBy(all, ({ key }) => key),
    );
  }
  return indexes.get(kind)!;
}

/** The fields that a heading may mean: as a whole, or else without its parents (`constraints.offNadirMin`), or else loosely. */
export function matchesOf(kind: FieldKind, heading: string): Match[] {
  if (!heading || heading.length >= LONGEST_HEADING) return [];
  const tails = [...heading.matchAll(/(?<=\w)[.:](?=[a-z])/gi)].map(({ index }) => heading.slice(index + 1));
  const leaf = tails.at(-1) ?? heading;
  for (const [depth, text] of [heading, ...tails, ...(SUBJECT.test(leaf) ? [leaf.replace(SUBJECT, "")] : [])].entries())
    for (const { stem, unit, fits } of readingsOf(text)) {
      const found = (indexOf(kind).get(headingKey(stem)) ?? []).filter(
        // The id of a customer is not that of the row.
        ({ field }) => fits(field) && (depth === 0 || !["id", "name"].includes(field.key)),
      );
      if (found.length > 0) return found.map((match) => ({ ...match, rank: match.rank + depth * NESTED_RANK, unit }));
    }
  for (const { stem, unit, fits } of readingsOf(heading)) {
    const words = wordsOf(stem);
    const fields = IMPORT_FIELDS[kind].filter((field) => field.loosely?.test(words) && fits(field));
    if (fields.length > 0)
      return fields.length > 1 ? [] : [{ field: fields[0], rank: LOOSE_RANK, key: headingKey(stem), unit }];
  }
  return [];
}

/** How many fields of the kind these cells would name, as a header. */
export function headerScore(kind: FieldKind, cells: string[]): number {
  return new Set(cells.flatMap((cell) => matchesOf(kind, cell)[0]?.field ?? [])).size;
}

export function hasRequiredHeadings(kind: FieldKind, headings: string[]): boolean {
  const named = new Set(headings.flatMap((heading) => matchesOf(kind, heading).map(({ field }) => field)));
  return IMPORT_FIELDS[kind].every((field) => !field.required || named.has(field));
}
