import { mergeSpans } from "../../model/airtime.ts";
import { firstAtLeast } from "../../model/collections.ts";
import type { Mode, Satellite } from "../../model/scenario.ts";
import { MS_PER_HOUR, type Span } from "../../model/time.ts";
import { spanSince } from "./ground.ts";
import { type Nodes, NONE, type Power } from "./problem.ts";

/** By node. A take needs a level of `needWh`, lowers it by `useWh`, and leaves it at `leaveWh` at most. */
export type PowerNeeds = Record<"useWh" | "needWh" | "leaveWh" | "idleLevelWh" | "emptyLevelWh", Float64Array>;

/** A little under what the rule forgives, so that no sum in another order can break it. */
const ALLOWANCE_WH = 0.999e-6;

/** `pastDraws` are the acquisitions that are settled, each with its mode. */
export function powerOf(
  { battery, eclipses = [] }: Satellite,
  modes: Mode[],
  epochMs: number,
  horizonMs: number,
  pastDraws: (Span & { mode: number })[],
): Power | undefined {
  if (!battery) return undefined;
  const { capacityWh, floorWh = 0, initialWh = capacityWh, chargeW, idleW, imagingW } = battery;
  const drawW = modes.map(({ powerW }) => powerW ?? imagingW);
  const loads = [
    ...mergeSpans(eclipses.map((row) => spanSince(epochMs, row))).map((span) => ({ ...span, loadW: chargeW })),
    ...pastDraws.map((draw) => ({ ...draw, loadW: drawW[draw.mode] })),
  ];
  const changes = loads
    .flatMap(({ startMs, endMs, loadW }) => [
      { atMs: startMs, byW: -loadW },
      { atMs: endMs, byW: loadW },
    ])
    .concat({ atMs: horizonMs, byW: 0 })
    .sort((a, b) => a.atMs - b.atMs);
  const [timesMs, gainWh, idleLevelWh] = [[0], [0], [initialWh]];
  let netW = chargeW - idleW;
  for (const { atMs, byW } of changes) {
    if (atMs > timesMs.at(-1)!) {
      gainWh.push(gainWh.at(-1)! + (netW * (atMs - timesMs.at(-1)!)) / MS_PER_HOUR);
      idleLevelWh.push(Math.min(idleLevelWh.at(-1)!, capacityWh - gainWh.at(-1)!));
      timesMs.push(atMs);
    }
    netW += byW;
  }
  return { floorWh: floorWh - ALLOWANCE_WH, capacityWh, drawW, timesMs, gainWh, idleLevelWh };
}

type PowerNeed = Record<keyof PowerNeeds, number>;

function powerNeedOf(power: Power, startMs: number, endMs: number, mode: number): PowerNeed {
  const { timesMs, gainWh, floorWh, capacityWh } = power;
  const perMs = power.drawW[mode] / MS_PER_HOUR;
  let next = Math.min(timesMs.length - 1, firstAtLeast(timesMs, startMs + 1));
  const gainAt = (atMs: number): number =>
    gainWh[next - 1] +
    ((gainWh[next] - gainWh[next - 1]) * (atMs - timesMs[next - 1])) / (timesMs[next] - timesMs[next - 1]);
  let gain = gainAt(startMs);
  const idleLevelWh = Math.min(power.idleLevelWh[next - 1], capacityWh - gain);
  let [needWh, leaveWh] = [floorWh - gain, idleLevelWh];
  for (let atMs = startMs; atMs < endMs; next = Math.min(timesMs.length - 1, next + 1)) {
    const toMs = timesMs[next] > atMs ? Math.min(endMs, timesMs[next]) : endMs;
    gain = gainAt(toMs);
    leaveWh = Math.min(leaveWh - perMs * (toMs - atMs), capacityWh - gain);
    needWh = leaveWh + gain < floorWh ? Infinity : Math.max(needWh, floorWh - gain + perMs * (toMs - startMs));
    atMs = toMs;
  }
  return { useWh: perMs * (endMs - startMs), needWh, leaveWh, idleLevelWh, emptyLevelWh: floorWh - gain };
}

/** Whether the battery could bear a take, were it the only one. */
export function canPower(power: Power, { startMs, endMs, mode }: Span & { mode: number }): boolean {
  const { needWh, idleLevelWh } = powerNeedOf(power, startMs, endMs, mode);
  return needWh <= idleLevelWh;
}

/** For the nodes of one satellite. `emptyLevelWh` is the lowest level that any take up to a node can leave. */
export function powerNeedsOf(power: Power, { count, startMs, endMs, mode, opportunity }: Nodes): PowerNeeds {
  const column = (fill: number): Float64Array => new Float64Array(count).fill(fill);
  const start = power.idleLevelWh[0];
  const needs = {
    useWh: column(0),
    needWh: column(-Infinity),
    leaveWh: column(start),
    idleLevelWh: column(start),
    emptyLevelWh: column(start),
  };
  for (let node = 0, emptyLevelWh = start; node < count; node++) {
    if (opportunity[node] === NONE) continue;
    const own = powerNeedOf(power, startMs[node], endMs[node], mode[node]);
    needs.useWh[node] = own.useWh;
    needs.needWh[node] = own.needWh;
    needs.leaveWh[node] = own.leaveWh;
    needs.idleLevelWh[node] = own.idleLevelWh;
    needs.emptyLevelWh[node] = emptyLevelWh = Math.min(emptyLevelWh, own.emptyLevelWh);
  }
  return needs;
}
