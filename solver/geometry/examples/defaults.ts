import type { Mode, Satellite } from "../../model/scenario.ts";

const INCIDENCE = { minIncidenceDeg: 20, maxIncidenceDeg: 59 };

/** COSMO-SkyMed's kinds of image. Durations and sizes are plausible, not published. */
export const VERSION_1_MODES: Mode[] = [
  { id: "SPOTLIGHT", class: "spotlight", durationS: 8, sizeMbit: 4200, ...INCIDENCE },
  { id: "STRIPMAP", class: "widefield", durationS: 6.5, sizeMbit: 3000, ...INCIDENCE },
  { id: "SCANSAR-WIDE", class: "widefield", durationS: 15, sizeMbit: 6000, ...INCIDENCE },
  { id: "SCANSAR-HUGE", class: "widefield", durationS: 30, sizeMbit: 10_500, ...INCIDENCE },
];

const SCENES = [{ swathKm: 10, lengthKm: 10 }, { swathKm: 40 }, { swathKm: 100 }, { swathKm: 200 }];

/** The same with their published scene sizes. */
export const DEFAULT_MODES: Mode[] = VERSION_1_MODES.map((mode, index) => ({ ...mode, ...SCENES[index] }));

/** COSMO-SkyMed's published period, memory and downlink rate, with plausible set-up times and profiles. No orbit. */
export function defaultSatellite(id: string): Satellite {
  return {
    id,
    orbitPeriodS: 5830,
    memoryMbit: 300_000,
    downlinkMbps: 310,
    downlinkWhileImaging: true,
    setup: { baseS: 2, modeChangeS: 6, sideChangeS: 180, slewDegPerS: 2 },
    profile: {
      widefieldS: 175,
      spotlightCount: 5,
      spotlightEquivalentS: 30,
      peak: { workloadS: 600, spacingS: 86_400 },
      triplet: { workloadS: 1350, spacingS: 86_400 },
    },
  };
}

/** The same with Capella's steps of squint for a spotlight. */
export const AGILE_MODES: Mode[] = DEFAULT_MODES.map((mode) =>
  mode.class === "spotlight" ? { ...mode, squintsDeg: [-30, -15, 0, 15, 30] } : mode,
);
