import type { ImportKind } from "../../../solver/files/import/types.ts";

export const KINDS: Record<ImportKind, { label: string; formats: string }> = {
  requests: { label: "Requests", formats: "Single images: CSV, xlsx, JSON, GeoJSON, KML, KMZ or a zipped shapefile" },
  orders: {
    label: "Orders",
    formats: "Points, areas, lines and series: CSV, xlsx, JSON, GeoJSON, KML, KMZ or a zipped shapefile",
  },
  orbits: { label: "Orbits", formats: "TLE, OMM or OEM" },
  stations: { label: "Stations", formats: "CSV or xlsx with id, lat, lon and minElevation" },
  contacts: { label: "Contacts", formats: "CSV or xlsx with satellite, station, start and end; STK or GMAT reports" },
  opportunities: {
    label: "Opportunities",
    formats: "CSV or xlsx with request, satellite, start, end, side and lookAngle",
  },
};

export const sentence = (text: string): string =>
  text[0].toUpperCase() + text.slice(1) + (text.endsWith(".") ? "" : ".");

/** What the user has put in the input or select that fired `event`. */
export const enteredText = (event: Event): string => (event.target as HTMLInputElement).value;

/** A column with no heading goes by its number. */
export const columnName = (heading: string, index: number): string => heading || `Column ${index + 1}`;
