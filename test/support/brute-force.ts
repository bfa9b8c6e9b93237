import { compareByPriority } from "../../solver/model/objective.ts";
import { WINDOW_ORBITS } from "../../solver/model/plan.ts";
import { secondsToMs, spanOf, toIso } from "../../solver/model/time.ts";
import { activitiesOf } from "../../solver/rules/activities.ts";
import { checkPlan } from "../../solver/rules/check.ts";
import { checkProfiles, startsIn } from "../../solver/rules/profiles.ts";
import { findDownlinks } from "./brute-force-downlinks.ts";

/** Rules that a selection breaks whatever windows and downlinks come with it, and that more images cannot mend. */
const LASTING_RULES = [
  "setup",
  "unavailable",
  "quota",
  "peak",
  "horizon",
  "eligible",
  "variant",
  "once",
  "imaging",
  "battery",
];

/**
 * The optimum of the full model, by trying every selection, window placement and downlink schedule. It takes tiny
 * scenarios in whole seconds, and knows the rules from the checker alone.
 *
 * Returns the best total `value` with its `plan`, and the best `valueByPriority` with its `priorityPlan`.
 * Where no plan can honour `pins` and meet all that is due, it returns undefined.
 */
export function bruteForce(scenario, pins = undefined) {
  const selections = allSelections(scenario, pins);
  const firstValid = (compare) => {
    for (const selection of selections.sort(compare)) {
      if (!("plan" in selection)) selection.plan = completed(scenario, selection.draft);
      if (selection.plan) return selection;
    }
  };
  const byValue = firstValid((a, b) => b.draft.value - a.draft.value);
  const byPriority = firstValid((a, b) => compareByPriority(b.valueByPriority, a.valueByPriority));
  return (
    byValue && {
      value: byValue.plan.value,
      plan: byValue.plan,
      valueByPriority: byPriority.valueByPriority,
      priorityPlan: byPriority.plan,
    }
  );
}

function allSelections(scenario, pins) {
  const selections = [];
  const visit = (chosen, from) => {
    const draft = {
      format: "sarplan-plan",
      version: scenario.version,
      scenario: scenario.name,
      method: "brute-force",
      value: 0,
      ...(pins && { pins }),
      acquisitions: chosen.map(({ id }) => ({ opportunity: id })),
      peakWindows: [],
      downlinks: [],
    };
    const { violations, value, valueByPriority } = checkPlan(scenario, draft);
    draft.value = value;
    const broken = violations.map(({ rule }) => rule);
    if (broken.some((rule) => LASTING_RULES.includes(rule))) return;
    const leavesSplit = violations.some(
      ({ rule, message }) => rule === "split" || (rule === "unmet" && /split/.test(message)),
    );
    if (!leavesSplit && !broken.includes("pin")) selections.push({ draft, valueByPriority });
    for (let request = from; request < scenario.requests.length; request++)
      for (const option of scenario.opportunities)
        if (option.request === scenario.requests[request].id) visit([...chosen, option], request + 1);
  };
  visit([], 0);
  return selections;
}

/** The draft with windows and downlinks that make it valid, if there are any. */
function completed(scenario, draft) {
  const fleet = activitiesOf(scenario, draft);
  const peakWindows = [];
  for (const activities of fleet) {
    const windows = findWindows(activities, spanOf(scenario.horizon));
    if (!windows) return undefined;
    for (const { kind, startMs } of windows)
      peakWindows.push({ satellite: activities.satellite.id, kind, start: toIso(startMs) });
  }
  const downlinks = findDownlinks(scenario, fleet);
  if (!downlinks) return undefined;
  const plan = { ...draft, peakWindows, downlinks };
  const { violations } = checkPlan(scenario, plan);
  if (violations.length > 0) throw new Error(`Brute force made an invalid plan: ${violations[0].message}`);
  return plan;
}

/**
 * What a window holds changes only when its edge passes the start of an acquisition, and of the starts that hold the
 * same, the earliest leaves most room for later windows. So these few starts stand for every millisecond.
 */
function findWindows(activities, horizon, windows = []) {
  const { satellite, takes, pastWindows } = activities;
  const earlier = [...pastWindows, ...windows];
  const broken = [];
  checkProfiles({ ...activities, windows }, horizon, ({ rule }) => broken.push(rule));
  if (broken.length === 0) return windows;
  if (broken.includes("peak") || broken.includes("imaging")) return undefined;

  for (const kind of ["peak", "triplet"].filter((kind) => satellite.profile[kind])) {
    const lengthMs = WINDOW_ORBITS[kind] * secondsToMs(satellite.orbitPeriodS);
    const spacedMs = earlier
      .filter((window) => window.kind === kind)
      .map((window) => window.startMs + secondsToMs(satellite.profile[kind].spacingS));
    const earliestMs = Math.max(horizon.startMs, ...spacedMs, ...earlier.map((window) => window.endMs));
    const edgesMs = takes.flatMap((take) => [take.startMs + 1, take.startMs + 1 - lengthMs]);
    for (const startMs of new Set([earliestMs, ...edgesMs.filter((edgeMs) => edgeMs > earliestMs)])) {
      const window = { kind, startMs, endMs: startMs + lengthMs };
      const found =
        takes.some((take) => startsIn(take, window)) && findWindows(activities, horizon, [...windows, window]);
      if (found) return found;
    }
  }
}
