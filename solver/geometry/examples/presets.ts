export interface Preset {
  description: string;
  requests: number;
  spotlights: number;
  /** The computed opportunities are thinned, or topped up with neighbouring beams, to this many. */
  opportunities: number;
  days?: number;
  /** Orbit planes, of four satellites each. */
  planes?: number;
  /** Each request is wanted within a window this long, and otherwise at any time. */
  windowHours?: number;
  /** Values differ from request to request. */
  weighted?: boolean;
  /** Three priorities, less memory, a shared bus, tighter quotas, and more deadlines, splits and station limits. */
  strained?: boolean;
}

const DAY_3 = { requests: 2000, spotlights: 369, opportunities: 15_911 };
const TEN_TIMES = { requests: 20_000, spotlights: 3690, opportunities: 159_110, weighted: true };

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
  weighted: { description: "One day, with values from 1 to 13", ...DAY_3, weighted: true },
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
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as [PresetName, ...PresetName[]];
