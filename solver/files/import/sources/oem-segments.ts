import { EARTH_RAD_PER_S, POLAR_RADIUS_KM, GRAVITY_KM3_PER_S2 } from "../../../geometry/earth.ts";
import { frameNamed, type Frame } from "../../../geometry/frames.ts";
import { stateAmong, type EphemerisTable } from "../../../geometry/tabulated-orbit.ts";
import { messageOf } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { formatDuration, formatNumber } from "../../../model/text/format.ts";
import { numberWith } from "../../../model/text/numbers.ts";
import { TIME_SCALES, utcMsOf } from "../../../model/text/time-scales.ts";
import { parseTime } from "../../../model/text/times.ts";
import { MS_PER_DAY, toIso } from "../../../model/time.ts";
import type { Findings } from "../findings.ts";
import { lineError } from "./catalogue.ts";

/** The metadata and the states of one segment, as the file has them. */
export interface Block {
  line: number;
  metadata: Partial<Record<string, string>>;
  /** `perKm` is 1000 where the numbers are in metres. */
  states: { line: number; text: string; perKm?: number }[];
}

interface State {
  line: number;
  epochMs: number;
  vector: number[];
}

const HIGHEST_RADIUS_KM = 100_000;
/** Shares of a revolution. No step may be longer than the first, and one beyond the second must be usual in the file. */
const [LONGEST_STEP, LONGEST_ODD_STEP] = [1 / 8, 1 / 20];
/** States this far apart give positions to centimetres, so closer ones only make the scenario larger. */
const ENOUGH_STEP_MS = 60_000;
const SLACK_KM = 1;
/** Times are kept to the millisecond, in which a satellite moves less than this. */
const SAME_STATE_KM = 0.012;
/** States beyond each end of the useable span that the interpolation there draws on. */
const PADDING_STATES = 3;
/** The true equator drifts by some 150 m of a low orbit in this time. */
const SAME_EQUATOR_MS = 30 * MS_PER_DAY;

const radiusKmOf = ({ vector: [x, y, z] }: State): number => Math.hypot(x, y, z);
const radPerSOf = (state: State): number => Math.sqrt(GRAVITY_KM3_PER_S2 / radiusKmOf(state) ** 3);

function timeAt(line: number, text: string, { metadata }: Block): number {
  let utcMs;
  try {
    utcMs = utcMsOf(parseTime(text), metadata.TIME_SYSTEM!.toUpperCase());
  } catch (error) {
    throw lineError(line, messageOf(error));
  }
  if (utcMs === undefined) throw lineError(line, "a time before 1999 must be in UTC");
  return utcMs;
}

function frameOf({ line, metadata }: Block): Frame {
  const said = (key: string): string => `${key} is ${metadata[key] ? quoted(metadata[key]) : "missing"}`;
  const frame = frameNamed(metadata.REF_FRAME ?? "");
  if (!frame)
    throw lineError(line, `${said("REF_FRAME")}, and Sarplan reads the frames ITRF, TEME, TOD, EME2000 and GCRF`);
  if (!TIME_SCALES.includes(metadata.TIME_SYSTEM?.toUpperCase() ?? ""))
    throw lineError(line, `${said("TIME_SYSTEM")}, and must be one of ${TIME_SCALES.join(", ")}`);
  if (metadata.CENTER_NAME?.toUpperCase() !== "EARTH")
    throw lineError(line, `${said("CENTER_NAME")}, and must be EARTH`);
  return frame;
}

function stateOf({ line, text, perKm = 1 }: Block["states"][number], block: Block): State {
  const [time, ...fields] = text.split(/ +/);
  const vector = fields.map((field) => numberWith(field, "point") / perKm);
  // Three accelerations may follow.
  if (![6, 9].includes(vector.length) || !vector.every(Number.isFinite))
    throw lineError(line, `${quoted(text)} is not a time, a position and a velocity`);
  const state = { line, epochMs: timeAt(line, time, block), vector: vector.slice(0, 6) };
  const radiusKm = radiusKmOf(state);
  if (radiusKm < POLAR_RADIUS_KM || radiusKm > HIGHEST_RADIUS_KM)
    throw lineError(
      line,
      `the position is ${formatNumber(radiusKm, 0)} km from the Earth's centre, which is no orbit: it must be in km`,
    );
  return state;
}

/** A mistyped digit shows as a step that the velocities at its ends do not make. */
function checkStep(from: State, to: State): void {
  const stepS = (to.epochMs - from.epochMs) / 1000;
  const offKm = Math.hypot(
    ...[0, 1, 2].map(
      (axis) => to.vector[axis] - from.vector[axis] - (stepS * (from.vector[axis + 3] + to.vector[axis + 3])) / 2,
    ),
  );
  const turnRad = stepS * (radPerSOf(from) + EARTH_RAD_PER_S);
  // The trapezium rule is off by a twelfth of this on a circle.
  if (offKm > SLACK_KM + (radiusKmOf(from) * turnRad ** 3) / 4)
    throw lineError(
      to.line,
      `the position is ${formatNumber(offKm, 0)} km from where the state before and the velocities put it`,
    );
}

/** Splits the states where they lie too far apart to interpolate. */
function runsOf(states: State[], findings: Findings): State[][] {
  const stepsMs = states.slice(1).map((state, index) => state.epochMs - states[index].epochMs);
  const usualMs = [...stepsMs].sort((a, b) => a - b)[(stepsMs.length - 1) >> 1];
  const runs = [[states[0]]];
  stepsMs.forEach((stepMs, index) => {
    const [from, to] = [states[index], states[index + 1]];
    if (stepMs === 0 && from.vector.every((value, axis) => Math.abs(value - to.vector[axis]) < SAME_STATE_KM)) return;
    if (stepMs <= 0) throw lineError(to.line, "the time is not after that of the state before");
    const turns = (radPerSOf(from) * stepMs) / 1000 / (2 * Math.PI);
    if (turns > LONGEST_STEP || (turns > LONGEST_ODD_STEP && stepMs > 3 * usualMs)) {
      if (stepMs <= usualMs)
        throw lineError(to.line, `the states are ${formatDuration(stepMs / 1000)} apart, too far to interpolate`);
      findings.noteRow(
        to.line,
        `the ephemeris has a gap from ${toIso(from.epochMs)} to ${toIso(to.epochMs)}, in which no access is computed`,
      );
      runs.push([]);
    } else checkStep(from, to);
    runs.at(-1)!.push(to);
  });
  return runs;
}

function thinned(run: State[]): State[] {
  const kept = [run[0]];
  for (let index = 1; index < run.length; index++)
    if ((run[index + 1]?.epochMs ?? Infinity) - kept.at(-1)!.epochMs > ENOUGH_STEP_MS) kept.push(run[index]);
  return kept;
}

/** The part of a run from `fromMs` to `untilMs`, with a state at each end. Nothing where it has no such part. */
function segmentOf(run: State[], frame: Frame, fromMs: number, untilMs: number): EphemerisTable["segments"] {
  const [startMs, endMs] = [Math.max(fromMs, run[0].epochMs), Math.min(untilMs, run.at(-1)!.epochMs)];
  if (startMs >= endMs) return [];
  const endS = (endMs - startMs) / 1000;
  const all = thinned(run).map(({ epochMs, vector }) => [(epochMs - startMs) / 1000, ...frame(vector, epochMs)]);
  const [first, last] = [0, endS].map((atS) => all.find(([timeS]) => timeS === atS) ?? [atS, ...stateAmong(all, atS)]);
  const states = [first, ...all.filter(([timeS]) => 0 < timeS && timeS < endS), last];
  return [
    {
      start: toIso(startMs),
      states: states.map((state) => state.map((value, at) => Number(value.toFixed(at < 4 ? 4 : 7)))),
    },
  ];
}

/** The block as Earth-fixed segments with no gaps in them. */
export function segmentsOf(block: Block, findings: Findings): EphemerisTable["segments"] {
  const { line, metadata } = block;
  const frame = frameOf(block);
  const timeOf = (key: string): number | undefined => (metadata[key] ? timeAt(line, metadata[key], block) : undefined);
  const [fromMs = -Infinity, untilMs = Infinity, stopMs] = ["USEABLE_START_TIME", "USEABLE_STOP_TIME", "STOP_TIME"].map(
    timeOf,
  );
  const all = block.states.map((state) => stateOf(state, block));
  const states = all.slice(
    Math.max(0, all.findIndex(({ epochMs }) => epochMs >= fromMs) - PADDING_STATES),
    all.findLastIndex(({ epochMs }) => epochMs <= untilMs) + 1 + PADDING_STATES,
  );
  const segments = (states.length > 1 ? runsOf(states, findings) : []).flatMap((run) =>
    segmentOf(run, frame, fromMs, untilMs),
  );
  if (segments.length === 0) throw lineError(line, "the segment has fewer than two usable states");
  if (frame === frameNamed("TOD") && Math.abs(timeOf("REF_FRAME_EPOCH")! - all[0].epochMs) > SAME_EQUATOR_MS)
    throw lineError(
      line,
      "REF_FRAME_EPOCH fixes the frame at another date than the states': export them in EME2000 or ITRF",
    );
  const last = all.at(-1)!;
  if (stopMs !== undefined && stopMs - last.epochMs > ENOUGH_STEP_MS)
    findings.noteRow(
      last.line,
      `the states end at ${toIso(last.epochMs)}, before STOP_TIME: the file may be cut short`,
    );
  return segments;
}
