import { indexById } from "../../model/collections.ts";
import type { Plan } from "../../model/plan.ts";
import { priorityOf, type Request, type Scenario } from "../../model/scenario.ts";
import { formatTime } from "../../model/text/format.ts";
import { imagesOf, type Activities } from "../../rules/activities.ts";
import type { Take } from "../../rules/take.ts";
import { deliveryOf } from "../analysis/delivery.ts";
import { explainerOf } from "./explainer.ts";
import { closestFirst } from "./reasons.ts";
import type { LeftOut, RequestExplanation } from "./types.ts";
import { describeBlocker, describeRequest } from "./wording.ts";

export interface RequestOutcome {
  request: Request;
  /** A plan delivers nothing until it is flown, so an image that it sends down is only `planned`. */
  outcome: "planned" | "on board" | "left out" | "not needed" | "not yet open" | "planned later";
  take?: Take;
  deliveredMs?: number;
  leftOut?: LeftOut;
  /** Why it is not taken. */
  reason?: string;
}

const byText = new Intl.Collator("en", { numeric: true }).compare;

function reasonOf(explanation: RequestExplanation): string {
  const { blockers = [], satellite } =
    [...explanation.opportunities]
      .sort(closestFirst)
      .find((own) => own.blockers.some(({ rule }) => rule === explanation.reason)) ?? {};
  const blocker = explanation.nearestMiss ? undefined : blockers.find(({ rule }) => rule === explanation.reason);
  if (!blocker) return describeRequest(explanation);
  const sentence = describeBlocker(blocker);
  const which =
    explanation.opportunities.length > 1 ? `the nearest to fitting, on ${satellite}` : `it, on ${satellite}`;
  return `${describeRequest(explanation)} For ${which}: ${sentence}`;
}

/** What became of every request, by user, and for each user the most urgent first. `scenario` is as the rules see it, and the plan is flown until `untilMs`. */
export function outcomesOf(
  scenario: Scenario,
  plan: Plan,
  satellites: Activities[],
  untilMs: number = Date.parse(scenario.horizon.end),
): RequestOutcome[] {
  const explainer = explainerOf(scenario, plan);
  const missed = indexById(explainer.missed);
  const images = new Map(
    satellites.flatMap((own) =>
      imagesOf(own).map(
        (take) => [take.request.id, { take, deliveredMs: deliveryOf(own.satellite, take).deliveredMs }] as const,
      ),
    ),
  );
  const shown = scenario.requests.flatMap((request) =>
    !request.covers || images.has(request.id) ? request : (missed.get(request.id) ?? []),
  );
  const outcomes = shown.map((request): RequestOutcome => {
    const image = images.get(request.id);
    if (image && image.take.startMs >= untilMs)
      return { request, outcome: "planned later", reason: "The plan takes it after the hours that this file covers." };
    if (image && image.deliveredMs! > untilMs) return { request, outcome: "on board", take: image.take };
    if (image) return { request, outcome: image.deliveredMs === undefined ? "on board" : "planned", ...image };
    if (!missed.has(request.id))
      return { request, outcome: "not needed", reason: `It is another way to serve the order ${request.order}.` };
    if (request.window && Date.parse(request.window.start) >= untilMs)
      return {
        request,
        outcome: "not yet open",
        reason: `Its window opens at ${formatTime(request.window.start)} UTC.`,
      };
    const explanation = explainer.explain(request);
    const { opportunities: _, ...leftOut } = explanation;
    return { request, outcome: "left out", leftOut, reason: reasonOf(explanation) };
  });
  return outcomes.sort(
    ({ request: a }, { request: b }) =>
      Number(a.user === undefined) - Number(b.user === undefined) ||
      byText(a.user ?? "", b.user ?? "") ||
      priorityOf(a) - priorityOf(b),
  );
}
