import type { TableName } from "../model/scenario.ts";

/** One editable value of a row. */
export interface Field {
  /** The path inside the row, such as `setup.baseS`. */
  key: string;
  label: string;
  kind: "text" | "number" | "time" | "flag" | "list";
  unit?: string;
  help?: string;
  /** What an empty cell means. A field without this must have a value. */
  whenEmpty?: string;
  choices?: readonly string[];
  refersTo?: TableName;
}

type Details = Omit<Field, "key" | "label" | "kind">;

const text = (key: string, label: string, details?: Details): Field => ({ key, label, kind: "text", ...details });
const number = (key: string, label: string, unit?: string, details?: Details): Field => ({
  key,
  label,
  kind: "number",
  unit,
  ...details,
});
const time = (key: string, label: string, details?: Details): Field => ({
  key,
  label,
  kind: "time",
  unit: "UTC",
  ...details,
});
const optional = (help: string, whenEmpty = ""): Details => ({ help, whenEmpty });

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

export const FIELDS: Record<TableName, Field[]> = {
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
    number("maxImages", "Image quota", "images", optional("The most images in one plan.", "no limit")),
    number("maxMbit", "Data quota", "Mbit", optional("The most data in one plan.", "no limit")),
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
    time("window.start", "Window start", optional("Access is computed only inside this window.")),
    time("window.end", "Window end", optional("Access is computed only inside this window.")),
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
