import { z } from "zod";
import { planSchema } from "./plan.ts";
import { scenarioSchema } from "./scenario.ts";

/** The shape of each file format, for other programs. References and the order of times are beyond JSON Schema. */
export const JSON_SCHEMAS = {
  scenario: { title: "Sarplan scenario", ...z.toJSONSchema(scenarioSchema, { io: "input" }) },
  plan: { title: "Sarplan plan", ...z.toJSONSchema(planSchema, { io: "input" }) },
};
