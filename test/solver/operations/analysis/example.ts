import { activitiesOf } from "../../../../solver/rules/activities.ts";
import { checkPlan } from "../../../../solver/rules/check.ts";
import { contact, opportunity, request, satellite, scenarioOf, span } from "../../../support/scenarios.ts";

export const scenario = scenarioOf({
  satellites: [satellite("S1"), satellite("S2")],
  users: [{ id: "civil", maxImages: 2 }, { id: "idle" }],
  requests: [
    request("A", { value: 5, priority: 2, user: "civil", sizeMbit: 100 }),
    request("B", { value: 3, priority: 1, user: "civil", sizeMbit: 40, mode: "SPOT" }),
    request("C", { value: 2, priority: 2, sizeMbit: 30 }),
    request("D", { value: 1, priority: 1 }),
  ],
  opportunities: [
    opportunity("a", "A", 10, 20),
    opportunity("b", "B", 40, 45),
    opportunity("c", "C", 70, 80),
    opportunity("c2", "C", 300, 310, { satellite: "S2" }),
    opportunity("d", "D", 500, 505),
  ],
  contacts: [contact("K1", 100, 130), contact("K2", 200, 230)],
});

export const downlink = (id, contactId, startS, endS) => ({ request: id, contact: contactId, ...span(startS, endS) });

/** The activities of a plan that the checker accepts. */
export function activitiesTaking(opportunities, downlinks = []) {
  const plan = { value: 0, acquisitions: opportunities.map((id) => ({ opportunity: id })), peakWindows: [], downlinks };
  const { violations } = checkPlan(scenario, { ...plan, value: checkPlan(scenario, plan).value });
  if (violations.length > 0) throw new Error(violations[0].message);
  return activitiesOf(scenario, plan);
}
