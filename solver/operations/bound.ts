import { fullBound } from "../engine/steering/full-bound.ts";
import { boundSettingsSchema, type BoundOptions, type BoundResult } from "../model/run.ts";
import type { Scenario } from "../model/scenario.ts";
import { checkSettings } from "../model/validate.ts";
import { relaxedBound } from "../paper/relaxations/relaxed-bound.ts";

/** Proves a figure that the value of no valid plan exceeds. A time limit or a cancel only makes it looser. */
export async function bound(scenario: Scenario, options: BoundOptions = {}): Promise<BoundResult> {
  checkSettings(boundSettingsSchema, options);
  const { relaxation = "full" } = options;
  return relaxation === "full" ? fullBound(scenario, options) : relaxedBound(scenario, relaxation, options);
}
