// Set-up time. The engine reckons it here and nowhere else.
import type { Satellite } from "../../model/scenario.ts";
import { secondsToMs } from "../../model/time.ts";
import type { Nodes, SatelliteData } from "./problem.ts";

/** A satellite's `setup`, compiled. */
export interface Agility {
  baseMs: number;
  modeChangeMs: number;
  sideChangeMs: number;
  slewDegPerS: number;
  /** Infinity where it reaches its rate at once. */
  slewDegPerS2: number;
  leastMs: number;
}

/** How the instrument is set for an acquisition. */
export type Pointing = Record<"mode" | "side" | "lookAngleDeg", number>;

/** Division can land a hair above a whole millisecond, which must not round up. */
const ROUNDING_MS = 1e-6;

export function agilityOf({ setup }: Satellite): Agility {
  return {
    baseMs: secondsToMs(setup.baseS),
    modeChangeMs: secondsToMs(setup.modeChangeS),
    sideChangeMs: secondsToMs(setup.sideChangeS),
    slewDegPerS: setup.slewDegPerS,
    slewDegPerS2: setup.slewDegPerS2 ?? Infinity,
    leastMs: secondsToMs(setup.leastS ?? 0),
  };
}

/** The time to turn through an angle at the full rate, not rounded. No turn is quicker. */
export const slewMs = ({ slewDegPerS }: Agility, angleDeg: number): number => (angleDeg / slewDegPerS) * 1000;

/** It is concave in the angle, so set-up times obey the triangle inequality. */
function turnMs(agility: Agility, angleDeg: number): number {
  const { slewDegPerS: rate, slewDegPerS2: acceleration } = agility;
  if (acceleration === Infinity) return slewMs(agility, angleDeg);
  return (
    1000 *
    (angleDeg <= rate ** 2 / acceleration
      ? 2 * Math.sqrt(angleDeg / acceleration)
      : angleDeg / rate + rate / acceleration)
  );
}

function setupMs(agility: Agility, angleDeg: number, changesMode: boolean, changesSide: boolean): number {
  const changesMs = (changesMode ? agility.modeChangeMs : 0) + (changesSide ? agility.sideChangeMs : 0);
  return Math.max(agility.leastMs, agility.baseMs + changesMs + Math.ceil(turnMs(agility, angleDeg) - ROUNDING_MS));
}

export function setupMsBetween(agility: Agility, from: Pointing, to: Pointing): number {
  return setupMs(agility, Math.abs(from.lookAngleDeg - to.lookAngleDeg), from.mode !== to.mode, from.side !== to.side);
}

/** No set-up is longer among look angles that lie within `spreadDeg` of each other. */
export const longestSetupMs = (agility: Agility, spreadDeg: number): number => setupMs(agility, spreadDeg, true, true);

/** Whether a satellite can take node `to` after node `from`: the arcs of the paper's graph. */
export function canFollow(nodes: Nodes, satellite: SatelliteData, from: number, to: number): boolean {
  const pauseMs = nodes.startMs[to] - nodes.endMs[from];
  if (pauseMs < satellite.baseMs) return false;
  const angleDeg = Math.abs(nodes.lookAngleDeg[from] - nodes.lookAngleDeg[to]);
  return (
    pauseMs >= setupMs(satellite, angleDeg, nodes.mode[from] !== nodes.mode[to], nodes.side[from] !== nodes.side[to])
  );
}
