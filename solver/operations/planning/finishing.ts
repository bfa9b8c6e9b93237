import type { Standing } from "../../engine/bound/standing.ts";
import type { PlanWriter } from "../../engine/schedule/to-plan.ts";
import type { Pins } from "../../model/pins.ts";
import type { Plan } from "../../model/plan.ts";
import type { Method } from "../../model/run.ts";
import type { Scenario } from "../../model/scenario.ts";
import { explainerOf } from "../why-not/explainer.ts";

const MOST_REFILLS = 3;

/**
 * Completes the best schedule, and writes it with its images sent promptly. That can make room for more, which is then
 * taken, so that "why not" finds a reason for every request left out.
 */
export function finishedDraft(
  scenario: Scenario,
  writer: PlanWriter,
  standing: Standing,
  method: Method,
  pins: Pins | undefined,
): Plan {
  standing.adopt(writer.complete(standing.best));
  for (let round = 1; ; round++) {
    const prompt = writer.write(standing.best, method, true);
    const nearMisses = writer.nearMissesOf(standing.best);
    const explainer = nearMisses.length > 0 ? explainerOf(scenario, { ...prompt, pins }) : undefined;
    if (!nearMisses.some((request) => explainer!.explain(request).reason === "fits")) return prompt;
    if (round > MOST_REFILLS || !standing.offer(writer.completePlan(prompt)))
      return writer.write(standing.best, method);
  }
}
