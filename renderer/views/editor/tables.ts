import type { ImportKind } from "../../../solver/files/import/types.ts";
import type { TableName } from "../../../solver/model/scenario.ts";

/** The editor's tabs, in order. `purpose` is what an empty table says. */
export const TABLES: Record<TableName, { label: string; purpose: string; importKind?: ImportKind }> = {
  orders: {
    label: "Orders",
    purpose:
      "An order is a point, a series or an area, with its viewing limits. Import a spreadsheet, GeoJSON or KML, or draw on the map. Compute access turns orders into requests.",
    importKind: "orders",
  },
  requests: {
    label: "Requests",
    purpose:
      "Import a CSV, xlsx, GeoJSON or KML file of targets, paste rows from a spreadsheet here, or click the map.",
    importKind: "requests",
  },
  satellites: {
    label: "Satellites",
    purpose:
      "Import a TLE, OMM or OEM file. Memory, set-up times and profiles start from typical values that you can edit.",
    importKind: "orbits",
  },
  stations: {
    label: "Stations",
    purpose: "Import a CSV file, paste rows of id, latitude, longitude and elevation mask here, or click the map.",
    importKind: "stations",
  },
  modes: { label: "Modes", purpose: "Every request names an imaging mode." },
  users: {
    label: "Users",
    purpose: "Users need listing only to give them quotas. Add one, and every user that a request names is listed too.",
  },
  opportunities: {
    label: "Opportunities",
    purpose: "These are the times when a satellite can image a request. Compute access, or import a CSV file.",
    importKind: "opportunities",
  },
  contacts: {
    label: "Contacts",
    purpose: "These are the times when a station sees a satellite. Compute access, or import CSV, STK or GMAT reports.",
    importKind: "contacts",
  },
};
