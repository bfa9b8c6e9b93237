import type { ExportFormat } from "./formats.ts";
import { geojsonText } from "./geojson.ts";
import { kmlText } from "./kml.ts";
import type { Release } from "./release.ts";
import { reportHtml } from "./report/report.ts";
import { acquisitionsCsv, activitiesCsv, downlinksCsv, passesCsv } from "./tables.ts";

export const WRITERS: Record<ExportFormat, (release: Release) => string> = {
  html: reportHtml,
  csv: acquisitionsCsv,
  downlinks: downlinksCsv,
  activities: activitiesCsv,
  passes: passesCsv,
  geojson: geojsonText,
  kml: kmlText,
};
