import { isAccessStale } from "../../geometry/digest.ts";
import type { Caution } from "../../model/approval.ts";
import type { Plan } from "../../model/plan.ts";
import type { Scenario } from "../../model/scenario.ts";
import { unmetOf } from "../../model/versions.ts";
import { imagesOf, type Activities } from "../../rules/activities.ts";
import { deliveryOf } from "./delivery.ts";

/** The cautions that show in a valid plan and its scenario alone. */
export function cautionsOf(scenario: Scenario, plan: Plan, satellites: Activities[]): Caution[] {
  const delivers = satellites.some((own) =>
    imagesOf(own).some((image) => deliveryOf(own.satellite, image).deliveredMs !== undefined),
  );
  const holds = { unmet: unmetOf(plan).length > 0, access: isAccessStale(scenario), "nothing-delivered": !delivers };
  return (Object.keys(holds) as (keyof typeof holds)[]).filter((caution) => holds[caution]);
}
