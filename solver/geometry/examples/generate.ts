import { byStartText, computeAccess } from "../windows.ts";
import { indexById } from "../../model/collections.ts";
import { Random } from "../../model/random.ts";
import { type Opportunity, type Scenario } from "../../model/scenario.ts";
import { MS_PER_DAY, spanOf, toIso } from "../../model/time.ts";
import { agileFleet, satellitesFor, START_MS, stationsFor } from "./constellation.ts";
import { AGILE_MODES, DEFAULT_MODES, VERSION_1_MODES } from "./defaults.ts";
import { requestsFor, usersFor, withDeadlines } from "./demand.ts";
import { ordersFor } from "./orders.ts";
import { PRESETS, PRESET_NAMES, type Preset, type PresetName } from "./presets.ts";
import { TOWN_CREDIT } from "./towns.ts";

const SEEDS_PER_PRESET = 1_000_003;
const BEAM_SHIFT_MS = 4000;
const BEAM_TILT_DEG = 1.5;

/** The same pass through a neighbouring beam: a few seconds away, at a slightly different angle. */
function neighbouringBeam(row: Opportunity, random: Random): Opportunity {
  const { startMs, endMs } = spanOf(row);
  const shiftMs = Math.round(random.between(-BEAM_SHIFT_MS, BEAM_SHIFT_MS));
  const lookAngleDeg = Math.round((row.lookAngleDeg + random.between(-BEAM_TILT_DEG, BEAM_TILT_DEG)) * 100) / 100;
  return { ...row, start: toIso(startMs + shiftMs), end: toIso(endMs + shiftMs), lookAngleDeg };
}

/** Exactly `count` opportunities in time order, with at least one for every request that had any. */
function resized({ opportunities, requests, horizon }: Scenario, count: number, random: Random): Opportunity[] {
  const shuffled = random.shuffled(opportunities);
  const kept = new Set(new Map(shuffled.map((row) => [row.request, row])).values());
  for (const row of shuffled) if (kept.size < count) kept.add(row);
  const requestById = indexById(requests);
  while (kept.size < count) {
    const row = neighbouringBeam(random.pick(opportunities), random);
    const { start, end } = requestById.get(row.request)!.window ?? horizon;
    if (row.start >= start && row.end <= end) kept.add(row);
  }
  return [...kept]
    .sort(byStartText)
    .map(({ incidenceDeg: _, pass, azimuthDeg, ...row }, index) => ({ ...row, id: `D${index + 1}` }));
}

/** A preset before its access is computed. */
export function draftOfPreset(name: string, preset: Preset, random: Random): Scenario {
  return {
    format: "sarplan-scenario",
    version: preset.agile ? 3 : preset.orders ? 2 : 1,
    name,
    credit: TOWN_CREDIT,
    horizon: { start: toIso(START_MS), end: toIso(START_MS + (preset.days ?? 1) * MS_PER_DAY) },
    modes: structuredClone(preset.agile ? AGILE_MODES : preset.orders ? DEFAULT_MODES : VERSION_1_MODES),
    satellites: preset.agile ? agileFleet(preset.agile) : satellitesFor(preset, random),
    stations: stationsFor(preset),
    users: usersFor(preset),
    ...(preset.orders && { orders: ordersFor(preset, random) }),
    requests: preset.orders ? [] : requestsFor(preset, random),
    opportunities: [],
    contacts: [],
  };
}

/** The same preset and seed always give the same scenario. */
export function generateScenario(name: PresetName, seed = 1): Scenario {
  const preset: Preset = PRESETS[name];
  const random = new Random(seed + PRESET_NAMES.indexOf(name) * SEEDS_PER_PRESET);
  const { scenario } = computeAccess(draftOfPreset(name, preset, random));
  if (preset.opportunities === undefined) return scenario;
  scenario.opportunities = resized(scenario, preset.opportunities, random);
  return { ...scenario, requests: withDeadlines(scenario, preset, random) };
}
