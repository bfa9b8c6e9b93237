import { PASSES, SIDES } from "../model/fields.ts";
import type { Scenario, TableName } from "../model/scenario.ts";
import { isVersion1 } from "../model/versions.ts";

/** One editable value of a row. */
export interface Field {
  /** The path inside the row, such as `setup.baseS`. */
  key: string;
  label: string;
  kind: "text" | "number" | "time" | "flag" | "list" | "numbers";
  unit?: string;
  help?: string;
  /** What an empty cell means. A field without this must have a value. */
  whenEmpty?: string;
  choices?: readonly string[];
  refersTo?: TableName;
  /** Where given, the editor shows the field only if this holds, some row has it, or all fields are asked for. */
  applies?: (scenario: Scenario) => boolean;
}

type Details = Omit<Field, "key" | "label" | "kind">;

export const text = (key: string, label: string, details?: Details): Field => ({
  key,
  label,
  kind: "text",
  ...details,
});
export const number = (key: string, label: string, unit?: string, details?: Details): Field => ({
  key,
  label,
  kind: "number",
  unit,
  ...details,
});
export const time = (key: string, label: string, details?: Details): Field => ({
  key,
  label,
  kind: "time",
  unit: "UTC",
  ...details,
});
export const optional = (help: string, whenEmpty = ""): Details => ({ help, whenEmpty });

const id = text("id", "Id", { help: "A new id carries over to every row that refers to this one." });
const satellite = text("satellite", "Satellite", { refersTo: "satellites" });
const position = (prefix: string): Field[] => [
  number(`${prefix}latDeg`, "Latitude", "°N", optional("South is negative. Needed to compute access.")),
  number(`${prefix}lonDeg`, "Longitude", "°E", optional("West is negative. Needed to compute access.")),
];
const declaredWindow = (key: string, label: string, length: string): Field[] => [
  number(`profile.${key}.workloadS`, `${label} workload`, "s", optional(`The most workload in ${length}.`, "none")),
  number(`profile.${key}.spacingS`, `${label} spacing`, "s", optional("The least time between two such starts.")),
];

export const INTERVAL_FIELDS = [time("start", "Start"), time("end", "End")];

const VERSION_1_FIELDS: Record<Exclude<TableName, "orders">, Field[]> = {
  modes: [
    id,
    text("class", "Class", {
      choices: ["spotlight", "widefield"],
      help: "Profiles limit the number of spotlight images and the time of widefield ones.",
    }),
    number("durationS", "Duration", "s", optional("How long one image takes. Needed to compute access.")),
    number("sizeMbit", "Image size", "Mbit", optional("The size given to new requests of this mode.")),
    number("minIncidenceDeg", "Min incidence", "°", optional("From the vertical at the target.", "0")),
    number("maxIncidenceDeg", "Max incidence", "°", optional("From the vertical at the target.", "90")),
  ],
  satellites: [
    id,
    number("orbitPeriodS", "Orbit period", "s", { help: "The length of the window that the profiles slide over." }),
    number("memoryMbit", "Memory", "Mbit"),
    number("downlinkMbps", "Downlink rate", "Mbit/s"),
    { key: "downlinkWhileImaging", label: "Sends while imaging", kind: "flag", whenEmpty: "yes" },
    number("setup.baseS", "Base set-up", "s", { help: "The least time between two acquisitions." }),
    number("setup.modeChangeS", "Mode change", "s", { help: "Added to the set-up where the mode differs." }),
    number("setup.sideChangeS", "Side change", "s", { help: "Added to the set-up where the side differs." }),
    number("setup.slewDegPerS", "Slew rate", "°/s", { help: "How fast the look angle changes." }),
    number("profile.widefieldS", "Widefield time", "s/orbit", { help: "The nominal limit in any one orbit." }),
    number("profile.spotlightCount", "Spotlight images", "per orbit", { help: "The nominal limit in any one orbit." }),
    number("profile.spotlightEquivalentS", "Spotlight workload", "s/image", {
      help: "Workload is widefield time plus this for each spotlight image.",
    }),
    ...declaredWindow("peak", "Peak", "a peak window of one orbit"),
    ...declaredWindow("triplet", "Triplet", "a triplet window of three orbits, which needs a peak profile too"),
  ],
  stations: [
    id,
    ...position(""),
    number(
      "minElevationDeg",
      "Min elevation",
      "°",
      optional("A contact is the time that a satellite is above this.", "0"),
    ),
  ],
  users: [
    id,
    number("maxImages", "Image quota", "images", optional("The most images in one quota period.", "no limit")),
    number("maxMbit", "Data quota", "Mbit", optional("The most data in one quota period.", "no limit")),
  ],
  requests: [
    id,
    text("name", "Name", { whenEmpty: "" }),
    text("mode", "Mode", { refersTo: "modes" }),
    ...position("target."),
    number("value", "Value", undefined, optional("What taking the image is worth. Above 0.", "1")),
    number("priority", "Priority", "1–9", optional("1 is the most urgent, and outweighs all less urgent work.", "1")),
    number("sizeMbit", "Size", "Mbit"),
    text("user", "User", { refersTo: "users", whenEmpty: "" }),
    text("group", "Group", optional("The requests of one group are all taken, or none is.")),
    time("deadline", "Deadline", optional("When the whole image must be on the ground.")),
    {
      key: "stations",
      label: "Stations",
      kind: "list",
      refersTo: "stations",
      ...optional("The stations that may receive the image, with commas between.", "all"),
    },
    time(
      "window.start",
      "Window start",
      optional("Access is computed only inside this window. In version 2 no plan leaves it."),
    ),
    time(
      "window.end",
      "Window end",
      optional("Access is computed only inside this window. In version 2 no plan leaves it."),
    ),
  ],
  opportunities: [
    id,
    text("request", "Request", { refersTo: "requests" }),
    satellite,
    ...INTERVAL_FIELDS,
    text("side", "Side", { choices: ["left", "right"] }),
    number("lookAngleDeg", "Look angle", "°", { help: "From nadir." }),
  ],
  contacts: [id, satellite, text("station", "Station", { refersTo: "stations" }), ...INTERVAL_FIELDS],
};

export const list = (key: string, label: string, details: Details): Field => ({ key, label, kind: "list", ...details });
const AZIMUTH_HELP =
  "From the target to the satellite, clockwise from north. A minimum above the maximum passes through north.";

const NEWER_FIELDS: Partial<Record<TableName, Field[]>> = {
  modes: [
    number("swathKm", "Swath", "km", optional("The width of an image. Needed for areas and footprints.")),
    number("lengthKm", "Scene length", "km", optional("Of a spotlight scene. Others are as long as they are flown.")),
    number("maxDurationS", "Longest strip", "s", optional("With none, two minutes, or what the satellites can do.")),
  ],
  satellites: [
    list("sides", "Sides", { choices: SIDES, ...optional("The sides that it can look to.", "all") }),
    list("modes", "Modes", { refersTo: "modes", ...optional("The modes that it has, with commas between.", "all") }),
  ],
  stations: [
    number("turnaroundS", "Turnaround", "s", optional("The least time between downlinks of two satellites.", "0")),
  ],
  requests: [
    number("latencyS", "Latency", "s", optional("The image must be down this long after its acquisition ends.")),
    {
      key: "committed",
      label: "Committed",
      kind: "flag",
      ...optional("It is promised, and ranks above priority 1.", "no"),
    },
    text("side", "Side", { choices: SIDES, whenEmpty: "any" }),
    text("pass", "Pass", { choices: PASSES, whenEmpty: "any" }),
    number("minIncidenceDeg", "Min incidence", "°", { whenEmpty: "" }),
    number("maxIncidenceDeg", "Max incidence", "°", { whenEmpty: "" }),
    number("minAzimuthDeg", "Min azimuth", "°", optional(AZIMUTH_HELP)),
    number("maxAzimuthDeg", "Max azimuth", "°", optional(AZIMUTH_HELP)),
    list("satellites", "Satellites", {
      refersTo: "satellites",
      ...optional("The satellites that may take it.", "all"),
    }),
    text("order", "Order", { whenEmpty: "" }),
    text("variant", "Variant", optional("The requests taken of one order all have the same variant.")),
  ],
  opportunities: [
    text("pass", "Pass", { choices: PASSES, whenEmpty: "" }),
    number("incidenceDeg", "Incidence", "°", { whenEmpty: "" }),
    number("azimuthDeg", "Azimuth", "°", optional("From the target to the satellite, clockwise from north.")),
    number("value", "Value", undefined, optional("Replaces the request's value where this opportunity is taken.")),
  ],
};

const REQUEST_FIELDS = [...VERSION_1_FIELDS.requests, ...NEWER_FIELDS.requests!];
const NOT_OF_AN_ORDER = ["sizeMbit", "group", "committed", "order", "variant"];
const ORDER_FIELDS: Field[] = [
  ...REQUEST_FIELDS.filter(({ key }) => !NOT_OF_AN_ORDER.includes(key)),
  time("repeat.start", "Series start", optional("Occurrence k has its window from here plus k times the interval.")),
  number("repeat.everyS", "Every", "s", optional("The interval of a series. You can type 12 h or 4 d.")),
  number("repeat.count", "Times", undefined, optional("How many occurrences the series has.")),
  number(
    "repeat.windowS",
    "Each within",
    "s",
    optional("How long an occurrence stays open. With none, until the next."),
  ),
  number(
    "sameGeometryDeg",
    "Same geometry",
    "°",
    optional("All its images have one side and pass, and incidences within this of each other."),
  ),
  {
    key: "allOrNothing",
    label: "All or nothing",
    kind: "flag",
    ...optional("The strips of an area are all taken, or none is.", "no"),
  },
];

/** The fields that came with version 1 or 2. */
export function olderFieldsOf(scenario: Pick<Scenario, "version">, table: TableName): Field[] {
  if (table === "orders") return ORDER_FIELDS;
  return isVersion1(scenario) ? VERSION_1_FIELDS[table] : [...VERSION_1_FIELDS[table], ...(NEWER_FIELDS[table] ?? [])];
}
