import { csvOf } from "./csv.ts";
import type { ExportFormat } from "./formats.ts";
import { geojsonText } from "./geojson.ts";
import { kmlText } from "./kml.ts";
import type { Release } from "./release.ts";
import { reportHtml } from "./report/report.ts";
import { acquisitionsSheet, activitiesSheet, downlinksSheet, passesSheet, requestsSheet } from "./tables.ts";

export const WRITERS: Record<Exclude<ExportFormat, "xlsx">, (release: Release) => string> = {
  html: reportHtml,
  requests: (release) => csvOf(requestsSheet(release)),
  csv: (release) => csvOf(acquisitionsSheet(release)),
  downlinks: (release) => csvOf(downlinksSheet(release)),
  activities: (release) => csvOf(activitiesSheet(release)),
  passes: (release) => csvOf(passesSheet(release)),
  geojson: geojsonText,
  kml: kmlText,
};

export async function exportOf(release: Release, format: ExportFormat): Promise<string | Uint8Array> {
  return format === "xlsx" ? (await import("./workbook.ts")).workbookOf(release) : WRITERS[format](release);
}
