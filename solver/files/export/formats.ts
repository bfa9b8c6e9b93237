/** The single files that a plan exports as, with the usual name of each. */
export const EXPORT_FORMATS = {
  html: { label: "Report (HTML)", file: "report.html" },
  xlsx: { label: "All tables (Excel)", file: "plan.xlsx" },
  requests: { label: "Who is served (CSV)", file: "requests.csv" },
  csv: { label: "Acquisitions (CSV)", file: "acquisitions.csv" },
  downlinks: { label: "Downlinks (CSV)", file: "downlinks.csv" },
  activities: { label: "Activities by satellite (CSV)", file: "activities.csv" },
  passes: { label: "Station passes (CSV)", file: "passes.csv" },
  geojson: { label: "Map (GeoJSON)", file: "plan.geojson" },
  kml: { label: "Map (KML)", file: "plan.kml" },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;
export const EXPORT_FORMAT_NAMES = Object.keys(EXPORT_FORMATS) as ExportFormat[];
