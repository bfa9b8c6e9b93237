import { strToU8, zipSync } from "fflate";
import { applyImport } from "../../solver/files/import/apply.ts";
import { previewImport } from "../../solver/files/import/preview.ts";
import { parseScenario } from "../../solver/model/validate.ts";
import { omm } from "./orbits.ts";
import { satellite, scenarioOf, span } from "./scenarios.ts";

export const baseScenario = (fields = {}) =>
  scenarioOf({
    horizon: span(0, 86_400),
    modes: [
      { id: "WIDE", class: "widefield", durationS: 6, sizeMbit: 3000 },
      { id: "SPOT", class: "spotlight", durationS: 8, sizeMbit: 4200 },
    ],
    satellites: [satellite("S1"), satellite("S2")],
    ...fields,
  });

/** With orbits, so that rows need positions, and with swaths. */
export const flyingScenario = (fields = {}) =>
  baseScenario({
    version: 2,
    modes: [
      { id: "WIDE", class: "widefield", durationS: 6, sizeMbit: 3000, swathKm: 40 },
      { id: "SPOT", class: "spotlight", durationS: 8, sizeMbit: 4200, swathKm: 10 },
    ],
    satellites: ["S1", "S2"].map((id) => satellite(id, { omm: omm(), orbitPeriodS: 5830 })),
    ...fields,
  });

export const preview = (kind, content, options = {}, scenario = baseScenario()) =>
  previewImport(Buffer.from(content), scenario, { kind, ...options });

/** The valid scenario that an import gives. It throws what stands in the way. */
export function imported(kind, content, options = {}, scenario = baseScenario()) {
  const { batch, faults, questions } = preview(kind, content, options, scenario);
  if (!batch) throw new Error(JSON.stringify([...faults, ...questions]));
  return parseScenario(applyImport(scenario, kind, batch, options.replace).scenario);
}

export const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

/** A workbook from the XML of each sheet's content. Style 1 is a built-in date, 2 a custom one, and 3 is not a date. */
export function workbookParts(sheets, { texts = [], properties = "" } = {}) {
  const names = Object.keys(sheets);
  const each = (write) => names.map(write).join("");
  return {
    "xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr ${properties}/><sheets>${each((name, index) => `<sheet name="${name}" r:id="r${index}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, index) => `<Relationship Id="r${index}" Target="worksheets/${index}.xml"/>`)}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\\ hh:mm"/><numFmt numFmtId="165" formatCode="0.0&quot; deg&quot;"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst>${texts.map((text) => `<si>${text}</si>`).join("")}</sst>`,
    ...Object.fromEntries(
      names.map((name, index) => [`xl/worksheets/${index}.xml`, `<worksheet>${sheets[name]}</worksheet>`]),
    ),
  };
}

/** Numbers and texts become cells, and a text that starts with `<c` is one already. */
export function sheetOf(rows) {
  const cellOf = (cell) => {
    if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
    return cell.startsWith("<c") ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  };
  return `<sheetData>${rows.map((row) => `<row>${row.map(cellOf).join("")}</row>`).join("")}</sheetData>`;
}

export const featuresOf = (...features) =>
  `{"type":"FeatureCollection","features":[\n${features.map((feature) => JSON.stringify({ type: "Feature", ...feature })).join(",\n")}\n]}`;

export const kmlOf = (...placemarks) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Folder><name>All</name>\n${placemarks.map((content) => `<Placemark>${content}</Placemark>`).join("\n")}</Folder></kml>`;

/** One point at 45° N, 9° E. `layer` zips it with a projection. */
export function pointShapefile() {
  const shp = Buffer.alloc(128);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(64, 24);
  shp.writeInt32LE(1, 32);
  shp.writeInt32BE(10, 104);
  shp.writeInt32LE(1, 108);
  // On the central meridian of UTM zone 32, at the length of the meridian arc to 45°, scaled by 0.9996.
  shp.writeDoubleLE(500_000, 112);
  shp.writeDoubleLE(4_982_950.4, 120);
  const dbf = Buffer.alloc(76);
  dbf.writeUInt32LE(1, 4);
  dbf.writeUInt16LE(65, 8);
  dbf.writeUInt16LE(11, 10);
  dbf.write("NAME\0\0\0\0\0\0\0C\0\0\0\0\x0a", 32, "latin1");
  dbf.write("\r Forlì     ", 64, "latin1");
  const prj =
    'PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",9],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]';
  const layer = (own, points = shp) => zipSync({ "a/x.SHP": points, "a/x.dbf": dbf, "a/x.prj": Buffer.from(own) });
  return { shp, prj, layer };
}

export const STK_CSV = `"Access","Start Time (UTCG)","Stop Time (UTCG)","Duration (sec)"
1,1 Jan 2026 01:00:00.250,1 Jan 2026 01:10:00.250,600.000
2,1 Jan 2026 03:00:00.000,1 Jan 2026 03:05:00.000,300.000

Statistics
"Min Duration",2,1 Jan 2026 03:00:00.000,1 Jan 2026 03:05:00.000,300.000
"Max Duration",1,1 Jan 2026 01:00:00.250,1 Jan 2026 01:10:00.250,600.000
"Mean Duration",,,,450.000

"Access","Start Time (UTCG)","Stop Time (UTCG)","Duration (sec)"
1,1 Jan 2026 05:00:00.000,1 Jan 2026 05:01:00.000,60.000
`;

const stkSection = (title, hour) => `${title}
--------
        Access     Start Time (UTCG)          Stop Time (UTCG)        Duration (sec)
        ------    -----------------------    -----------------------    --------------
             1    1 Jan 2026 ${hour}:00:00.000    1 Jan 2026 ${hour}:10:00.000           600.000

Min Duration 1    1 Jan 2026 ${hour}:00:00.000    1 Jan 2026 ${hour}:10:00.000           600.000
`;
export const STK_TEXT = `        30 Dec 2025 09:00:00

${stkSection("G1-To-S1", "01")}
S1-To-G2
--------
No Access Found

${stkSection("Satellite-S2-To-Facility-G2", "02")}
Global Statistics
-----------------
Max Duration     1    1 Jan 2026 01:00:00.000    1 Jan 2026 01:10:00.000           600.000
`;

const gmatSection = (observer, hour) => `Observer: ${observer}
Start Time (UTC)            Stop Time (UTC)               Duration (s)
01 Jan 2026 ${hour}:00:00.500    01 Jan 2026 ${hour}:08:00.500      480.00000000

Number of events : 1
`;
export const GMAT_TEXT = `Target: S2\n\n${gmatSection("G1", "04")}\n${gmatSection("G2", "06")}`;
