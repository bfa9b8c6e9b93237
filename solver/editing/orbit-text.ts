import { standardOmm } from "../geometry/omm.ts";
import { hasOrbit, orbitOf, type Elements } from "../geometry/orbit.ts";
import { standardTle } from "../geometry/tle.ts";
import { InputError } from "../model/errors.ts";
import type { Satellite } from "../model/scenario.ts";

/** The two lines of a TLE, or an OMM as `KEY = value` lines. */
export function orbitText({ tle, omm = {} }: Satellite): string {
  return (tle ?? Object.entries(omm).map(([key, value]) => `${key} = ${value ?? ""}`)).join("\n");
}

function elementsIn(lines: string[]): Elements {
  const pairs = lines.filter((line) => line.includes("=")).map((line) => line.split("=").map((part) => part.trim()));
  if (pairs.length > 1) return { omm: standardOmm(Object.fromEntries(pairs)) };
  if (lines.length < 2 || lines.length > 3)
    throw new InputError("give the two lines of one TLE, or an OMM as KEY = value lines");
  return { tle: standardTle(lines.slice(-2) as [string, string]) };
}

/** Gives a satellite the orbit in `text`, and its period. Empty text removes the orbit. */
export function withOrbitText({ tle: _tle, omm: _omm, ...rest }: Satellite, text: string): Satellite {
  const { ephemeris: _, ...withoutEphemeris } = rest;
  const satellite = hasOrbit(rest) ? withoutEphemeris : rest;
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  if (lines.length === 0) return satellite;
  const elements = elementsIn(lines);
  return { ...satellite, ...elements, orbitPeriodS: Math.round(orbitOf(elements)!.periodS) };
}
