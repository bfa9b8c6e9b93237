import type { Satellite } from "../../model/scenario.ts";
import { hasOrbit } from "../orbit.ts";
import { defaultSatellite } from "./defaults.ts";

/** A satellite to start from. `basis` says which of its figures are published, and which are invented. */
interface SatelliteType {
  name: string;
  basis: string;
  make: (id: string) => Satellite;
}

/** The pause between images fits every pair in Umbra's open data: 7 s at least, and 1° a second. */
export const agileSatellite = (id: string): Satellite => ({
  id,
  orbitPeriodS: 5710,
  memoryMbit: 1_000_000,
  downlinkMbps: 1200,
  setup: { baseS: 0, modeChangeS: 2, sideChangeS: 0, slewDegPerS: 1, twoAxis: true, slewDegPerS2: 0.25, leastS: 7 },
  profile: { widefieldS: 240, spotlightCount: 40, spotlightEquivalentS: 8, imagingS: 240 },
  battery: { capacityWh: 500, floorWh: 250, chargeW: 340, idleW: 150, imagingW: 2400 },
});

export const SATELLITE_TYPES: SatelliteType[] = [
  {
    name: "COSMO-SkyMed",
    basis:
      "Looks broadside, rolls, and has peak windows. Period, memory and downlink rate are published. Set-up times and profiles are invented.",
    make: defaultSatellite,
  },
  {
    name: "Small agile",
    basis:
      "Turns on two axes, and has a battery. The slew rate and the least pause fit Umbra's open data. All other figures are invented.",
    make: agileSatellite,
  },
  {
    name: "Small, broadside",
    basis: "Rolls quickly, and has a limit on imaging time in each orbit. All figures are invented.",
    make: (id: string): Satellite => {
      const { battery: _, ...agile } = agileSatellite(id);
      return { ...agile, setup: { baseS: 10, modeChangeS: 2, sideChangeS: 60, slewDegPerS: 1 } };
    },
  },
];

/** A satellite with another type's figures. It keeps its orbit, its outages and what else is its own. */
export function withType(
  { battery: _, downlinkWhileImaging: _sends, ...satellite }: Satellite,
  type: SatelliteType,
): Satellite {
  const made = type.make(satellite.id);
  return { ...satellite, ...made, orbitPeriodS: hasOrbit(satellite) ? satellite.orbitPeriodS : made.orbitPeriodS };
}
