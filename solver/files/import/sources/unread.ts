// Formats that Sarplan knows and does not read, each with what to save it as.
import { InputError } from "../../../model/errors.ts";

const AS_TABLE = "save it as xlsx or CSV";
const AS_MAP = "export it as GeoJSON, KML or a zipped shapefile";
const AS_ORBIT = "export it as a CCSDS OEM ephemeris, or give TLE or OMM elements";
const HEAD_BYTES = 2000;

type Format = [sign: RegExp, name: string, advice: string];

/** Matched against the first bytes, as Latin-1 with each control character a dot. */
const BY_START: Format[] = [
  [/^\xd0\xcf\.\xe0/, "an old or password-protected Excel file", "save it as plain xlsx or CSV"],
  [/^%PDF-/, "a PDF document", "copy its table into a spreadsheet"],
  [/^\{\\rtf/, "an RTF document", "copy its table into a spreadsheet"],
  [/^SQLite format 3/, "a GeoPackage or another SQLite database", AS_MAP],
  [/^\.\.'\.{5}/, "one part of a shapefile", "zip it with its .dbf, .shx and .prj files"],
  [/^fgb\.fgb/, "FlatGeobuf", AS_MAP],
  [/^PAR1\./, "Parquet", "export it as CSV or GeoJSON"],
  [/^(7z\xbc\xaf|Rar!\.|BZh\d1AY|\xfd7zXZ)|^[^]{257}ustar/, "an archive other than zip or gzip", "unpack it first"],
  [/^(\x89PNG|\xff\xd8\xff|II\*\.|MM\.\*)/, "an image", "draw its area as GeoJSON or KML"],
  [/^\x89HDF|^CDF\.\./, "HDF or NetCDF", "export its table as CSV"],
  [/^[^{]{0,200}<gpx\b/, "GPX", AS_MAP],
  [/^[^{]{0,200}<(\w+:)?(FeatureCollection|osm)\b/, "GML or OpenStreetMap XML", AS_MAP],
  [/^[^{]{0,300}<(\w+:)?Workbook\b/, "an Excel 2003 XML spreadsheet", AS_TABLE],
  [/^[^{]{0,200}<office:document\b/, "an OpenDocument file", AS_TABLE],
  [/^\W{0,9}(!doctype html|html|table)\b[^,;]*>/i, "a web page", `open it in a spreadsheet and ${AS_TABLE}`],
  [/^\W{0,9}type"\W+Topology"/, "TopoJSON", AS_MAP],
  [
    /^\W{0,9}stk\.v\.\d[^]*BEGIN AzElMask/i,
    "an STK mask of elevation by azimuth",
    "give the station one lowest elevation",
  ],
  [/^\W{0,9}stk\.v\.\d/, "an STK data file", AS_ORBIT],
  [/^#[a-d][PV]\d{4} /, "an SP3 orbit", AS_ORBIT],
  [
    /^\W{0,9}CCSDS_(OPM|OCM|AEM|APM|CDM|TDM)_VERS|^[^{]{0,200}<opm\b/,
    "a CCSDS message other than OMM or OEM",
    AS_ORBIT,
  ],
  [/^\W{0,9}BEGIN:VCALENDAR/, "an iCalendar file", "export its events as CSV"],
];

/** Matched against the names in a zip archive. */
const BY_PART: Format[] = [
  [/^META-INF\/manifest\.xml$/, "an OpenDocument file", AS_TABLE],
  [/^xl\/workbook\.bin$/, "a binary Excel workbook", AS_TABLE],
  [/^Index\/.*\.iwa$/, "an Apple Numbers or Pages file", "export it as xlsx or CSV"],
  [/^(word|ppt)\//, "a Word or PowerPoint document", "copy its table into a spreadsheet"],
  [/\.(gdbtable|qgs|tab)$/i, "a geodatabase, a MapInfo table or a QGIS project", AS_MAP],
];

function refuse(formats: Format[], texts: string[]): void {
  const [, name, advice] = formats.find(([sign]) => texts.some((text) => sign.test(text))) ?? [];
  if (name) throw new InputError(`this is ${name}, which Sarplan does not read: ${advice}`);
}

export function refuseUnreadFile(bytes: Uint8Array): void {
  const head = Array.from(bytes.subarray(0, HEAD_BYTES), (byte) => (byte < 0x20 ? 0x2e : byte));
  refuse(BY_START, [Buffer.from(head).toString("latin1")]);
}

export const refuseUnreadArchive = (names: string[]): void => refuse(BY_PART, names);
