import { InputError } from "../../../model/errors.ts";
import type { Findings } from "../findings.ts";
import type { Section } from "../sources/reports.ts";
import type { ImportContext, ImportOptions, SectionPreview } from "../types.ts";
import type { Cells } from "./cells.ts";
import { References } from "./names.ts";

/** STK may write an object's class before its name, and one of its parts after. */
const CLASS_PREFIX = /^(satellite|facility|place|target)[-/ ]|\/(sensor|antenna|receiver|transmitter)\/.*/gi;
const SECTIONS_NAMED = 8;

type Owners = Pick<Section, "satellite" | "station">;

/** An STK title may name the satellite first or second. The scenario's ids tell, or else the names themselves. */
function ownersInTitle(ends: string[], satellites: References, stations: References): Owners {
  const names = ends.map((end) => ((satellites.find(end) ?? stations.find(end)) ? end : end.replace(CLASS_PREFIX, "")));
  const [first, second = 0] = names.map((name, index) => {
    if (satellites.find(name)) return 2;
    if (stations.find(name)) return -2;
    return /sat/i.test(ends[index]) ? 1 : /^(facility|place|target)/i.test(ends[index]) ? -1 : 0;
  });
  if (first === second) return {};
  return first > second ? { satellite: names[0], station: names[1] } : { satellite: names[1], station: names[0] };
}

/** Gives each section's rows their satellite and station, and asks about the sections that have none. */
export function assignSections(
  sections: Section[],
  cells: Cells,
  context: ImportContext,
  options: ImportOptions,
  findings: Findings,
): SectionPreview[] {
  const satellites = new References("satellites", context, options, findings);
  const stations = new References("stations", context, options, findings);
  for (const number of Object.keys(options.sections ?? {}))
    if (!sections[Number(number) - 1])
      throw new InputError(`there is no section ${number}: the report has ${sections.length}`);
  const unnamed: string[] = [];
  const previews = sections.map(({ line, title, ends, rows, ...labelled }, index) => {
    const found = ends ? ownersInTitle(ends, satellites, stations) : labelled;
    const chosen = options.sections?.[index + 1];
    const owners = { satellite: chosen?.satellite || found.satellite, station: chosen?.station || found.station };
    const inherited = {
      satellite: owners.satellite ?? cells.defaultOf("satellite"),
      station: owners.station ?? cells.defaultOf("station"),
    };
    for (const row of rows) row.inherited = inherited;
    const isNamed = (owners.satellite || cells.has("satellite")) && (owners.station || cells.has("station"));
    if (!isNamed && rows.length > 0) unnamed.push(`${index + 1} (line ${line})`);
    return { line, title, windows: rows.length, ...owners };
  });
  if (unnamed.length > 0) {
    const list = unnamed.slice(0, SECTIONS_NAMED).join(", ") + (unnamed.length > SECTIONS_NAMED ? ", …" : "");
    findings.ask("sections", `the report does not say which satellite and station these sections are for: ${list}`);
  }
  return previews;
}
