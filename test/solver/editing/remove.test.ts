import { expect, it } from "vitest";
import { removeRows } from "../../../solver/editing/remove.ts";
import { contact, opportunity, request, scenarioOf } from "../../support/scenarios.ts";

const scenario = scenarioOf({
  users: [{ id: "navy" }],
  requests: [
    request("R1", { user: "navy", stations: ["G1"], group: "P" }),
    request("R2", { mode: "SPOT", stations: ["G1", "G2"], group: "P" }),
    request("R3"),
  ],
  opportunities: [opportunity("D1", "R1", 0, 5), opportunity("D2", "R2", 10, 15), opportunity("D3", "R2", 20, 25)],
  contacts: [contact("C1", 50, 90), contact("C2", 100, 120, { station: "G2" })],
});
const remove = (table, id) => removeRows(scenario, table, new Set([id]));
const ids = (rows) => rows.map(({ id }) => id);

it("takes a mode's requests and their opportunities with it, and says so", () => {
  const { scenario: after, consequences } = remove("modes", "SPOT");
  expect([ids(after.requests), ids(after.opportunities)]).toEqual([["R1", "R3"], ["D1"]]);
  expect(consequences).toEqual([
    "1 request will be deleted too.",
    "2 opportunities will be deleted too.",
    "1 request will be left in a split request that has lost a scene.",
  ]);
});

it("takes a satellite's windows with it", () => {
  expect(remove("satellites", "S1").consequences).toEqual([
    "3 opportunities will be deleted too.",
    "2 contacts will be deleted too.",
  ]);
});

it("never lets a restricted image go to other stations", () => {
  const { scenario: after, consequences } = remove("stations", "G1");
  expect(after.requests.map(({ stations }) => stations)).toEqual([[], ["G2"], undefined]);
  expect(consequences).toEqual([
    "1 contact will be deleted too.",
    "1 request will have fewer allowed stations.",
    "1 request will have no allowed station left.",
  ]);
});

it("keeps a user's requests, and drops an empty list of users", () => {
  const { scenario: after, consequences } = remove("users", "navy");
  expect(after.requests[0]).not.toHaveProperty("user");
  expect(after).not.toHaveProperty("users");
  expect(consequences).toEqual(["1 request will have no user, and so no quota."]);
});

it("has nothing to say about a row that nothing uses", () => {
  const { scenario: after, consequences } = remove("requests", "R3");
  expect(consequences).toEqual([]);
  expect(after.opportunities).toBe(scenario.opportunities);
});
