import * as z from "zod";
import { idSchema } from "./fields.ts";

const ids = z.array(idSchema).optional();

/** What the planner insists on or rules out for one run. */
export const pinsSchema = z.object({
  requireRequests: ids,
  forbidRequests: ids,
  requireOpportunities: ids,
  forbidOpportunities: ids,
});

export type Pins = z.infer<typeof pinsSchema>;

export function hasPins(pins: Pins | undefined): pins is Pins {
  return pins !== undefined && Object.values(pins).some((list) => list !== undefined && list.length > 0);
}
