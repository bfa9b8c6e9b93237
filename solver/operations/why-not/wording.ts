import { formatCount, formatDuration, formatMbit, formatNumber, formatTime } from "../../model/text/format.ts";
import { LIMIT_WORDS, type View } from "../../model/eligibility.ts";
import type { Blocker, Reason, RequestExplanation } from "./types.ts";

export const REASON_LABELS: Record<Reason, string> = {
  setup: "Set-up time",
  nominal: "Nominal limit",
  peak: "Peak limit",
  imaging: "Imaging time",
  battery: "Battery",
  freeze: "Too late to command",
  covered: "Covered by others",
  memory: "Memory",
  deadline: "Deadline",
  bus: "Shared bus",
  unavailable: "Unavailable",
  quota: "Quota",
  split: "Split request",
  pin: "Forbidden",
  eligible: "Viewing limits",
  variant: "Another variant",
  horizon: "Outside horizon",
  "no-opportunity": "No opportunity",
  fits: "Nothing blocks it",
};

/** How the reader prefers times and requests to be written. */
export interface Naming {
  time: (epochMs: number) => string;
  request: (id: string) => string;
}

const NAMES_SHOWN = 2;
const BY_ID: Naming = { time: (epochMs) => formatTime(epochMs), request: (id) => id };

// Limits are often passed by a hair, which rounder figures would hide.
const seconds = (value: number): string => `${formatNumber(value, 3)} s`;

function listed(ids: string[], naming: Naming, count = ids.length): string {
  const names = ids.slice(0, NAMES_SHOWN).map(naming.request);
  if (count > names.length) names.push(`${formatNumber(count - names.length)} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
}

export function describeBlocker(blocker: Blocker, naming: Naming = BY_ID): string {
  const { time } = naming;
  switch (blocker.rule) {
    case "horizon":
      return "It does not lie wholly inside the horizon.";
    case "pin":
      return `A pin forbids this ${blocker.forbidden}.`;
    case "eligible":
      return `It ${LIMIT_WORDS[blocker.limit]}.`;
    case "variant":
      return `The order ${blocker.order} is served by its variant ${blocker.chosen}, and takes only one.`;
    case "unavailable":
      return `The satellite is unavailable from ${time(blocker.during.startMs)} to ${time(blocker.during.endMs)}.`;
    case "setup": {
      const { requests, shortS, turn } = blocker;
      const tooClose = `It is too close to ${listed(requests, naming)}, by ${requests.length > 1 ? "up to " : ""}${seconds(shortS)}.`;
      return turn
        ? `${tooClose} A turn of ${formatNumber(turn.angleDeg, 1)}° needs a pause of ${seconds(turn.neededS)}, and has ${seconds(turn.pauseS)}.`
        : tooClose;
    }
    case "freeze":
      return `The satellite cannot be told of it in time. Its plan is frozen until ${time(blocker.untilMs)}.`;
    case "battery": {
      const { atMs, requests, chargeWh, floorWh } = blocker;
      const when = requests.length > 0 ? `When ${listed(requests, naming)} is taken at` : "At";
      return `${when} ${time(atMs)} the charge would be ${formatNumber(floorWh - chargeWh, 3)} Wh under its floor of ${formatNumber(floorWh, 3)} Wh.`;
    }
    case "bus":
      return `The satellite is sending ${listed(blocker.requests, naming)}, and cannot image while it sends.`;
    case "nominal":
    case "peak": {
      const { total, limit, during, acquisitions } = blocker;
      const window = blocker.rule === "peak" && blocker.window !== "orbit" ? `${blocker.window} window` : "orbit";
      const subject = `The ${window} from ${time(during.startMs)} would hold`;
      if (blocker.rule === "nominal" && blocker.measure === "spotlightCount")
        return `${subject} ${formatCount(total, "spotlight image")}. The limit is ${formatNumber(limit)}.`;
      const load = `${seconds(total)} of ${blocker.rule === "peak" ? "workload" : "widefield time"}`;
      return `${subject} ${load} in ${formatCount(acquisitions + 1, "acquisition")}. The limit is ${seconds(limit)}.`;
    }
    case "imaging":
      return `The orbit from ${time(blocker.during.startMs)} would hold ${seconds(blocker.total)} of imaging. The limit is ${seconds(blocker.limit)}.`;
    case "memory": {
      const { atMs, requests, total, limit } = blocker;
      const when = requests.length > 0 ? `When ${listed(requests, naming)} is taken at` : "At";
      return `${when} ${time(atMs)} the memory would be ${formatMbit(total - limit)} over its ${formatMbit(limit)}.`;
    }
    case "deadline": {
      const { during, neededS, freeS, contactS } = blocker;
      const due = `the deadline, ${time(during.endMs)}`;
      if (during.startMs === during.endMs) return `It does not end before ${due}.`;
      if (contactS === 0) return `It has no usable contact before ${due}.`;
      const needs = `It needs ${seconds(neededS)} of contact before ${due}`;
      if (contactS < neededS) return `${needs}, and there are only ${seconds(contactS)}.`;
      return `${needs}. The plan leaves ${seconds(freeS)} of ${formatDuration(contactS)} free.`;
    }
    case "quota": {
      const { user, measure, total, limit } = blocker;
      if (measure === "images") return `${user} has used up the quota of ${formatCount(limit, "image")}.`;
      return `${user} would be ${formatMbit(total - limit)} over the quota of ${formatMbit(limit)}.`;
    }
    case "split": {
      const { group, parts, blockedParts, requests } = blocker;
      const together = `The ${formatNumber(parts)} parts of ${group} go together`;
      if (blockedParts === 0) return `${together}. Each fits the plan alone, but they may not fit it together.`;
      return `${together}, and ${listed(requests, naming, blockedParts)} cannot be added.`;
    }
  }
}

export const FITS_SENTENCE = "No rule blocks it: it can be added to the plan as it stands.";

/** `right, ascending, incidence 32.1°, azimuth 258°`, with what is known. */
export function describeView({ side, pass, incidenceDeg, azimuthDeg, squintDeg }: View): string {
  const angle = (name: string, degrees?: number): string | false =>
    typeof degrees === "number" && `${name} ${formatNumber(degrees, 1)}°`;
  return [
    side,
    pass,
    angle("incidence", incidenceDeg),
    angle("azimuth", azimuthDeg),
    angle("squint", squintDeg || undefined),
  ]
    .filter(Boolean)
    .join(", ");
}

export function describeRequest(explanation: RequestExplanation, naming: Naming = BY_ID): string {
  const { coveredBy } = explanation;
  return (
    describeCause(explanation, naming) +
    (coveredBy ? ` Its target lies inside the acquisition of ${naming.request(coveredBy)}, in the same mode.` : "")
  );
}

function describeCause(
  { reason, impossible, opportunities, nearestMiss: miss }: RequestExplanation,
  naming: Naming,
): string {
  if (miss)
    return `No pass meets its limits (${formatNumber(miss.passes)} tried). The nearest miss is ${miss.satellite} at ${naming.time(miss.atMs)} (${describeView(miss)}), which ${LIMIT_WORDS[miss.limit]}.`;
  if (reason === "no-opportunity") return "It has no opportunity, so no plan can take it.";
  if (reason === "freeze" && opportunities.length === 0)
    return "Its only passes come before the satellites can be told.";
  if (reason === "covered") return "The strips that are taken cover all of its cells.";
  if (reason === "fits") return "The run ended without adding it, though it fits. A re-plan can take it.";
  if (impossible) return "No plan can take it, even with nothing else in it, until the scenario changes.";
  return opportunities.length === 1
    ? "Its only opportunity is blocked in this plan."
    : `All ${formatNumber(opportunities.length)} of its opportunities are blocked in this plan.`;
}
