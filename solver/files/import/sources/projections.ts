// proj4 parses more .prj files than it converts rightly, so it is given only methods and datums checked against GDAL.
import proj4 from "proj4";
import { RAD_PER_DEG } from "../../../geometry/earth.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import type { Position } from "../../../model/order.ts";
import { headingKey } from "../fields.ts";
import type { Findings } from "../findings.ts";

/** By PROJ's names, in degrees and metres. */
type Parameters = Record<string, number>;

/** The names of Esri, OGC and EPSG, as `headingKey` writes them. */
const PARAMETERS = Object.entries({
  x_0: /^(falseeasting|eastingat.*)$/,
  y_0: /^(falsenorthing|northingat.*)$/,
  lon_0: /^(centralmeridian|longitudeof.*(origin|center|centre))$/,
  lat_0: /^latitudeof.*(origin|center|centre)$/,
  lat_1: /^(standardparallel1|latitudeof(1st)?standardparallel)$/,
  lat_2: /^(standardparallel2|latitudeof2ndstandardparallel)$/,
  k_0: /^scalefactor/,
  alpha: /^azimuth/,
  gamma: /^(rectifiedgridangle|anglefromrectifiedtoskewgrid)$/,
  sphereType: /^auxiliarysphere/,
  krovakParallel: /pseudostandardparallel/,
  xScale: /^xscale$/,
  yScale: /^yscale$/,
  turn: /^xyplanerotation$/,
});

const polar = ({ lat_0, lat_1 = lat_0 }: Parameters): string =>
  `stere +lat_0=${Math.sign(lat_1) * 90}${Math.abs(lat_1) < 90 ? ` +lat_ts=${lat_1}` : ""}`;

const oblique = ({ lon_0, alpha, turn = alpha, gamma = turn }: Parameters): string =>
  alpha === 90 && gamma === 90 ? "somerc" : `omerc +lonc=${lon_0} +alpha=${alpha} +gamma=${gamma}`;

/** Each gives what its PROJ definition has beside the file's parameters, or false for a variant that is not checked. */
const METHODS: [name: RegExp, definition: (given: Parameters, wkt: string) => string | false][] = [
  [/^(transversemercator(southorientated)?|gausskruger)$/, () => "tmerc"],
  [
    /^(mercatorauxiliarysphere|popularvisualisationpseudomercator)$/,
    ({ sphereType }) => !sphereType && "merc +R=6378137",
  ],
  [/^mercator([12]sp|variant[ab])?$/, ({ lat_0, lat_1 }) => !lat_0 && `merc${lat_1 ? ` +lat_ts=${lat_1}` : ""}`],
  [
    /^lambert(conformalconic|conicconformal)([12]sp)?$/,
    ({ lat_0, lat_1 = lat_0, lat_2 = lat_1 }) => `lcc +lat_1=${lat_1} +lat_2=${lat_2}`,
  ],
  [/^albers((conic)?equalarea)?$/, () => "aea"],
  [/^lambertazimuthalequalarea$/, () => "laea"],
  [/^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, polar],
  [/^stereographic$/, (given) => Math.abs(given.lat_0) === 90 && polar(given)],
  [/^(double|oblique)stereographic$/, () => "sterea"],
  [/^((lambert)?cylindricalequalarea|behrmann)$/, ({ lat_1 = 0 }) => `cea +lat_ts=${lat_1}`],
  [/^cassini(soldner)?$/, ({ k_0 = 1 }) => k_0 === 1 && "cass"],
  [/^(american)?polyconic$/, () => "poly"],
  [/^newzealandmapgrid$/, () => "nzmg"],
  [/^sinusoidal$/, () => "sinu"],
  [/^(hotineobliquemercator(azimuthcenter|variantb)|rectifiedskeworthomorphiccenter)$/, oblique],
  [
    /^(hotineobliquemercator(azimuthnaturalorigin|varianta)?|rectifiedskeworthomorphicnaturalorigin)$/,
    (given) => given.alpha !== 90 && `${oblique(given)} +no_uoff`,
  ],
  [
    /^krovak(northorientated)?$/,
    ({ xScale, turn }, wkt) => ((xScale === -1 && turn === 90) || /AXIS\["[^"]*",east/i.test(wkt)) && "krovak",
  ],
];

/** Datums within a few metres of WGS 84. */
const WORLD_DATUM =
  /wgs(19)?84|worldgeodeticsystem1984|^(itrf|etr[sf]|euref|gda|nzgd2000|sirgas|jgd20|rgf|china2000|sweref99|hartebeesthoek|irenet95|magna|nad(19)?83)|terrestrialreference|northamerican(datum)?1983|geocentricdatumofaustralia|newzealandgeodeticdatum2000|japanesegeodeticdatum20|reseaugeodesiquefrancais/;
/** Helmert shifts to WGS 84, from the EPSG dataset. */
const DATUM_SHIFTS: [name: RegExp, shift: string][] = [
  [/^(osgb(19)?36|ordnancesurveyofgreatbritain1936)$/, "446.448,-125.157,542.06,0.15,0.247,0.842,-20.489"],
  [/^(tm65|tm75|geodeticdatumof1965|osni1952)$/, "482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15"],
  [/^ch1903$/, "674.374,15.056,405.346"],
  [/^amersfoort$/, "565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725"],
  [/^(reseaunational)?belge1972$/, "-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747"],
  [/^deutscheshauptdreiecksnetz$/, "598.1,73.7,418.2,0.202,0.045,-2.455,6.7"],
  [/^(mgi|militargeographischeinstitut)$/, "577.326,90.129,463.919,5.137,1.474,5.297,2.4232"],
  [/^(ntf|nouvelletriangulationfrancaise)(paris)?$/, "-168,-60,320"],
  [/^(sjtsk|systemoftheunifiedtrigonometricalcadastralnetwork)$/, "589,76,480"],
  [/^(ggrs|greekgeodeticreferencesystem)1987$/, "-199.87,74.79,246.62"],
  [/^israel(1993)?$/, "-48,55,52"],
  [/^newzealand(geodeticdatum)?1949$/, "59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993"],
];
/** A position that does not convert back to within this lies outside the projection's range. */
const ROUND_TRIP_M = 100;

/** The name and the numbers of each element with a keyword. The size of its own unit, if it has one, comes last. */
function elementsIn(wkt: string, keyword: string): { name: string; numbers: number[] }[] {
  const pattern = new RegExp(
    String.raw`\b(?:${keyword})\[(?:"([^"]*)")?([-+.,\dE]*)(?:\w*UNIT\["[^"]*",([.\dE-]+))?`,
    "gi",
  );
  return [...wkt.matchAll(pattern)].map(([, name = "", list, unit = ""]) => ({
    name,
    numbers: [...list.split(","), unit].filter(Boolean).map(Number),
  }));
}

/** Takes the coordinates of a layer to WGS 84 degrees, or to NaN where they lie outside its projection. */
export function converterOf(layer: string, prj: string, findings: Findings): (position: Position) => Position {
  const wkt = prj.replace(/("[^"]*")|\s+/g, "$1").replace(/\bVERT_?CR?S\[.*/i, "");
  const first = (keyword: string): { name: string; numbers: number[] } =>
    elementsIn(wkt, keyword)[0] ?? { name: "", numbers: [] };
  const [grid, method, datum] = ["PROJCR?S", "PROJECTION|METHOD", "DATUM|ENSEMBLE"].map(
    (keyword) => first(keyword).name,
  );
  const unknown = (what: string): InputError =>
    new InputError(`the projection of ${quoted(layer)} ${what}: export the layer in WGS 84 (EPSG:4326)`);
  const brackets = prj.replace(/"[^"]*"/g, "");
  if (brackets.split("[").length !== brackets.split("]").length) throw unknown("is cut short or damaged");
  const [radiusM, flatness, ellipsoidUnitM = 1] = first("SPHEROID|ELLIPSOID").numbers;
  const units = elementsIn(wkt, "(?:ANGLE|LENGTH)?UNIT").map(({ numbers }) => numbers[0]);
  if (
    !(Math.abs((radiusM * ellipsoidUnitM) / 6.37e6 - 1) < 0.01 && units.at(-1)! > 0) ||
    (grid && units.length < 2) ||
    /GEOCCS/i.test(wkt) ||
    !grid !== !method
  )
    throw unknown("is not known");

  const degreesIn = (unitRad: number): number => Number((unitRad / RAD_PER_DEG).toPrecision(12));
  const parameters: Parameters = {};
  const unchecked = unknown(`is ${quoted(grid)}, by the method ${quoted(method)}, which Sarplan does not convert`);
  for (const {
    name,
    numbers: [value, unit],
  } of elementsIn(wkt, "PARAMETER")) {
    const [key] = PARAMETERS.find(([, names]) => names.test(headingKey(name))) ?? [];
    if (!key || !Number.isFinite(value))
      throw unknown(
        `is ${quoted(grid)}, by the method ${quoted(method)}, whose parameter ${quoted(name)} is not understood`,
      );
    parameters[key] =
      value * (/^[xy]_0/.test(key) ? (unit ?? units.at(-1)) : /^l/.test(key) ? degreesIn(unit ?? units[0]) : 1);
  }
  // GDAL's older name for web Mercator is plain Mercator, with the sphere in an extension.
  const methodKey =
    /Pseudo.?Mercator|\+nadgrids=@null/i.test(wkt) && /^mercator/i.test(method)
      ? "mercatorauxiliarysphere"
      : headingKey(method);
  const definition = grid ? METHODS.find(([name]) => name.test(methodKey))?.[1](parameters, wkt) : "longlat";
  // South African grids count west and south, which Esri writes as a negative scale.
  const isTurned = methodKey.endsWith("southorientated") || parameters.k_0 < 0;
  const hasOddAxes =
    /AXIS\["[^"]*",(west|south)/i.test(wkt) &&
    !isTurned &&
    Math.abs(parameters.lat_0) !== 90 &&
    !/polar|pole/.test(methodKey);
  if (!definition || hasOddAxes || (isTurned && (definition !== "tmerc" || parameters.x_0 || parameters.y_0)))
    throw unchecked;

  const datumKey = headingKey(datum.replace(/^D_/, ""));
  const isWorld = WORLD_DATUM.test(datumKey) || definition.includes("+R=");
  const shift = isWorld
    ? ""
    : first("TOWGS84").numbers.join() || DATUM_SHIFTS.find(([name]) => name.test(datumKey))?.[1];
  if (shift === undefined)
    findings.note(
      `${quoted(layer)} is on the datum ${quoted(datum)}, whose shift to WGS 84 is left out, so its places may be off by several hundred metres, and on some islands by more. Export it in WGS 84 to avoid that.`,
    );
  const [meridian = 0, meridianUnit = RAD_PER_DEG] = first("PRIMEM").numbers;
  const meridianDeg = meridian * degreesIn(meridianUnit);
  const ellipsoid = `+a=${radiusM * ellipsoidUnitM} ${flatness ? `+rf=${flatness}` : `+b=${radiusM * ellipsoidUnitM}`}`;
  const { x_0 = 0, y_0 = 0, lon_0 = 0, k_0 = 1, lat_0 = 0, lat_1, lat_2 } = parameters;
  const own = Object.entries({ lon_0, lat_0, lat_1, lat_2, k_0: Math.abs(k_0) })
    .filter(
      ([key, value]) =>
        value !== undefined && !definition.includes(key) && !(key === "lat_1" && definition.includes("lat_ts")),
    )
    .map(([key, value]) => `+${key}=${value}`);
  const shape = definition.includes("+R=") ? "+a=6378137 +b=6378137" : ellipsoid;
  const projection = grid && proj4(`+proj=longlat ${shape}`, `+proj=${definition} ${own.join(" ")} ${shape}`);
  const toWorld = shift && proj4(`+proj=longlat ${ellipsoid} +towgs84=${shift}`, "EPSG:4326");
  const scale = grid ? units.at(-1)! * (isTurned ? -1 : 1) : degreesIn(units.at(-1)!);
  return ([x, y]) => {
    if (grid && Math.abs(x) <= 180 && Math.abs(y) <= 90)
      findings.note(
        `${quoted(layer)} has coordinates that look like degrees, but they are read in the grid of its .prj, ${quoted(grid)}.`,
      );
    let position = [x * scale - x_0, y * scale - y_0];
    try {
      if (projection) {
        const degrees = projection.inverse(position);
        const [backX, backY] = projection.forward(degrees);
        const offM = Math.hypot(definition.startsWith("merc") ? 0 : backX - position[0], backY - position[1]);
        if (!(offM < ROUND_TRIP_M)) return [NaN, NaN];
        position = degrees;
      }
      position[0] += meridianDeg;
      return toWorld ? toWorld.forward(position) : position;
    } catch {
      return [NaN, NaN];
    }
  };
}
