import { RAD_PER_DEG, type Site } from "./earth.ts";
import type { Ephemeris, State } from "./ephemeris.ts";

export interface Pass {
  riseS: number;
  setS: number;
}

function heightKm(state: State, site: Site): number {
  return (state[0] - site.x) * site.upX + (state[1] - site.y) * site.upY + (state[2] - site.z) * site.upZ;
}

function squaredRange(state: State, site: Site): number {
  return (state[0] - site.x) ** 2 + (state[1] - site.y) ** 2 + (state[2] - site.z) ** 2;
}

/** Whether height / range, the sine of the elevation, is growing. */
function isClimbing(state: State, site: Site): boolean {
  const heightRate = state[3] * site.upX + state[4] * site.upY + state[5] * site.upZ;
  const receding = (state[0] - site.x) * state[3] + (state[1] - site.y) * state[4] + (state[2] - site.z) * state[5];
  return heightRate * squaredRange(state, site) > heightKm(state, site) * receding;
}

/** The times that a satellite spends above a station's mask, clipped to the horizon. */
export function passesOver(site: Site, ephemeris: Ephemeris, minElevationDeg: number): Pass[] {
  const maskSine = Math.sin(minElevationDeg * RAD_PER_DEG);
  const isUp = (state: State): boolean => heightKm(state, site) >= maskSine * Math.sqrt(squaredRange(state, site));
  const climbs = (state: State): boolean => isClimbing(state, site);
  const passes: Pass[] = [];
  let riseS = isUp(ephemeris.at(0)) ? 0 : undefined;
  let climbing = climbs(ephemeris.at(0));
  let reachedS = 0;
  const advanceTo = (timeS: number): void => {
    if (isUp(ephemeris.at(timeS)) !== (riseS !== undefined)) {
      const crossingS = ephemeris.crossing(reachedS, timeS, isUp);
      if (riseS !== undefined) passes.push({ riseS, setS: crossingS });
      riseS = riseS === undefined ? crossingS : undefined;
    }
    reachedS = timeS;
  };
  for (let step = 1; step <= ephemeris.steps; step++) {
    const timeS = step * ephemeris.stepS;
    // Stopping at every turn of the elevation finds the passes that begin and end between two samples.
    if (climbs(ephemeris.at(timeS)) !== climbing) {
      climbing = !climbing;
      advanceTo(ephemeris.crossing(reachedS, timeS, climbs));
    }
    advanceTo(timeS);
  }
  if (riseS !== undefined) passes.push({ riseS, setS: reachedS });
  return passes;
}
