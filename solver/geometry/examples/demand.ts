import { roundedPlace } from "../earth.ts";
import { groupBy, indexById } from "../../model/collections.ts";
import type { Random } from "../../model/random.ts";
import type { Request, Scenario, User } from "../../model/scenario.ts";
import { MS_PER_HOUR, toIso } from "../../model/time.ts";
import { START_MS } from "./constellation.ts";
import { DEFAULT_MODES } from "./defaults.ts";
import type { Preset } from "./presets.ts";
import { townPicker } from "./towns.ts";

/** Chances for each request, and quotas as amounts per request in the scenario. */
const USUAL = { split: 0.025, deadline: 0.15, europeOnly: 0.075, commercialImages: 0.24, scienceMbit: 330 };
const STRAINED = { split: 0.05, deadline: 0.4, europeOnly: 0.25, commercialImages: 0.15, scienceMbit: 200 };

function termsOf({ strained, splitChance, deadlineChance, stations }: Preset): typeof USUAL {
  const terms = strained ? STRAINED : USUAL;
  // The station limits name stations that a preset with fewer may lack.
  const europeOnly = stations === undefined ? terms.europeOnly : 0;
  return { ...terms, split: splitChance ?? terms.split, deadline: deadlineChance ?? terms.deadline, europeOnly };
}

const WIDEFIELD_SHARES = { STRIPMAP: 0.8, "SCANSAR-WIDE": 0.14, "SCANSAR-HUGE": 0.06 };
const USER_SHARES = { civil: 0.35, commercial: 0.3, defence: 0.25, science: 0.1 };
const STRAINED_PRIORITY_SHARES = [0.05, 0.2, 0.75];
const VALUES = [1, 1, 2, 2, 3, 5, 8, 13];
const STATION_LIMITS = [["MATERA"], ["MATERA", "KIRUNA"], ["MATERA", "KIRUNA"]];
/** Far enough along the track for both scenes of a split request to fit in one pass. */
const SECOND_SCENE_OFFSET_DEG = 0.6;
/** A larger split is a mosaic of such pairs, side by side. */
const NEXT_PAIR_OFFSET_DEG = 0.45;

function draw(shares: Record<string, number> | number[], random: Random): string {
  let left = random.next();
  const entries = Object.entries(shares);
  return (entries.find(([, share]) => (left -= share) < 0) ?? entries[0])[0];
}

function windowFor({ days = 1, windowHours }: Preset, random: Random): Pick<Request, "window"> {
  if (!windowHours) return {};
  const startMs = START_MS + random.below(days * 24 - windowHours + 1) * MS_PER_HOUR;
  return { window: { start: toIso(startMs), end: toIso(startMs + windowHours * MS_PER_HOUR) } };
}

export function usersFor(preset: Preset): User[] {
  const { commercialImages, scienceMbit } = termsOf(preset);
  return [
    { id: "civil" },
    { id: "defence" },
    { id: "commercial", maxImages: Math.round(commercialImages * preset.requests) },
    { id: "science", maxMbit: scienceMbit * preset.requests },
  ];
}

export function requestsFor(preset: Preset, random: Random): Request[] {
  const terms = termsOf(preset);
  const priorityShares = preset.strained ? STRAINED_PRIORITY_SHARES : preset.priorityShares;
  const modes = indexById(DEFAULT_MODES);
  const pickTown = townPicker(random);
  const requests: Request[] = [];
  let spotlightsLeft = preset.spotlights;
  let groups = 0;
  while (requests.length < preset.requests) {
    const left = preset.requests - requests.length;
    const isSpotlight = random.below(left) < spotlightsLeft;
    const mode = isSpotlight ? "SPOTLIGHT" : draw(WIDEFIELD_SHARES, random);
    const leftOfMode = isSpotlight ? spotlightsLeft : left - spotlightsLeft;
    const isSplit = random.chance(terms.split) && leftOfMode >= 2;
    const scenes = !isSplit ? 1 : preset.mostScenes ? Math.min(leftOfMode, 2 + random.below(preset.mostScenes - 1)) : 2;
    const { name, latDeg, lonDeg } = pickTown();
    const shared = {
      mode,
      sizeMbit: modes.get(mode)!.sizeMbit!,
      value: preset.weighted ? random.pick(VALUES) : 1,
      priority: priorityShares ? 1 + Number(draw(priorityShares, random)) : 1,
      user: draw(USER_SHARES, random),
      ...(isSplit && { group: `G${++groups}` }),
      ...(random.chance(terms.europeOnly) && { stations: random.pick(STATION_LIMITS) }),
      ...windowFor(preset, random),
    };
    for (let scene = 0; scene < scenes; scene++) {
      const eastDeg = (scene >> 1) * NEXT_PAIR_OFFSET_DEG;
      const target = roundedPlace(latDeg + (scene % 2) * SECOND_SCENE_OFFSET_DEG, lonDeg + eastDeg);
      const suffix = scenes > 2 ? ` (${scene + 1} of ${scenes})` : scene > 0 ? " (north)" : "";
      requests.push({ id: `R${requests.length + 1}`, name: name + suffix, ...shared, target });
      if (isSpotlight) spotlightsLeft--;
    }
  }
  return requests;
}

/** A deadline falls two to eight hours after one of the request's opportunities. */
export function withDeadlines(
  { requests, opportunities, horizon }: Scenario,
  preset: Preset,
  random: Random,
): Request[] {
  const opportunitiesOf = groupBy(opportunities, ({ request }) => request);
  return requests.map((request) => {
    const own = opportunitiesOf.get(request.id);
    if (!own || !random.chance(termsOf(preset).deadline)) return request;
    const dueMs = Date.parse(random.pick(own).end) + random.between(2, 8) * MS_PER_HOUR;
    return { ...request, deadline: toIso(Math.min(Math.ceil(dueMs / 60_000) * 60_000, Date.parse(horizon.end))) };
  });
}
