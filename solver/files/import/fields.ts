import type { FieldKind } from "./types.ts";

/** A `period` is in seconds too, but a bare number could as well be hours or days. A `range` is of degrees. */
export type Quantity =
  "text" | "number" | "latitude" | "longitude" | "degrees" | "range" | "megabits" | "seconds" | "period" | "time";

/** What a column can hold. */
export interface ImportField {
  key: string;
  label: string;
  quantity: Quantity;
  /** Headings that mean this field, the likeliest first, as `headingKey` writes them. */
  headings: string[];
  /** Other headings that may mean it, as lower-case words with spaces between them. */
  loosely?: RegExp;
  /** What its cells look like, where the heading alone could mean something else. */
  looksLike?: RegExp;
  required?: boolean;
  /** Few files have it. */
  rare?: boolean;
}

const field = (key: string, label: string, quantity: Quantity, headings: string): ImportField => ({
  key,
  label,
  quantity,
  headings: [key.toLowerCase(), ...headings.split(" ")],
});
const required = (of: ImportField): ImportField => ({ ...of, required: true });
const rare = (of: ImportField): ImportField => ({ ...of, rare: true });

/** Whose ids and names are not the row's own. */
const OTHERS =
  "user|customer|client|org\\w*|company|account|contract|contact|owner|product|mode|sat\\w*|sensor|station|parent|group|country|region|state|file|layer|folder|style|type|class|by";
const ownEndingIn = (word: string): RegExp => new RegExp(`^(?!.*\\b(${OTHERS})\\b).+ ${word}$`);
const coordinate = (words: string): RegExp =>
  new RegExp(
    `^(?!.*\\b(min\\w*|max\\w*|sec\\w*|hem\\w*|dir\\w*|end|stop|error|ns|ew|\\d{2} \\d+)\\b)(.* )?(${words})( .*)?$`,
  );

export const GEOMETRY_TEXT =
  /^(SRID=\d+; ?)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) ?[ZM]{0,2} ?\(|^\{.*"coordinates"/i;
const PAIR_OR_GEOMETRY = new RegExp(
  `${GEOMETRY_TEXT.source}|^(geo:)?[([]?[NSEW]? ?[-+−]?\\d[-+−\\d\\s.,;:/°º'′’"″”NSEWdm]+\\d[°º'′’"″” ]*[NSEWs]?[)\\]]?$`,
  "i",
);

const PLACE: ImportField[] = [
  {
    ...field(
      "lat",
      "Latitude",
      "latitude",
      "latitude latdeg latitudedeg latdd targetlat targetlatdeg targetlatitude centerlat centrelat y",
    ),
    loosely: coordinate("lat|latitude"),
  },
  {
    ...field(
      "lon",
      "Longitude",
      "longitude",
      "longitude lng long londeg longitudedeg londd targetlon targetlondeg targetlongitude centerlon centrelon x",
    ),
    loosely: coordinate("lon|lng|longitude|long(?! \\w{4})"),
  },
  {
    ...rare(
      field(
        "position",
        "Position or WKT",
        "text",
        "wkt geometry geom thegeom wktgeom geo geojson coordinates coordinate coords coord latlon latlng latlong latitudelongitude gps location point aoi footprint centre center",
      ),
    ),
    looksLike: PAIR_OR_GEOMETRY,
  },
  rare(field("lonLat", "Longitude, latitude", "text", "lnglat longlat longitudelatitude xy")),
];
const SATELLITE = required(
  field("satellite", "Satellite", "text", "satelliteid sat satid spacecraft spacecraftid satellitename sc platform"),
);
const STATUS = rare(
  field(
    "status",
    "Status",
    "text",
    "orderstatus requeststatus taskstatus contactstatus bookingstatus reservationstatus",
  ),
);
const WINDOW = [
  required(
    field(
      "start",
      "Start",
      "time",
      "starttime startutc starttimeutc aos aostime aosutc begin begintime rise risetime from startdate aosdate time date",
    ),
  ),
  field(
    "end",
    "End",
    "time",
    "endtime endutc endtimeutc stop stoptime stoputc los lostime losutc set settime to enddate losdate",
  ),
  field("duration", "Duration", "seconds", "durations durationsec durationseconds"),
];

const NAME: ImportField = {
  ...field(
    "name",
    "Name",
    "text",
    "targetname requestname target title label place site city town location description",
  ),
  loosely: ownEndingIn("name"),
};
const TERMS = [
  field(
    "mode",
    "Mode",
    "text",
    "modeid imagingmode acquisitionmode sensormode beammode collectmode sarinstrumentmode instrumentmode collectiontype productid",
  ),
  field("value", "Value", "number", "weight profit score reward price revenue"),
  field("priority", "Priority", "number", "prio"),
  field("user", "User", "text", "userid customer client requester requestor owner"),
  field(
    "deadline",
    "Deadline",
    "time",
    "deadlineutc due duedate duetime dueby deliverby deliverydeadline deadlinedate deadlinetime",
  ),
  field("stations", "Stations", "text", "allowedstations groundstations station groundstation receivingstation"),
  field(
    "windowStart",
    "Window start",
    "time",
    "windowopen windowstartat startdatetime start starttime startdate earliest validfrom begin windowstartdate windowopendate notbefore",
  ),
  field(
    "windowEnd",
    "Window end",
    "time",
    "windowclose windowclos windowendat enddatetime end endtime enddate latest validto stop windowenddate windowclosedate notafter",
  ),
  rare(field("window", "Window interval", "text", "datetime interval")),
  STATUS,
];
/** A bare duration may be the image's, so it counts only for a window that has a start and no end. */
const windowLength = (headings: string): ImportField => ({
  ...rare(field("windowLength", "Window length", "period", headings)),
  loosely: /^duration$/,
});
const STATION_HEADINGS = "stationid groundstation groundstationid gs stationname site facility antenna observer";
const RECORDED_REQUEST = "requestid id image imageid";

const SIDE = field(
  "side",
  "Side",
  "text",
  "lookside lookdirection lookdir looking observationdirection antennapointing",
);
const PASS: ImportField = {
  ...field(
    "pass",
    "Pass",
    "text",
    "passdirection ascdsc ascdesc orbitdirection orbitstate pathdirection flightdirection orbitpass",
  ),
  looksLike: /^\D/,
};

/** The spellings of each angle by which a viewing geometry is limited. */
export const ANGLES = {
  Incidence: "incidence incidenceangle incangle inc",
  Grazing: "grazing grazingangle",
  OffNadir: "offnadir offnadirangle lookangle ona",
  Azimuth: "azimuth azimuthangle targetazimuthangle targetazimuth",
};
const BOUND_WORDS = { min: "min minimum from start near", max: "max maximum to end far" };

function angleFields(angle: keyof typeof ANGLES): ImportField[] {
  const nouns = ANGLES[angle].split(" ");
  const label = angle.replace("OffNadir", "Off-nadir");
  const bounds = Object.entries(BOUND_WORDS).map(([bound, words]) => {
    const headings = nouns.flatMap((noun) => words.split(" ").flatMap((word) => [word + noun, noun + word]));
    return field(
      `${bound}${angle}Deg`,
      `${label}, ${bound === "min" ? "least" : "most"}`,
      "degrees",
      headings.join(" "),
    );
  });
  const range = field(
    `range${angle}`,
    `${label} range`,
    "range",
    nouns.flatMap((noun) => [noun, `${noun}range`, `${noun}s`]).join(" "),
  );
  return [...bounds, range];
}

/** Capella's words. */
export const SQUINT_WAY = /^(enabled|disabled|forward|backward)$/i;

/** What only a scenario of version 2 can hold. */
export const DEMANDS: ImportField[] = [
  SIDE,
  PASS,
  ...(Object.keys(ANGLES) as (keyof typeof ANGLES)[]).flatMap(angleFields),
  field("satellites", "Satellites", "text", "satellite satelliteids allowedsatellites spacecraft"),
  { ...field("squintWay", "Squint allowed", "text", "squint squintmode squintdirection"), looksLike: SQUINT_WAY },
  field("minSquintDeg", "Squint of the beam, least", "degrees", "minconesquint"),
  field("maxSquintDeg", "Squint of the beam, most", "degrees", "maxconesquint"),
  field("squintEitherWay", "Squint of the beam, most either way", "degrees", "maxsquintangle"),
  field(
    "groundSquint",
    "Squint over the ground, most either way",
    "degrees",
    "maxgroundsquint maxsquintangledegreesoffbroadside squintangledegreesoffbroadsidemax maxsquintangleoffbroadside",
  ),
  field("latency", "Latency", "period", "latencys maxlatency deliverwithin deliverylatency timeliness"),
].map(rare);

/** Headings of periods that are in one unit by convention, with its seconds. */
export const IMPLIED_S = new Map(
  Object.entries({
    latencys: 1,
    everys: 1,
    repeateverys: 1,
    windows: 1,
    repeatwindows: 1,
    windowduration: 1,
    repetitioninterval: 86_400,
    periodicity: 86_400,
  }),
);

const SERIES = [
  field(
    "every",
    "Repeat every",
    "period",
    "everys repeateverys repeatevery repeatinterval repetitioninterval repeatperiod repeatcycle periodicity revisit revisittime cadence frequency repeat",
  ),
  field("count", "Occurrences", "number", "repeatcount repetitioncount occurrences repeats repetitions times"),
  field("repeatStart", "Repeat from", "time", "repeatfrom seriesstart"),
  field("repeatEnd", "Repeat until", "time", "repeatuntil seriesend"),
  field("repeatWindow", "Window of each", "period", "repeatwindows windows windowduration"),
  field("sameGeometryDeg", "Same geometry", "degrees", "samegeometry sametrack lookangletolerance incidencetolerance"),
  field("allOrNothing", "All or nothing", "text", "wholeonly"),
  field("mixPasses", "Mix pass directions", "text", "mixedpasses"),
].map(rare);

export const IMPORT_FIELDS: Record<FieldKind, ImportField[]> = {
  requests: [
    {
      ...field("id", "Id", "text", "requestid request reqid targetid identifier ref reference"),
      loosely: ownEndingIn("id"),
    },
    NAME,
    ...PLACE,
    ...TERMS,
    windowLength("validfor windowduration"),
    field("group", "Group", "text", "groupid splitgroup split"),
    field("sizeMbit", "Size", "megabits", "size imagesize datasize volume datavolume mbit"),
    ...DEMANDS,
  ],
  orders: [
    {
      ...field(
        "id",
        "Id",
        "text",
        "orderid order orderno ordernumber orderref requestid request reqid targetid identifier ref reference",
      ),
      loosely: ownEndingIn("id"),
    },
    NAME,
    ...PLACE,
    ...TERMS,
    windowLength("validfor"),
    ...DEMANDS,
    ...SERIES,
  ],
  stations: [
    required(field("id", "Id", "text", "stationid station groundstation code name stationname site facility")),
    ...PLACE,
    field(
      "minElevationDeg",
      "Lowest elevation",
      "degrees",
      "minelevation minimumelevation minelev minel minelevdeg elevationmask elevationmaskdeg horizonmask minelevati mask maskdeg maskangle minelevationangle minhorizon minimumhorizon elevationmin elmin elevationcutoff",
    ),
    rare(field("turnaroundS", "Turnaround", "seconds", "turnaround turnaroundtime")),
    rare(field("uplink", "Uplink", "text", "canuplink hasuplink")),
  ],
  contacts: [
    field("id", "Id", "text", "contactid contact passid"),
    SATELLITE,
    required(field("station", "Station", "text", STATION_HEADINGS)),
    ...WINDOW,
    STATUS,
  ],
  opportunities: [
    field("id", "Id", "text", "opportunityid opportunity dto dtoid"),
    required(field("request", "Request", "text", "requestid reqid targetid target")),
    SATELLITE,
    ...WINDOW,
    required(SIDE),
    required(
      field("lookAngleDeg", "Look angle", "degrees", "lookangle look lookdeg offnadir offnadirangle offnadirdeg"),
    ),
    rare(PASS),
    rare(field("incidenceDeg", "Incidence", "degrees", ANGLES.Incidence)),
    rare(field("azimuthDeg", "Azimuth", "degrees", ANGLES.Azimuth)),
    rare(field("squintDeg", "Squint of the beam", "degrees", "conesquint")),
    STATUS,
  ],
  report: [
    required(field("request", "Request", "text", `${RECORDED_REQUEST} order orderid`)),
    required(field("result", "Result", "text", "outcome status")),
    field(
      "start",
      "Start",
      "time",
      "startutc starttime starttimeutc from fromutc begin acquisitionstart acquisitiontime",
    ),
  ],
  outages: [
    { ...SATELLITE, required: false },
    field("station", "Station", "text", STATION_HEADINGS),
    WINDOW[0],
    required({ ...WINDOW[1], headings: [...WINDOW[1].headings, "until"] }),
    STATUS,
  ],
  charges: [
    SATELLITE,
    required(field("time", "Time", "time", "timeutc at epoch timestamp date")),
    required(field("chargeWh", "Charge", "number", "energywh batterywh wh")),
  ],
  state: [
    SATELLITE,
    field("request", "Request", "text", RECORDED_REQUEST),
    required(
      field(
        "leftMbit",
        "Left on board",
        "megabits",
        "left onboard stored used size onboardmbit storedmbit usedmbit sizembit mbit",
      ),
    ),
    field("acquired", "Acquired", "time", "acquiredutc acquiredat acquisitiontime end time"),
  ],
};

/** A heading without its case, spaces and punctuation. */
export function headingKey(heading: string): string {
  return heading
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function fieldNamed(kind: FieldKind, name: string): ImportField | undefined {
  return IMPORT_FIELDS[kind].find(({ headings }) => headings.includes(headingKey(name)));
}
