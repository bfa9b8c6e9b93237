import { toIso } from "../../model/time.ts";
import { footprintsOf, groundTracks, positionOf, type Position } from "./geography.ts";
import { markup, type Markup } from "./markup.ts";
import type { Release } from "./release.ts";
import { acquisitionRows, type AcquisitionRow } from "./rows.ts";
import { acquisitionFields } from "./tables.ts";

// A balloon is HTML, and by default holds the name and data unescaped. Ours holds the description alone.
// No icon is named, as a viewer would fetch it from the network.
const style = (id: string, colour: string): Markup => markup`<Style id="${id}">
<IconStyle><color>${colour}</color><scale>0.7</scale></IconStyle><LineStyle><color>${colour}</color></LineStyle>
<PolyStyle><color>40${colour.slice(2)}</color></PolyStyle><BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n`;

/** Viewers read a description as HTML, so its text is escaped twice: once as HTML and once as XML. */
const description = (html: Markup): Markup => markup`<description>${html.text}</description>`;

const point = (position: Position | undefined): Markup | undefined =>
  position && markup`<Point><coordinates>${position.join(",")}</coordinates></Point>`;

const line = (positions: Position[]): Markup =>
  markup`<LineString><tessellate>1</tessellate><coordinates>${positions.join(" ")}</coordinates></LineString>`;

const polygon = (ring: Position[]): Markup =>
  markup`<Polygon><tessellate>1</tessellate><outerBoundaryIs><LinearRing><coordinates>${ring.join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;

const folder = (name: string, placemarks: Markup[]): Markup =>
  markup`<Folder><name>${name}</name>\n${placemarks}</Folder>\n`;

function acquisitionPlacemark(row: AcquisitionRow, status: string): Markup {
  const { request, opportunity, startMs, endMs } = row;
  const name = request.name || request.id;
  const fields = Object.entries({ status, ...acquisitionFields(row) }).filter(([, value]) => value !== undefined);
  const summary = markup`${status}: ${name} (${request.id})<br>${opportunity.satellite}, ${request.mode}, ${toIso(startMs)}`;
  return markup`<Placemark><name>${name}</name>${description(summary)}
<TimeSpan><begin>${toIso(startMs)}</begin><end>${toIso(endMs)}</end></TimeSpan><styleUrl>#acquisition</styleUrl>
<ExtendedData>${fields.map(([field, value]) => markup`<Data name="${field}"><value>${value}</value></Data>`)}</ExtendedData>
${point(positionOf(request.target))}</Placemark>\n`;
}

export function kmlText(release: Release): string {
  const { scenario, satellites, status } = release;
  const footprints = footprintsOf(release).map(
    ({
      take: { request },
      rings,
    }) => markup`<Placemark><name>${request.name || request.id}</name>${description(markup`${status}: footprint of ${request.id}`)}
<styleUrl>#footprint</styleUrl><MultiGeometry>${rings.map(polygon)}</MultiGeometry></Placemark>\n`,
  );
  const acquisitions = satellites.map((own) =>
    folder(
      own.satellite.id,
      acquisitionRows([own]).map((row) => acquisitionPlacemark(row, status)),
    ),
  );
  const stations = scenario.stations.map(
    (station) => markup`<Placemark><name>${station.id}</name>${description(markup`Station ${station.id}`)}
<styleUrl>#station</styleUrl>${point(positionOf(station))}</Placemark>\n`,
  );
  const tracks = groundTracks(scenario).map(
    ({ satellite, lines }) => markup`<Placemark><name>${satellite}</name><visibility>0</visibility>
${description(markup`Ground track of ${satellite}`)}<styleUrl>#track</styleUrl>
<MultiGeometry>${lines.map(line)}</MultiGeometry></Placemark>\n`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${status}: ${scenario.name}</name>
${scenario.credit && description(markup`${scenario.credit}`)}
${[style("acquisition", "ffd6782a"), style("station", "ff1a8ce8"), style("track", "99ffffff"), ...(footprints.length > 0 ? [style("footprint", "ffd6782a")] : [])]}
${[folder("Acquisitions", acquisitions), ...(footprints.length > 0 ? [folder("Footprints", footprints)] : []), folder("Stations", stations), folder("Ground tracks", tracks)]}
</Document></kml>\n`.text;
}
