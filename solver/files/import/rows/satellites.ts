import { defaultSatellite } from "../../../geometry/examples/defaults.ts";
import type { Orbit } from "../../../geometry/orbit-type.ts";
import { orbitOf, type Elements } from "../../../geometry/orbit.ts";
import { groupBy } from "../../../model/collections.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { rowSchemasOf, type Satellite } from "../../../model/scenario.ts";
import { spanOf } from "../../../model/time.ts";
import { has } from "../../../model/versions.ts";
import type { Findings } from "../findings.ts";
import { catalogueNumber, LineError, type ElementSet } from "../sources/catalogue.ts";
import type { CatalogueRow, ImportBatch, ImportContext, ImportOptions } from "../types.ts";
import { checked } from "./cells.ts";
import { Ids, References } from "./names.ts";

/** A file with more satellites is a catalogue to choose from, not a constellation. */
const MOST_TAKEN_UNASKED = 100;
/** A period that the planner has set stays, unless the orbit's differs by more than this share. */
const PERIOD_TOLERANCE = 0.01;
const UNASSIGNED_NUMBER = 99_999;
/** Element sets of one satellite lie further apart than this. */
const SAME_EPOCH_MS = 3_600_000;

interface Candidate extends CatalogueRow {
  line: number;
  reading: { elements: Elements; orbit: Orbit } | InputError;
}

/** An orbit says nothing of memory, agility or profiles, so they come from the first satellite, or are typical. */
export function newSatellite(
  id: string,
  { version, satellites: [first] }: ImportContext,
  findings: Findings,
): Satellite {
  findings.note(
    `New satellites get ${first ? `the memory, downlink rate, set-up and profile of ${first.id}` : "a typical memory, downlink rate, set-up and profile"}: check them.`,
  );
  const { unavailable: _, ...limits } = withoutOrbit(first ?? defaultSatellite(id), version);
  if (has({ version }, "agility")) delete limits.eclipses;
  return { ...limits, id };
}

/** In version 1, a field called `ephemeris` is the user's own. */
function withoutOrbit({ tle: _tle, omm: _omm, ...rest }: Satellite, version: number): Satellite {
  const { ephemeris: _, ...withoutEphemeris } = rest;
  return has({ version }, "ephemerides") ? withoutEphemeris : rest;
}

/** One catalogue number is one satellite, whatever it has been called, unless a study has given it to several. */
function versionsOfEach(all: Candidate[]): Candidate[][] {
  return [...groupBy(all, ({ name, number }) => number ?? name).values()].flatMap((sets) => {
    const inOrder = [...sets].sort((a, b) => (a.epochMs ?? 0) - (b.epochMs ?? 0));
    const elementsOf = ({ reading }: Candidate): string =>
      String(reading instanceof InputError || reading.orbit.stateAt(reading.orbit.epochMs));
    const areSeveral =
      sets[0].number === UNASSIGNED_NUMBER ||
      sets.some(({ reading }) => reading instanceof InputError) ||
      inOrder.some((set, index) => {
        const next = inOrder[index + 1];
        return (
          next &&
          next.name !== set.name &&
          next.epochMs! - set.epochMs! < SAME_EPOCH_MS &&
          elementsOf(next) !== elementsOf(set)
        );
      });
    if (areSeveral) return [...groupBy(sets, ({ name }) => name).values()];
    const name = inOrder.findLast((set) => set.name !== String(set.number))?.name ?? sets[0].name;
    return [sets.map((set) => ({ ...set, name, key: name }))];
  });
}

function readingOf(set: ElementSet): Candidate["reading"] {
  try {
    const elements = set.read();
    return { elements, orbit: orbitOf(elements)! };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** One candidate for each satellite. Of several element sets, the one nearest to the horizon counts. */
function candidatesOf(sets: ElementSet[], context: ImportContext, findings: Findings): Candidate[] {
  const { startMs, endMs } = spanOf(context.horizon);
  const distanceMs = ({ epochMs }: Candidate): number =>
    Math.abs((epochMs ?? Number.MAX_VALUE) - (startMs + endMs) / 2);
  const all = sets.map((set): Candidate => {
    const { line, number } = set;
    const name = set.name ?? String(number ?? `Line ${line}`);
    const reading = readingOf(set);
    const epochMs = reading instanceof InputError ? undefined : reading.orbit.epochMs;
    return { key: name, name, number, epochMs, selected: false, line, reading };
  });
  const candidates = versionsOfEach(all).map((versions) => {
    if (versions.length > 1)
      findings.noteRow(versions[1].line, "of a satellite's several element sets, the nearest to the horizon is used");
    return versions.reduce((best, version) => (distanceMs(version) < distanceMs(best) ? version : best));
  });
  for (const namesakes of groupBy(candidates, ({ name }) => name.toLowerCase()).values())
    if (namesakes.length > 1) for (const one of namesakes) one.key = `${one.name} (${one.number ?? one.line})`;
  return candidates;
}

/** A candidate updates the satellite with its name or, failing that, the only one with its catalogue number. */
function matchToScenario(candidates: Candidate[], context: ImportContext, references: References): void {
  const ofNumber = groupBy(context.satellites, ({ tle, omm }) =>
    catalogueNumber(tle ? /[A-Z]?\d+/.exec(tle[0].trim().slice(1))?.[0] : omm?.NORAD_CAT_ID),
  );
  const taken = new Set<string>();
  const match = (idOf: (candidate: Candidate) => string | undefined): void => {
    for (const candidate of candidates) {
      const id = candidate.updates ? undefined : idOf(candidate);
      if (id && !taken.has(id)) taken.add((candidate.updates = id));
    }
  };
  match(({ key }) => references.find(key));
  match(({ number }) => (number && ofNumber.get(number)?.length === 1 ? ofNumber.get(number)![0].id : undefined));
}

function fits(pattern: string, text: string): boolean {
  const [first, ...pieces] = pattern.split("*");
  const last = pieces.pop();
  if (last === undefined || !text.startsWith(first)) return text === pattern;
  let at = first.length;
  for (const piece of pieces)
    if ((at = text.indexOf(piece, at)) >= 0) at += piece.length;
    else return false;
  return text.length - last.length >= at && text.endsWith(last);
}

function select(candidates: Candidate[], patterns: string[] | undefined, findings: Findings): void {
  if (!patterns) {
    const isCatalogue = candidates.length > MOST_TAKEN_UNASKED;
    for (const candidate of candidates) candidate.selected = !isCatalogue || candidate.updates !== undefined;
    if (isCatalogue && candidates.some(({ selected }) => selected))
      findings.note("The file is a large catalogue, so only the scenario's own satellites are taken from it.");
  }
  const labelled = candidates.map((candidate) => ({
    candidate,
    labels: [candidate.key.toLowerCase(), candidate.name.toLowerCase()],
  }));
  const ofKey = new Map(candidates.map((candidate) => [candidate.key, candidate]));
  for (const pattern of patterns ?? []) {
    if (ofKey.has(pattern)) {
      ofKey.get(pattern)!.selected = true;
      continue;
    }
    const [wanted, number] = [pattern.trim().toLowerCase(), catalogueNumber(pattern)];
    const found = labelled.filter(
      ({ candidate, labels }) => (number && candidate.number === number) || labels.some((label) => fits(wanted, label)),
    );
    if (found.length === 0) findings.ask("select", `no satellite in the file is called ${quoted(pattern)}`);
    for (const { candidate } of found) candidate.selected = true;
  }
  if (!candidates.some(({ selected }) => selected))
    findings.ask("select", `the file holds ${candidates.length.toLocaleString("en")} satellites, and none is chosen`);
}

export function readSatellites(
  sets: ElementSet[],
  context: ImportContext,
  options: ImportOptions,
  findings: Findings,
): { catalogue: CatalogueRow[]; batch: ImportBatch } {
  if (sets.length === 0) throw new InputError("the file holds no element sets");
  const candidates = candidatesOf(sets, context, findings);
  matchToScenario(candidates, context, new References("satellites", context, options, findings));
  select(candidates, options.select, findings);
  const ids = new Ids(context.satellites.map(({ id }) => id));
  const { startMs, endMs } = spanOf(context.horizon);
  const satellites: Satellite[] = [];
  const chosen = candidates.filter(({ selected }) => selected);
  for (const candidate of chosen) if (candidate.reading instanceof LineError) candidate.line = candidate.reading.line!;
  findings.eachRow(chosen, ({ key, line, updates, reading }) => {
    if (reading instanceof InputError)
      throw Object.assign(reading, { message: `${key.slice(0, 60)}: ${reading.message}` });
    const { elements, orbit } = reading;
    const old = context.satellites.find(({ id }) => id === updates);
    const base = old
      ? withoutOrbit(old, context.version)
      : newSatellite(ids.add(ids.find(key) ? `${key} (${line})` : key), context, findings);
    const keepsPeriod = old && Math.abs(old.orbitPeriodS / orbit.periodS - 1) < PERIOD_TOLERANCE;
    satellites.push(
      checked(rowSchemasOf(context.version).satellites!, {
        ...base,
        ...(!keepsPeriod && { orbitPeriodS: Math.round(orbit.periodS) }),
        ...elements,
      }),
    );
    const warning =
      elements.ephemeris || (orbit.stateAt(startMs) && orbit.stateAt(endMs))
        ? orbit.ageWarning(context.horizon)
        : "the elements give no real orbit within the horizon, so access cannot be computed";
    if (warning) findings.noteRow(line, warning);
  });
  const catalogue = candidates.map(({ line: _line, reading: _reading, ...row }) => row);
  return { catalogue, batch: { satellites } };
}
