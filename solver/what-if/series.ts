import type { Scenario } from "../model/scenario.ts";
import { meaningOf } from "../model/versions.ts";
import type { CaseResult, Change } from "../model/what-if.ts";

/** A change in steps, the last of which is the whole of it. `count` is for factors: rows go one at a time. */
export function stepsOf(change: Change, count: number): Change[] {
  const upTo = <Step>(length: number, step: (number: number) => Step): Step[] =>
    Array.from({ length }, (_, index) => step(index + 1));
  const towards = (factor: number, number: number): number =>
    Number((1 + ((factor - 1) * number) / count).toPrecision(4));
  switch (change.kind) {
    case "add-stations":
      return upTo(change.stations.length, (number) => ({ ...change, stations: change.stations.slice(0, number) }));
    case "add-satellites":
      return upTo(change.count, (number) => ({ ...change, count: number }));
    default:
      if ("factor" in change && change.factor !== undefined)
        return upTo(count, (number) => ({ ...change, factor: towards(change.factor!, number) }));
      return "ids" in change
        ? upTo(change.ids.length, (number) => ({ ...change, ids: change.ids.slice(0, number) }))
        : [change];
  }
}

/** Each limit that the scenario has, eased twofold. */
export function easingsOf(scenario: Scenario): Change[] {
  const { satellites, users = [], modes, requests } = meaningOf(scenario);
  const hasBattery = satellites.some(({ battery }) => battery);
  const used = new Set(requests.map(({ mode }) => mode));
  const has = (kind: string): boolean => modes.some((mode) => mode.class === kind && used.has(mode.id));
  const applies = {
    widefieldS: has("widefield"),
    spotlightCount: has("spotlight"),
    peakWorkloadS: satellites.some(({ profile }) => profile.peak ?? profile.triplet),
    memoryMbit: true,
    downlinkMbps: true,
    setupS: true,
    slewDegPerS: satellites.some(({ setup }) => setup.twoAxis),
    capacityWh: hasBattery,
    chargeW: hasBattery,
  };
  const limited = users.filter(({ maxImages, maxMbit }) => (maxImages ?? maxMbit) !== undefined).map(({ id }) => id);
  return [
    ...(Object.keys(applies) as (keyof typeof applies)[])
      .filter((field) => applies[field])
      .map((field): Change => ({ kind: "scale", field, factor: field === "setupS" ? 0.5 : 2 })),
    ...(limited.length > 0 ? [{ kind: "lift-quotas" as const, ids: limited, factor: 2 }] : []),
  ];
}

/** For sorting: the greatest proven gain first, and then the greatest found. */
export const byGain = (a?: CaseResult, b?: CaseResult): number =>
  a && b ? b.gain.low - a.gain.low || b.found - a.found : Number(!a) - Number(!b);
