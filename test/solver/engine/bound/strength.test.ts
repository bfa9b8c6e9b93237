import { expect, test } from "vitest";
import { compileProblem } from "../../../../solver/engine/problem/compile.ts";
import { fullBound } from "../../../../solver/engine/steering/full-bound.ts";
import { bruteForce } from "../../../support/brute-force.ts";
import { at, contact, opportunity, request, satellite, scenarioOf } from "../../../support/scenarios.ts";
import { drain, engineOf, lagrangeanBound, seeds } from "../../../support/search.ts";

/** One request for each start, worth 1, with images of `lengthS`. */
function imagesAt(startsS, { own = {}, row = {}, lengthS = () => 5, ...tables }) {
  return scenarioOf({
    satellites: [satellite("S1", own)],
    requests: startsS.map((startS) => request(`R${startS}`, row)),
    opportunities: startsS.map((startS, index) =>
      opportunity(`D${startS}`, `R${startS}`, startS, startS + lengthS(index)),
    ),
    ...tables,
  });
}
const every = (stepS, count, firstS = 0) => seeds(count, 0).map((index) => firstS + index * stepS);
const peak = (workloadS, spacingS = 5000) => ({ workloadS, spacingS });

const without = (pattern) => (lagrangean) => {
  for (const { families } of lagrangean.satellites)
    families.splice(0, Infinity, ...families.filter(({ name }) => !pattern.test(name)));
};

const twoSatellitesOneStation = (row, own) =>
  scenarioOf({
    satellites: ["S1", "S2"].map((id) => satellite(id, own)),
    requests: seeds(4).map((index) => request(`R${index}`, row)),
    opportunities: seeds(4).map((index) =>
      opportunity(`D${index}`, `R${index}`, index > 2 ? 200 : 0, index > 2 ? 205 : 5, {
        satellite: `S${1 + (index % 2)}`,
      }),
    ),
    contacts: ["S1", "S2"].map((id) => contact(`C${id}`, 100, 101, { satellite: id })),
  });
const withoutContest = (lagrangean) => lagrangean.contest.contests.splice(0);

// Each scenario is ruled by one kind of row.
test.each([
  [
    "spotlights",
    imagesAt(every(10, 5), { own: { profile: { spotlightCount: 2 } }, row: { mode: "SPOT" } }),
    without(/^spotlights/),
  ],
  ["widefield time", imagesAt(every(10, 5), { own: { profile: { widefieldS: 10 } } }), without(/^widefield/)],
  ["whole images", imagesAt(every(10, 5), { own: { profile: { widefieldS: 14 } } }), without(/whole images/)],
  [
    "parts of the limit",
    imagesAt(every(15, 5), { own: { profile: { widefieldS: 15 } }, lengthS: (index) => 8 + index / 2 }),
    without(/parts/),
  ],
  ["the workload of an orbit", imagesAt(every(10, 6), { own: { profile: { peak: peak(15) } } }), without(/^workload/)],
  [
    "the workload of windows",
    imagesAt(every(50, 6), { own: { profile: { widefieldS: 0, peak: peak(10), triplet: peak(15) } } }),
    without(/^exempt/),
  ],
  [
    "spacing",
    imagesAt(every(310, 3), { own: { profile: { widefieldS: 0, peak: peak(10) } } }),
    (lagrangean) => lagrangean.satellites[0].spacingRows.splice(0),
  ],
  ["memory", imagesAt(every(40, 5), { own: { memoryMbit: 20 }, contacts: [contact("C", 50, 51)] }), without(/^memory/)],
  [
    "deadlines",
    imagesAt(every(10, 4), { row: { deadline: at(200) }, contacts: [contact("C", 100, 102)] }),
    without(/^deadlines/),
  ],
  [
    "a station list",
    imagesAt(every(10, 4), {
      row: { deadline: at(200), stations: ["G1"] },
      contacts: [contact("C", 100, 102), contact("K", 120, 150, { station: "G2" })],
    }),
    without(/station list/),
  ],
  ["stations, for memory", twoSatellitesOneStation({}, { memoryMbit: 10 }), withoutContest],
  ["stations, for deadlines", twoSatellitesOneStation({ deadline: at(900) }, {}), withoutContest],
  [
    "parts of a split that clash",
    imagesAt([0, 1], { row: { group: "P" } }),
    (lagrangean) => lagrangean.splitRows.splice(0),
  ],
])("the rows of %s bring the bound down to the optimum", (_, scenario, weaken) => {
  const problem = compileProblem(scenario);
  const { value } = bruteForce(scenario);
  const bound = lagrangeanBound(problem, 600);
  expect(bound).toBeGreaterThanOrEqual(value);
  expect(bound).toBeLessThan(value + 0.15);
  expect(lagrangeanBound(problem, 600, weaken)).toBeGreaterThan(value + 0.4);
});

test("on a shared bus, an image taken during a contact costs the airtime that it covers", () => {
  const own = { memoryMbit: 20, downlinkWhileImaging: false };
  const scenario = imagesAt([0, 10, 20, 40], { own, contacts: [contact("C", 20, 21)] });
  scenario.requests[2].value = 9;
  expect(bruteForce(scenario).value).toBe(10);
  expect(lagrangeanBound(compileProblem(scenario), 600)).toBeLessThan(10.15);
});

test("a request with many start times in one pass earns once there", () => {
  const scenario = scenarioOf({
    requests: [request("A", { value: 4 }), request("B", { value: 4 })],
    opportunities: [opportunity("A1", "A", 0, 5), opportunity("A2", "A", 10, 15), opportunity("B1", "B", 0, 15)],
  });
  expect(lagrangeanBound(compileProblem(scenario), 600)).toBeLessThan(4.1);
});

test("forks on where windows open lower a bound that mixes placements", () => {
  let [before, after] = [0, 0];
  for (const seed of seeds(4)) {
    const startsS = [...new Set(seeds(70).map((index) => Math.floor((index * index * (seed + 6) * 7.3) % 163) * 6))];
    const own = { profile: { spotlightCount: 2, peak: peak(35), triplet: peak(70) } };
    const { proving } = engineOf(imagesAt(startsS, { own, row: { mode: "SPOT" }, lengthS: () => 2 }));
    const prover = proving.proverOf("free", { kind: "total" });
    drain(proving.totals({ iterations: 800 }));
    before += prover.proof.bound;
    drain(proving.forks({ iterations: 300 }));
    after += prover.proof.bound;
  }
  expect(after).toBeLessThan(before - 1.5);
});

test.each([
  [[10, 10, 10], 20],
  [[1.5, 2, 2.5], 4.5],
  [[0.7, 0.7, 0.7], 1.4],
  [[3e-10, 3e-10, 3e-10], 6e-10],
])("with values %j the bound is rounded down to their grain", async (values, optimum) => {
  const scenario = imagesAt(every(10, 3), { own: { profile: { widefieldS: 14 } } });
  scenario.requests.forEach((row, index) => (row.value = values[index]));
  const { upperBound } = await fullBound(scenario, { iterations: 900 });
  expect(upperBound).toBeGreaterThanOrEqual(optimum);
  expect(upperBound).toBeLessThan(optimum * (1 + 1e-12));
});

test("a run stopped at once gives the trivial bound", async () => {
  const result = await fullBound(imagesAt(every(2, 3), {}), { signal: AbortSignal.abort() });
  expect(result).toMatchObject({ upperBound: 3, trivialBound: 3, stopReason: "stopped" });
});
