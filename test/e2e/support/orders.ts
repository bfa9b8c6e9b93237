import { DEFAULT_MODES } from "../../../solver/geometry/examples/defaults.ts";
import { generateScenario } from "../../../solver/geometry/examples/generate.ts";
import { kmlOf, sheetOf, workbookParts, zipOf } from "../../support/imports.ts";

/** Four satellites and their stations for three days, with nothing asked of them. */
export function emptyFleet() {
  const { horizon, satellites, stations, format } = generateScenario("small");
  const end = new Date(Date.parse(horizon.start) + 3 * 86_400_000).toISOString();
  const empty = { requests: [], opportunities: [], contacts: [] };
  return {
    format,
    version: 2,
    name: "Orders",
    horizon: { ...horizon, end },
    modes: DEFAULT_MODES,
    satellites,
    stations,
    ...empty,
  };
}

export const ORDER_BOOK = zipOf(
  workbookParts({
    Orders: sheetOf([
      [
        "Order",
        "Name",
        "Lat",
        "Lon",
        "Mode",
        "Priority",
        "Look side",
        "Pass",
        "Incidence",
        "Repeat every",
        "Occurrences",
        "Polarisation",
      ],
      ["A-1", "Harbour", 38.13, 13.37, "Spotlight", "High", "right-looking", "ascending", "25 to 50°", "", "", "HH"],
      ["A-2", "Volcano", 37.75, 15, "Spotlight", 2, "either", "", "", "daily", 3, "HH"],
      ["A-3", "Strait", 38.24, 15.63, "Stripmap", 2, "left", "", "30-30.1", "", "", "VV"],
      ["A-4", "Mistyped", 138.2, 15, "Stripmap", 2],
    ]),
  }),
);

export const ISLAND_KML = kmlOf(
  "<name>Island</name><ExtendedData><Data name='mode'><value>stripmap</value></Data></ExtendedData><Polygon><outerBoundaryIs><LinearRing><coordinates>12.5,37.7 14.2,37.1 15.1,36.7 15.1,37.4 15.6,38.25 13.8,38 12.7,38.15 12.5,37.7</coordinates></LinearRing></outerBoundaryIs></Polygon>",
);
