import type { Satellite } from "../../model/scenario.ts";

export interface Preset {
  description: string;
  requests: number;
  spotlights: number;
  /** The computed opportunities are thinned, or topped up with neighbouring beams, to this many. */
  opportunities?: number;
  /** The requests become orders, of which so many are areas and series. */
  orders?: { areas: number; series: number };
  /** So many small agile satellites with five squints, in place of COSMO-SkyMed. The requests become orders. */
  agile?: number;
  days?: number;
  /** Orbit planes, of four satellites each. */
  planes?: number;
  /** Each request is wanted within a window this long, and otherwise at any time. */
  windowHours?: number;
  /** Values differ from request to request. */
  weighted?: boolean;
  /** Three priorities, less memory, a shared bus, tighter quotas, and more deadlines, splits and station limits. */
  strained?: boolean;
  /** What differs from the default satellite. */
  satellite?: Partial<Satellite>;
  /** Only so many stations. */
  stations?: number;
  /** The share of the requests at each priority, from 1. */
  priorityShares?: number[];
  /** The chance that a request has a deadline, that it is a split, and the most scenes of a split. */
  deadlineChance?: number;
  splitChance?: number;
  mostScenes?: number;
}

const DAY_3 = { requests: 2000, spotlights: 369, opportunities: 15_911 };
const WEIGHTED = { ...DAY_3, weighted: true };
const TEN_TIMES = { requests: 20_000, spotlights: 3690, opportunities: 159_110, weighted: true };

function lowPower(
  widefieldS: number,
  spotlightCount: number,
  workloadS: number,
  spacingS: number,
): Satellite["profile"] {
  const triplet = { workloadS: 2.25 * workloadS, spacingS: 86_400 };
  return { widefieldS, spotlightCount, spotlightEquivalentS: 30, peak: { workloadS, spacingS }, triplet };
}

/** `day-1` to `day-5` have the request and node counts of the paper's Table 1. */
export const PRESETS = {
  small: {
    description: "A light day, for a first look",
    requests: 240,
    spotlights: 150,
    opportunities: 720,
    weighted: true,
  },
  "day-1": { description: "One day, mostly spotlight images", requests: 1327, spotlights: 1064, opportunities: 6294 },
  "day-2": {
    description: "One day, few opportunities for each request",
    requests: 1000,
    spotlights: 249,
    opportunities: 4771,
  },
  "day-3": { description: "One day, the paper's largest size", ...DAY_3 },
  "day-4": {
    description: "One day, many opportunities for each request",
    requests: 1000,
    spotlights: 198,
    opportunities: 8824,
  },
  "day-5": {
    description: "One busy day, mostly widefield images",
    requests: 1600,
    spotlights: 319,
    opportunities: 13_729,
  },
  weighted: { description: "One day, with values from 1 to 13", ...WEIGHTED },
  operations: {
    description: "One day with three priorities, where every rule binds",
    requests: 1800,
    spotlights: 400,
    opportunities: 9000,
    weighted: true,
    strained: true,
  },
  "ten-days": { description: "Ten days with four satellites", ...TEN_TIMES, days: 10, windowHours: 24 },
  fleet: { description: "One day with forty satellites in ten planes", ...TEN_TIMES, planes: 10, windowHours: 5 },
  // A preset's place in this list is part of its seed, so new ones go last.
  desk: {
    description: "A planner's own few requests, with three priorities and some mosaics",
    requests: 230,
    spotlights: 70,
    opportunities: 700,
    priorityShares: [0.35, 0.25, 0.4],
    splitChance: 0.05,
    mostScenes: 16,
    windowHours: 3,
  },
  mosaics: {
    description: "One day, with half the requests in splits of up to eight",
    ...WEIGHTED,
    splitChance: 0.17,
    mostScenes: 8,
  },
  "slow-link": {
    description: "One day, with a deadline on every request and a slow link",
    ...WEIGHTED,
    satellite: { memoryMbit: 120_000, downlinkMbps: 120 },
    deadlineChance: 1,
  },
  swarm: {
    description: "One day, with forty small satellites that share one station",
    ...WEIGHTED,
    opportunities: 6000,
    planes: 10,
    stations: 1,
    satellite: { memoryMbit: 30_000, downlinkMbps: 100 },
  },
  "low-power": {
    description: "One day, with tight limits on each orbit",
    ...WEIGHTED,
    satellite: { profile: lowPower(70, 2, 400, 43_200) },
  },
  "three-days": {
    description: "Three days, with a few images in each orbit",
    requests: 1200,
    spotlights: 400,
    opportunities: 3600,
    weighted: true,
    days: 3,
    satellite: { profile: lowPower(20, 1, 120, 86_400) },
  },
  "nine-priorities": {
    description: "One day, with nine priorities",
    ...WEIGHTED,
    priorityShares: Array(9).fill(1 / 9),
  },
  orders: {
    description: "Three days of orders: points with viewing limits, series, and areas",
    requests: 2000,
    spotlights: 369,
    weighted: true,
    days: 3,
    splitChance: 0,
    orders: { areas: 200, series: 200 },
  },
  "agile-small": {
    description: "A light day for three agile satellites, with squint and batteries",
    requests: 400,
    spotlights: 340,
    weighted: true,
    splitChance: 0,
    agile: 3,
    orders: { areas: 4, series: 0 },
  },
  agile: {
    description: "One day of spotlight orders for ten agile satellites with five squints",
    requests: 2000,
    spotlights: 2000,
    weighted: true,
    splitChance: 0,
    agile: 10,
    orders: { areas: 0, series: 0 },
  },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as [PresetName, ...PresetName[]];
