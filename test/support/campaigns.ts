import { adopt } from "../../solver/campaign/adoption.ts";
import { scenarioFor } from "../../solver/campaign/period.ts";
import { campaignStatus } from "../../solver/campaign/status.ts";
import { blankScenario } from "../../solver/editing/blank.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { toIso } from "../../solver/model/time.ts";
import { parseScenario } from "../../solver/model/validate.ts";
import { solve } from "../../solver/operations/solve.ts";
import { upgradeScenario } from "../../solver/operations/upgrade.ts";

export const HOUR_MS = 3_600_000;

const example = upgradeScenario(generateScenario("small")).scenario;
const small = { ...example, modes: blankScenario("", example.horizon).modes };
export const FIRST_MS = Date.parse(small.horizon.start);
/** A time so many hours into the campaign. */
export const hour = (hours) => toIso(FIRST_MS + Math.round(hours * HOUR_MS));

/** Real orbits, and no order yet. */
export const systemScenario = (changes = {}) => ({
  ...small,
  users: undefined,
  requests: [],
  opportunities: [],
  contacts: [],
  ...changes,
});

export const SPOTLIGHT = small.modes.find((mode) => mode.class === "spotlight").id;
export const STRIPMAP = small.modes.find((mode) => mode.class === "widefield" && mode.swathKm).id;

export const pointOrder = (id, latDeg, lonDeg, fromH, untilH, more = {}) => ({
  id,
  mode: SPOTLIGHT,
  target: { latDeg, lonDeg },
  window: { start: hour(fromH), end: hour(untilH) },
  ...more,
});

/** Derives a period and plans it. */
export async function planned(campaign, fromH, untilH, settings = { method: "scratch" }) {
  const { scenario } = scenarioFor(campaign, { from: hour(fromH), until: hour(untilH), now: hour(fromH) });
  return { scenario, plan: (await solve(parseScenario(scenario), settings)).plan };
}

/** And adopts it. */
export async function flown(campaign, fromH, untilH, settings = undefined) {
  const { scenario, plan } = await planned(campaign, fromH, untilH, settings);
  return adopt(campaign, scenario, plan, { at: hour(fromH) });
}

export const recordAt = (campaign, id, hours) =>
  campaignStatus(campaign, { at: hour(hours) }).find((record) => record.id === id);

export const fileOf = (name, lines) => ({ file: { name, bytes: new TextEncoder().encode(lines.join("\n")) } });
