import type { TableKind } from "./types.ts";

export type Quantity = "text" | "number" | "latitude" | "longitude" | "degrees" | "megabits" | "seconds" | "time";

/** What a column can hold. */
export interface ImportField {
  key: string;
  label: string;
  quantity: Quantity;
  /** Headings that mean this field, the likeliest first, as `headingKey` writes them. */
  headings: string[];
  required?: boolean;
}

const field = (key: string, label: string, quantity: Quantity, headings: string): ImportField => ({
  key,
  label,
  quantity,
  headings: [key.toLowerCase(), ...headings.split(" ")],
});
const required = (of: ImportField): ImportField => ({ ...of, required: true });

const LAT = field(
  "lat",
  "Latitude",
  "latitude",
  "latitude latdeg latitudedeg latdd targetlat targetlatdeg targetlatitude centerlat centrelat y",
);
const LON = field(
  "lon",
  "Longitude",
  "longitude",
  "longitude lng long londeg longitudedeg londd targetlon targetlondeg targetlongitude centerlon centrelon x",
);
const SATELLITE = required(
  field("satellite", "Satellite", "text", "satelliteid sat satid spacecraft spacecraftid satellitename sc platform"),
);
const WINDOW = [
  required(
    field(
      "start",
      "Start",
      "time",
      "starttime startutc starttimeutc aos aostime aosutc begin begintime rise risetime from startdate",
    ),
  ),
  field(
    "end",
    "End",
    "time",
    "endtime endutc endtimeutc stop stoptime stoputc los lostime losutc set settime to enddate",
  ),
  field("duration", "Duration", "seconds", "durations durationsec durationseconds"),
];

export const IMPORT_FIELDS: Record<TableKind, ImportField[]> = {
  requests: [
    field("id", "Id", "text", "requestid request reqid targetid identifier ref reference"),
    field(
      "name",
      "Name",
      "text",
      "targetname requestname target title label place site city town location description",
    ),
    LAT,
    LON,
    field(
      "mode",
      "Mode",
      "text",
      "modeid imagingmode acquisitionmode sensormode beammode collectmode sarinstrumentmode instrumentmode",
    ),
    field("value", "Value", "number", "weight profit score reward"),
    field("priority", "Priority", "number", "prio"),
    field("user", "User", "text", "userid customer client requester requestor owner"),
    field("group", "Group", "text", "groupid splitgroup split"),
    field("deadline", "Deadline", "time", "deadlineutc due duedate duetime dueby deliverby deliverydeadline"),
    field("sizeMbit", "Size", "megabits", "size imagesize datasize volume datavolume mbit"),
    field("stations", "Stations", "text", "allowedstations groundstations station groundstation"),
    field(
      "windowStart",
      "Window start",
      "time",
      "windowopen windowstartat startdatetime start starttime startdate earliest validfrom begin",
    ),
    field(
      "windowEnd",
      "Window end",
      "time",
      "windowclose windowendat enddatetime end endtime enddate latest validto stop",
    ),
    field("window", "Window interval", "text", "datetime interval"),
  ],
  stations: [
    required(field("id", "Id", "text", "stationid station groundstation code name stationname site facility")),
    LAT,
    LON,
    field(
      "minElevationDeg",
      "Lowest elevation",
      "degrees",
      "minelevation minimumelevation minelev minel minelevdeg elevationmask elevationmaskdeg mask maskdeg maskangle minelevationangle",
    ),
  ],
  contacts: [
    field("id", "Id", "text", "contactid contact passid"),
    SATELLITE,
    required(
      field(
        "station",
        "Station",
        "text",
        "stationid groundstation groundstationid gs stationname site facility antenna observer",
      ),
    ),
    ...WINDOW,
  ],
  opportunities: [
    field("id", "Id", "text", "opportunityid opportunity dto dtoid"),
    required(field("request", "Request", "text", "requestid reqid targetid target")),
    SATELLITE,
    ...WINDOW,
    required(field("side", "Side", "text", "lookside lookdirection lookdir")),
    required(
      field("lookAngleDeg", "Look angle", "degrees", "lookangle look lookdeg offnadir offnadirangle offnadirdeg"),
    ),
  ],
};

/** A heading without its case, spaces and punctuation. */
export function headingKey(heading: string): string {
  return heading
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function fieldNamed(kind: TableKind, name: string): ImportField | undefined {
  return IMPORT_FIELDS[kind].find(({ headings }) => headings.includes(headingKey(name)));
}
