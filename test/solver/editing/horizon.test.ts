import { expect, it } from "vitest";
import { changeHorizon } from "../../../solver/editing/horizon.ts";
import { at, contact, opportunity, request, satellite, scenarioOf, span } from "../../support/scenarios.ts";

const scenario = scenarioOf({
  satellites: [satellite("S1", { unavailable: [span(5, 9)] })],
  requests: [request("R1", { deadline: at(500), window: span(0, 400) }), request("R2")],
  opportunities: [opportunity("across", "R1", 95, 105), opportunity("inside", "R1", 100, 200)],
  contacts: [contact("before", 50, 100), contact("across", 90, 110)],
});

it("moves nothing else unless asked", () => {
  expect(changeHorizon(scenario, { horizon: span(100, 200) })).toEqual({ ...scenario, horizon: span(100, 200) });
});

it("moves constraints and windows as far as the start", () => {
  const moved = changeHorizon(scenario, { horizon: span(100, 200), moveConstraints: true, windows: "move" });
  expect(moved.satellites[0].unavailable).toEqual([span(105, 109)]);
  expect(moved.requests).toStrictEqual([request("R1", { deadline: at(600), window: span(100, 500) }), request("R2")]);
  expect(moved.opportunities[0]).toMatchObject(span(195, 205));
  expect(moved.contacts[0]).toMatchObject(span(150, 200));
});

it("trims only what can no longer be used", () => {
  const { opportunities, contacts } = changeHorizon(scenario, { horizon: span(100, 200), windows: "trim" });
  expect([...opportunities, ...contacts].map(({ id }) => id)).toEqual(["inside", "across"]);
});
