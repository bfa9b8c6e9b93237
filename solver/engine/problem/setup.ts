// Set-up time. The engine reckons it here and nowhere else.
import type { Opportunity, Satellite } from "../../model/scenario.ts";
import { secondsToMs } from "../../model/time.ts";
import { type Agility, type Aims, type Nodes, NONE, type SatelliteData } from "./problem.ts";

/** How the instrument is set for an acquisition. */
export type Pointing = Record<"mode" | "side" | "lookAngleDeg", number> & Pick<Opportunity, "aimStart" | "aimEnd">;

const [VECTOR_SIZE, AIM_SIZE] = [4, 8];
const TURN_STEPS = 2048;
const COSINE_ROUNDING = 1e-12;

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
    twoAxis: setup.twoAxis ?? false,
  };
}

/** The time to turn through an angle at the full rate, not rounded. No turn is quicker. */
export const slewMs = ({ slewDegPerS }: Agility, angleDeg: number): number => (angleDeg / slewDegPerS) * 1000;

/** It is concave in the angle, so the set-up times of a satellite that only rolls obey the triangle inequality. */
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

function angleDegBetween(from: ArrayLike<number>, a: number, to: ArrayLike<number>, b: number): number {
  const crossX = from[a + 1] * to[b + 2] - from[a + 2] * to[b + 1];
  const crossY = from[a + 2] * to[b] - from[a] * to[b + 2];
  const crossZ = from[a] * to[b + 1] - from[a + 1] * to[b];
  const dot = from[a] * to[b] + from[a + 1] * to[b + 1] + from[a + 2] * to[b + 2];
  return (Math.atan2(Math.hypot(crossX, crossY, crossZ), dot) * 180) / Math.PI;
}

export function setupMsBetween(agility: Agility, from: Pointing, to: Pointing): number {
  let angleDeg = Math.abs(from.lookAngleDeg - to.lookAngleDeg);
  if (agility.twoAxis) angleDeg = from.aimEnd && to.aimStart ? angleDegBetween(from.aimEnd, 0, to.aimStart, 0) : 180;
  return setupMs(agility, angleDeg, from.mode !== to.mode, from.side !== to.side);
}

/** No set-up is longer among look angles that lie within `spreadDeg` of each other. */
export const longestSetupMs = (agility: Agility, spreadDeg: number): number =>
  setupMs(agility, agility.twoAxis ? 180 : spreadDeg, true, true);

/** Whether a set-up can take longer than the change of look angle at the full rate says. */
export const hasSlowerTurns = ({ twoAxis, slewDegPerS2, leastMs }: Agility): boolean =>
  twoAxis || slewDegPerS2 < Infinity || leastMs > 0;

/** Packs the aims of some opportunities, in their order. */
export function aimsOf(agility: Agility, rows: Opportunity[]): Aims {
  const vectors = new Float64Array(AIM_SIZE * rows.length);
  rows.forEach(({ aimStart, aimEnd }, row) =>
    [aimStart!, aimEnd!].forEach(([x, y, z], end) =>
      vectors.set([x, y, z, 1 / Math.sqrt(x * x + y * y + z * z)], AIM_SIZE * row + VECTOR_SIZE * end),
    ),
  );
  const { slewDegPerS: rate, slewDegPerS2: acceleration } = agility;
  const stepsPerMs = TURN_STEPS / turnMs(agility, 180);
  const cosines = Float64Array.from({ length: TURN_STEPS + 1 }, (_, step) => {
    const timeS = step / stepsPerMs / 1000;
    const angleDeg =
      timeS < (2 * rate) / acceleration ? (acceleration * timeS ** 2) / 4 : rate * (timeS - rate / acceleration);
    return Math.cos((Math.min(180, angleDeg) * Math.PI) / 180);
  });
  return { vectors, cosines, stepsPerMs };
}

/** A table of cosines settles nearly every pair, and only those close to the limit need their angle. */
function canTurn(nodes: Nodes, satellite: SatelliteData, from: number, to: number, pauseMs: number): boolean {
  if (pauseMs >= satellite.longestSetupMs) return true;
  const changesMode = nodes.mode[from] !== nodes.mode[to];
  const changesSide = nodes.side[from] !== nodes.side[to];
  // An image on board has no aim. What the past rules out is no node.
  if (nodes.aim[from] === NONE || nodes.aim[to] === NONE)
    return pauseMs >= setupMs(satellite, 0, changesMode, changesSide);

  const spareMs =
    pauseMs -
    satellite.baseMs -
    (changesMode ? satellite.modeChangeMs : 0) -
    (changesSide ? satellite.sideChangeMs : 0);
  if (spareMs < 0 || pauseMs < satellite.leastMs) return false;
  const { vectors, cosines, stepsPerMs } = satellite.aims!;
  const step = (spareMs * stepsPerMs) | 0;
  const a = AIM_SIZE * nodes.aim[from] + VECTOR_SIZE;
  const b = AIM_SIZE * nodes.aim[to];
  const cosine =
    (vectors[a] * vectors[b] + vectors[a + 1] * vectors[b + 1] + vectors[a + 2] * vectors[b + 2]) *
    vectors[a + 3] *
    vectors[b + 3];
  if (step > 0 && cosine > cosines[Math.min(step, TURN_STEPS) - 1] + COSINE_ROUNDING) return true;
  if (step + 2 <= TURN_STEPS && step >= 0 && cosine < cosines[step + 2] - COSINE_ROUNDING) return false;
  return pauseMs >= setupMs(satellite, angleDegBetween(vectors, a, vectors, b), changesMode, changesSide);
}

/** Whether a satellite can take node `to` after node `from`: the arcs of the paper's graph. */
export function canFollow(nodes: Nodes, satellite: SatelliteData, from: number, to: number): boolean {
  const pauseMs = nodes.startMs[to] - nodes.endMs[from];
  if (pauseMs < satellite.baseMs) return false;
  if (satellite.twoAxis) return canTurn(nodes, satellite, from, to, pauseMs);
  const angleDeg = Math.abs(nodes.lookAngleDeg[from] - nodes.lookAngleDeg[to]);
  return (
    pauseMs >= setupMs(satellite, angleDeg, nodes.mode[from] !== nodes.mode[to], nodes.side[from] !== nodes.side[to])
  );
}
