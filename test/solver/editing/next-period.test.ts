import { expect, test } from "vitest";
import { editCells } from "../../../solver/editing/cells.ts";
import { faultsSince } from "../../../solver/editing/live-faults.ts";
import { nextPeriod } from "../../../solver/editing/next-period.ts";
import { deleteForGood, removeRows } from "../../../solver/editing/remove.ts";
import { renameRows } from "../../../solver/editing/rename.ts";
import { withOnBoard } from "../../../solver/editing/starting-state.ts";
import { readFlown, readTelemetry } from "../../../solver/files/import/records.ts";
import { isAccessStale } from "../../../solver/geometry/digest.ts";
import { generateScenario } from "../../../solver/geometry/examples/generate.ts";
import { computeAccess } from "../../../solver/geometry/windows.ts";
import { toIso } from "../../../solver/model/time.ts";
import { scenarioFaults } from "../../../solver/model/validate.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { planTaking } from "../../support/plans.ts";
import { at, contact, opportunity, request, scenarioOf, span } from "../../support/scenarios.ts";
import { scenarioWarnings } from "../../support/warnings.ts";

const { scenario: today } = computeAccess(generateScenario("small"));
const hour = (count) => toIso(Date.parse(today.horizon.start) + 3_600_000 * count);
const { plan } = await solve(today, { method: "scratch" });
const placesOf = (rows) =>
  rows.map(({ satellite, request: id, station, end }) => `${satellite} ${id ?? station} ${end.slice(0, 19)}`).sort();

test("the next period has the windows of a whole computation, keeps those that it had, and gives no id twice", () => {
  const urgent = { mode: today.modes[0].id, target: { latDeg: 60, lonDeg: 10 } };
  const { scenario } = nextPeriod(today, plan, { at: hour(12), until: hour(48), requests: [urgent] });
  const whole = computeAccess(scenario).scenario;
  expect(isAccessStale(scenario)).toBe(false);
  for (const table of ["opportunities", "contacts"]) {
    expect(placesOf(scenario[table])).toEqual(placesOf(whole[table]));
    const earlier = new Map(today[table].map((row) => [row.id, row]));
    const kept = scenario[table].filter(({ id }) => earlier.has(id));
    expect(kept.length).toBeGreaterThan(10);
    for (const row of kept) expect(row.start.slice(0, 18)).toBe(earlier.get(row.id).start.slice(0, 18));
  }
  const { id } = scenario.requests.at(-1);
  expect(id).toBe(`R${today.requests.length + 1}`);
  expect(scenario.opportunities.some((row) => row.request === id && row.start < hour(24))).toBe(true);
});

test.each(["opportunities", "contacts"])(
  "deleted %s stay away when access is computed, also after a rename and a roll",
  (table) => {
    const gone = today[table].findLast(({ request: id }) => !plan.acquisitions.some((row) => row.request === id));
    const deleted = deleteForGood(today, table, new Set([gone.id])).scenario;
    const renamed = editCells(deleted, "satellites", [{ id: gone.satellite, texts: { id: "NEW" } }]);
    expect(computeAccess(renamed).scenario[table]).toHaveLength(today[table].length - 1);
    const { scenario } = nextPeriod(today, plan, { at: hour(0) }, deleted);
    expect(placesOf(computeAccess(scenario).scenario[table])).not.toContain(placesOf([gone])[0]);
  },
);

const small = scenarioOf({
  version: 2,
  requests: [request("A", { sizeMbit: 50 }), request("B")],
  contacts: [contact("K", 0, 100)],
});
const bytes = (text) => Buffer.from(text);

test("telemetry fills the memory, with or without requests, and the plan sends it down for no value", async () => {
  const state = withOnBoard(small, readTelemetry(bytes("Satellite;Request;Left (Mbit)\ns1;a;20,5\nS1;;300\n"), small));
  const { plan: made } = await solve(state, { method: "scratch" });
  expect([made.value, made.downlinks.map((row) => row.request).sort()]).toEqual([0, ["A", "S1 data"]]);
  expect(faultsSince(state, editCells(state, "requests", [{ id: "B", texts: { value: "2" } }]))).toEqual([]);

  expect(editCells(state, "requests", [{ id: "A", texts: { id: "Z" } }]).history.onBoard[0].request).toBe("Z");
  const removal = removeRows(state, "satellites", new Set(["S1"]));
  expect([scenarioFaults(removal.scenario), removal.consequences.at(-1)]).toEqual([
    [],
    "2 requests will no longer count as on board.",
  ]);
});

test("a flown table is read in any order and case, and its faults name their lines", () => {
  expect(readFlown(bytes("Result,Note,Request ID\nFAILED,x,a\nlost,,B\n"), small)).toEqual([
    { request: "A", result: "failed" },
    { request: "B", result: "lost" },
  ]);
  expect(readFlown(bytes("request,result\n"), small)).toEqual([]);
  expect(() => readFlown(bytes("request,result\nA,cloudy\nZ,lost\n"), small)).toThrow(
    /line 2: the result must be ok, failed or lost, not "cloudy".*\n.*line 3: there is no request "Z"/,
  );
  expect(() => readFlown(bytes("A,failed\n"), small)).toThrow(/needs a header/);
});

test("version 1 warns of an opportunity outside its request's window", () => {
  const stray = scenarioOf({
    requests: [request("A", { window: span(0, 50) })],
    opportunities: [opportunity("D", "A", 48, 53)],
  });
  const kinds = (scenario) => scenarioWarnings(scenario).map(({ kind }) => kind);
  expect([kinds(stray), kinds({ ...stray, version: 2 })]).toEqual([["outside-window"], []]);
});

test("saved edits follow a new id into the past, and bring back a request whose deadline has moved", () => {
  const planned = scenarioOf({
    version: 2,
    requests: [request("R1"), request("R2", { deadline: at(300) })],
    opportunities: [opportunity("A", "R1", 10, 15), opportunity("B", "R1", 700, 705), opportunity("C", "R2", 800, 805)],
  });
  let edited = renameRows(planned, "satellites", new Map([["S1", "CSK1"]]));
  edited = renameRows(edited, "requests", new Map([["R1", "Tromso"]]));
  edited = { ...edited, requests: [edited.requests[0], request("R2", { deadline: at(990) })] };
  const { scenario, settled, notes } = nextPeriod(planned, planTaking(planned, ["A"]), { at: at(600) }, edited);
  expect(scenario.history.onBoard).toMatchObject([{ request: "Tromso", satellite: "CSK1" }]);
  expect(scenario.requests.map(({ id }) => id)).toEqual(["Tromso", "R2"]);
  expect(scenario.opportunities).toContainEqual(expect.objectContaining({ id: "C", satellite: "CSK1" }));
  expect([settled, notes]).toEqual([[], []]);
});
