import { mergeSpans } from "../../model/airtime.ts";
import { MS_PER_HOUR, overlaps, type Span, spanOf, toIso } from "../../model/time.ts";
import { type Activities, lengthMs } from "../../rules/activities.ts";
import { chargeOver, type ChargePoint, isBelowFloor } from "../../rules/battery.ts";
import type { Take } from "../../rules/take.ts";
import type { Probe } from "./instrument.ts";

/** Finds the first acquisition during which the charge would be under the floor. */
export function batteryProbe({ satellite, takes, pastTakes }: Activities, horizon: Span): Probe {
  const { battery } = satellite;
  if (!battery) return () => undefined;
  const shadows = mergeSpans((satellite.eclipses ?? []).map(spanOf));
  const [planned, idle] = [[...pastTakes, ...takes], pastTakes].map((draws) => chargeOver(satellite, horizon, draws));
  /** The charge through a candidate, from the last of some points before it. */
  const through = (points: ChargePoint<Take>[], candidate: Take): ChargePoint<Take>[] => {
    const { atMs, chargeWh } = points.findLast((point) => point.atMs <= candidate.startMs)!;
    const span = { startMs: atMs, endMs: candidate.endMs };
    const eclipses = shadows
      .filter((own) => overlaps(own, span))
      .map((own) => ({ start: toIso(own.startMs), end: toIso(own.endMs) }));
    return chargeOver({ ...satellite, eclipses, battery: { ...battery, initialWh: chargeWh } }, span, [candidate]);
  };
  const lowIn = (points: ChargePoint<Take>[]): ChargePoint<Take> | undefined =>
    points
      .filter(({ during, chargeWh }) => during.length > 0 && isBelowFloor(battery, chargeWh))
      .sort((a, b) => a.chargeWh - b.chargeWh)[0];

  return (candidate) => {
    // Two at once is for the set-up rule to name.
    if (takes.some((take) => overlaps(take, candidate))) return undefined;
    const own = through(planned, candidate);
    const floorWh = battery.floorWh ?? 0;
    const low = lowIn(own);
    if (low)
      return {
        rule: "battery",
        atMs: Math.round(low.atMs),
        requests: [],
        chargeWh: low.chargeWh,
        floorWh,
        inherent: !!lowIn(through(idle, candidate)),
      };

    // Later the charge is lower than planned by its draw at most.
    const draws = takes.filter(({ startMs }) => startMs >= candidate.endMs);
    const lowestLaterWh = planned.reduce(
      (least, { atMs, during, chargeWh }) =>
        atMs >= candidate.endMs && during.length > 0 ? Math.min(least, chargeWh) : least,
      Infinity,
    );
    if (
      !isBelowFloor(
        battery,
        lowestLaterWh - ((candidate.powerW ?? battery.imagingW) * lengthMs(candidate)) / MS_PER_HOUR,
      )
    )
      return undefined;
    const later = chargeOver(
      { ...satellite, battery: { ...battery, initialWh: own.at(-1)!.chargeWh } },
      { ...horizon, startMs: candidate.endMs },
      draws,
    ).find(({ during, chargeWh }) => during.length > 0 && isBelowFloor(battery, chargeWh));
    return (
      later && {
        rule: "battery",
        atMs: Math.round(later.atMs),
        requests: [later.during[0].request.id],
        chargeWh: later.chargeWh,
        floorWh,
      }
    );
  };
}
