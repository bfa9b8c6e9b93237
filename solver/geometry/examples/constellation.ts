import type { Random } from "../../model/random.ts";
import type { Satellite, Station } from "../../model/scenario.ts";
import { MS_PER_DAY, toIso } from "../../model/time.ts";
import { defaultSatellite } from "./defaults.ts";
import type { Preset } from "./presets.ts";
import { agileSatellite } from "./satellite-types.ts";

/** At the March equinox the Sun's right ascension is 0°, so a dawn-dusk orbit has its node at 270°. */
export const START_MS = Date.UTC(2026, 2, 21);
const DAWN_NODE_DEG = 270;
/** SGP4's mean motion for a mean altitude of 619.6 km at this inclination. */
const REVOLUTIONS_PER_DAY = 14.8216;
const INCLINATION_DEG = 97.9;
const SATELLITES_PER_PLANE = 4;
const OUTAGE_MINUTES = 40;
const OUTAGE_CHANCE = 0.6;
const STRAINED = { memoryMbit: 90_000, downlinkWhileImaging: false };

const SITES: [id: string, latDeg: number, lonDeg: number][] = [
  ["MATERA", 40.65, 16.7],
  ["KIRUNA", 67.86, 20.96],
  ["CORDOBA", -31.52, -64.46],
  ["SVALBARD", 78.23, 15.4],
  ["TROLL", -72.01, 2.53],
  ["GATINEAU", 45.58, -75.81],
  ["FAIRBANKS", 64.86, -147.85],
  ["PUNTA-ARENAS", -52.94, -70.86],
  ["ALICE-SPRINGS", -23.76, 133.88],
  ["HARTEBEESTHOEK", -25.89, 27.71],
  ["INUVIK", 68.32, -133.54],
];
const SITES_FOR_ONE_PLANE = 3;
const UPLINK_SITES = ["KIRUNA", "TROLL"];

export function stationsFor({ planes = 1, stations, agile }: Preset): Station[] {
  const sites = SITES.slice(0, stations ?? (planes > 1 || agile ? SITES.length : SITES_FOR_ONE_PLANE));
  return sites.map(([id, latDeg, lonDeg]) => ({
    id,
    latDeg,
    lonDeg,
    minElevationDeg: 5,
    ...(agile && UPLINK_SITES.includes(id) && { uplink: true }),
  }));
}

/** Each in a sun-synchronous plane of its own at about 525 km, so that most have eclipses. */
export function agileFleet(count: number): Satellite[] {
  return Array.from({ length: count }, (_, index) => {
    const id = `AGILE-${index + 1}`;
    const omm = {
      OBJECT_NAME: id,
      EPOCH: toIso(START_MS),
      MEAN_MOTION: 15.13,
      ECCENTRICITY: 0.0001,
      INCLINATION: 97.5,
      RA_OF_ASC_NODE: (20 + (180 * index) / count) % 360,
      ARG_OF_PERICENTER: 90,
      MEAN_ANOMALY: (137 * index) % 360,
    };
    return { ...agileSatellite(id), omm };
  });
}

export function satellitesFor({ planes = 1, days = 1, strained, satellite }: Preset, random: Random): Satellite[] {
  return Array.from({ length: planes * SATELLITES_PER_PLANE }, (_, index) => {
    const [plane, slot] = [Math.floor(index / SATELLITES_PER_PLANE), index % SATELLITES_PER_PLANE];
    const id = planes > 1 ? `P${plane + 1}-${slot + 1}` : `SAR${slot + 1}`;
    const outageMs = START_MS + random.below((days * MS_PER_DAY) / 60_000 - OUTAGE_MINUTES) * 60_000;
    const outage = { start: toIso(outageMs), end: toIso(outageMs + OUTAGE_MINUTES * 60_000) };
    const omm = {
      OBJECT_NAME: id,
      EPOCH: toIso(START_MS),
      MEAN_MOTION: REVOLUTIONS_PER_DAY,
      ECCENTRICITY: 0.0001,
      INCLINATION: INCLINATION_DEG,
      RA_OF_ASC_NODE: (DAWN_NODE_DEG + (180 * plane) / planes) % 360,
      ARG_OF_PERICENTER: 90,
      MEAN_ANOMALY: (360 * (slot * planes + plane)) / (SATELLITES_PER_PLANE * planes),
    };
    const unavailable = random.chance(OUTAGE_CHANCE) ? [outage] : [];
    return { ...defaultSatellite(id), ...(strained && STRAINED), ...structuredClone(satellite), unavailable, omm };
  });
}
