import { expect, test } from "vitest";
import { checkPlan } from "../../solver/rules/check.ts";
import { bruteForce } from "./brute-force.ts";
import { at, contact, opportunity, randomScenario, request, satellite, scenarioOf } from "./scenarios.ts";

const imagesAt = (startsS, fields = {}) => ({
  requests: startsS.map((_, index) => request(`R${index}`, fields)),
  opportunities: startsS.map((startS, index) => opportunity(`O${index}`, `R${index}`, startS, startS + 5)),
});

test("places a window to the millisecond", () => {
  const profile = { widefieldS: 0, spotlightCount: 9, peak: { workloadS: 99, spacingS: 9999 } };
  const scenario = scenarioOf({ satellites: [satellite("S1", { profile })], ...imagesAt([11, 110]) });
  const { value, plan } = bruteForce(scenario);
  expect(value).toBe(2);
  expect(plan.peakWindows).toEqual([{ satellite: "S1", kind: "peak", start: at(10.001) }]);
});

test("makes room in the memory by sending, as far as the contacts allow", () => {
  const within = (contacts) =>
    bruteForce(
      scenarioOf({
        satellites: [satellite("S1", { memoryMbit: 50 })],
        contacts,
        ...imagesAt([0, 50], { sizeMbit: 40 }),
      }),
    ).value;
  expect(within([contact("C1", 10, 12)])).toBe(1);
  expect(within([contact("C1", 10, 12), contact("C2", 49, 60)])).toBe(2);
});

test("tells the best total from the best by priority, and honours pins", () => {
  const scenario = scenarioOf({
    requests: [request("urgent"), request("rich", { value: 9, priority: 2 })],
    opportunities: [opportunity("O1", "urgent", 0, 5), opportunity("O2", "rich", 1, 6)],
  });
  expect(bruteForce(scenario)).toMatchObject({ value: 9, valueByPriority: { 1: 1 } });
  expect(bruteForce(scenario, { forbidRequests: ["rich"] }).value).toBe(1);
  expect(bruteForce(scenario, { requireRequests: ["urgent", "rich"] })).toBeUndefined();
});

test("gives valid plans on random scenarios", () => {
  for (let seed = 0; seed < 20; seed++) {
    const scenario = randomScenario(seed);
    const { value, plan, valueByPriority, priorityPlan } = bruteForce(scenario);
    expect(checkPlan(scenario, plan)).toMatchObject({ valid: true, value });
    expect(checkPlan(scenario, priorityPlan)).toMatchObject({ valid: true, valueByPriority });
  }
});
