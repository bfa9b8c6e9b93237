import { mergeSpans } from "../model/airtime.ts";
import { sumBy } from "../model/collections.ts";
import type { Battery, Satellite } from "../model/scenario.ts";
import { MS_PER_HOUR, type Span, spanOf } from "../model/time.ts";
import type { Activities } from "./activities.ts";
import { violation } from "./timeline.ts";
import type { Report } from "./violation.ts";

/** What the battery rule forgives for rounding. */
const CHARGE_ALLOWANCE_WH = 1e-6;

/** A load on top of the idle one. */
export type Draw = Span & { powerW?: number };

export interface ChargePoint<Own extends Draw = Draw> {
  atMs: number;
  chargeWh: number;
  /** The draws that start, end or are under way just then. */
  during: Own[];
}

/** The charge at every time in `span` at which its slope changes. `draws` are in time order, and do not overlap. */
export function chargeOver<Own extends Draw>(
  { battery, eclipses = [] }: Satellite,
  span: Span,
  draws: Own[],
): ChargePoint<Own>[] {
  const { capacityWh, initialWh = capacityWh, chargeW, idleW, imagingW } = battery!;
  const shadows = mergeSpans(eclipses.map(spanOf));
  const edgesMs = [...draws, ...shadows, span].flatMap(({ startMs, endMs }) => [startMs, endMs]);
  const points: ChargePoint<Own>[] = [{ atMs: span.startMs, chargeWh: initialWh, during: [] }];
  let [nextDraw, nextShadow] = [0, 0];
  for (const toMs of new Float64Array(new Set(edgesMs.filter((ms) => ms > span.startMs && ms <= span.endMs))).sort()) {
    const from = points.at(-1)!;
    while (draws[nextDraw]?.endMs <= from.atMs) nextDraw++;
    while (shadows[nextShadow]?.endMs <= from.atMs) nextShadow++;
    const during = draws[nextDraw]?.startMs < toMs ? [draws[nextDraw]] : [];
    const netW =
      (shadows[nextShadow]?.startMs < toMs ? 0 : chargeW) - idleW - sumBy(during, ({ powerW }) => powerW ?? imagingW);
    const chargeWh = from.chargeWh + (netW * (toMs - from.atMs)) / MS_PER_HOUR;
    from.during.push(...during.filter((draw) => !from.during.includes(draw)));
    if (chargeWh > capacityWh && from.chargeWh < capacityWh)
      points.push({
        atMs: from.atMs + ((capacityWh - from.chargeWh) * MS_PER_HOUR) / netW,
        chargeWh: capacityWh,
        during: [...during],
      });
    points.push({ atMs: toMs, chargeWh: Math.min(capacityWh, chargeWh), during });
  }
  return points;
}

export const isBelowFloor = ({ floorWh = 0 }: Battery, chargeWh: number): boolean =>
  chargeWh < floorWh - CHARGE_ALLOWANCE_WH;

/** An acquisition that is under way at the start draws too, but breaks no rule. */
export function checkBattery({ satellite, takes, pastTakes }: Activities, horizon: Span, report: Report): void {
  const { battery } = satellite;
  if (!battery) return;
  const waiting = new Set(takes);
  for (const { chargeWh, during } of chargeOver(satellite, horizon, [...pastTakes, ...takes]))
    for (const take of isBelowFloor(battery, chargeWh) ? during : []) {
      const message = `the charge falls to ${Number(chargeWh.toFixed(3))} Wh during ${take.request.id}, and the floor is ${battery.floorWh ?? 0} Wh`;
      if (waiting.delete(take)) report(violation("battery", take, message, take));
    }
}
