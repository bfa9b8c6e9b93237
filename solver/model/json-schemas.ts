import * as z from "zod";
import { planSchema } from "./plan.ts";
import { SCENARIO_SCHEMAS } from "./scenario.ts";

/** The shape of each file format, for other programs. References and the order of times are beyond JSON Schema. */
export const JSON_SCHEMAS = {
  scenario: { title: "Sarplan scenario", ...z.toJSONSchema(SCENARIO_SCHEMAS[1], { io: "input" }) },
  "scenario-2": { title: "Sarplan scenario, version 2", ...z.toJSONSchema(SCENARIO_SCHEMAS[2], { io: "input" }) },
  "scenario-3": { title: "Sarplan scenario, version 3", ...z.toJSONSchema(SCENARIO_SCHEMAS[3], { io: "input" }) },
  plan: { title: "Sarplan plan", ...z.toJSONSchema(planSchema, { io: "input" }) },
};
