import { expect, test } from "vitest";
import { broken } from "../../support/rules.ts";
import { at, request, span } from "../../support/scenarios.ts";

const MS = 0.001;

const SPOT = { mode: "SPOT" };
const ONE = [[0, 5]];
const TWO = [...ONE, [20, 25]];
const peaks = (fields) => ({
  profile: {
    widefieldS: 5,
    peak: { workloadS: 10, spacingS: 300 },
    triplet: { workloadS: 15, spacingS: 0 },
    ...fields,
  },
});

// Each case is valid at `over` = 0, and breaks just its rule one millisecond or one unit further.
// prettier-ignore
test.each([
  ["setup", "base, mode, side and slew add up", (over) => broken([...ONE, [20 - over * MS, 25, SPOT, { side: "right", lookAngleDeg: 34 }]])],
  ["setup", "slew rounds up", (over) => broken([...ONE, [6.001 - over * MS, 9, {}, { lookAngleDeg: 30.0001 }]])],
  ["unavailable", "an acquisition", (over) => broken(ONE, { own: { unavailable: [span(5 - over * MS, 9)] } })],
  ["unavailable", "a downlink", (over) => broken(ONE, { own: { unavailable: [span(101 - over * MS, 109)] }, sends: [[0, 100, 101]] })],
  ["nominal", "widefield time slides", (over) => broken([[50, 55], [150 - over * MS, 153]], { own: { profile: { widefieldS: 5 } } })],
  ["nominal", "spotlights slide", (over) => broken([[50, 55, SPOT], [150 - over * MS, 153, SPOT]], { own: { profile: { spotlightCount: 1 } } })],
  ["nominal", "a window exempts what starts in it", (over) => broken([[10, 18]], { own: peaks(), windows: [["peak", 10 + over * MS]] })],
  ["peak", "every orbit is capped", (over) => broken([[50, 60], [150 - over * MS, 153]], { own: peaks(), windows: [["peak", 0]] })],
  ["peak", "a triplet is capped", (over) => broken([[0, 10], [200, 205 + over * MS]], { own: peaks(), windows: [["triplet", 0]] })],
  ["peak", "windows are spaced", (over) => broken([], { own: peaks(), windows: [["peak", 0], ["peak", 300 - over * MS]] })],
  ["peak", "windows do not overlap", (over) => broken([], { own: peaks(), windows: [["triplet", 0], ["peak", 300 - over * MS]] })],
  ["peak", "windows start in the horizon", (over) => broken([], { own: peaks(), windows: [["peak", 999.999 + over * MS]] })],
  ["peak", "a window needs its profile", (over) => broken([], { own: over ? {} : peaks(), windows: [["peak", 0]] })],
  ["downlink", "inside the contact", (over) => broken(ONE, { sends: [[0, 100 - over * MS, 100.5]] })],
  ["downlink", "after the acquisition", (over) => broken([[100, 105]], { sends: [[0, 105 - over * MS, 105.5]] })],
  ["downlink", "no longer than needed", (over) => broken(ONE, { sends: [[0, 100, 100.5], [0, 110, 110.5 + over * MS]] })],
  ["station", "only to its stations", (over) => broken([[0, 5, { stations: ["G1"] }]], { sends: [[0, 100, 101, over ? "C3" : "C1"]] })],
  ["antenna", "of the satellite", (over) => broken(TWO, { sends: [[0, 100, 101], [1, 101 - over * MS, 101.5, "C3"]] })],
  ["antenna", "of the station", (over) => broken([...ONE, [0, 5, {}, { satellite: "S2" }]], { sends: [[0, 100, 101], [1, 101 - over * MS, 101.5, "C2"]] })],
  ["bus", "shared", (over) => broken([...ONE, [101 - over * MS, 105]], { own: { downlinkWhileImaging: false }, sends: [[0, 100, 101]] })],
  ["memory", "freed as it is sent", (over) => broken([...ONE, [100.5 - over * MS, 105]], { own: { memoryMbit: 15 }, sends: [[0, 100, 101]] })],
  ["deadline", "in time", (over) => broken([[0, 5, { deadline: at(101 - over * MS) }]], { sends: [[0, 100, 101]] })],
  ["deadline", "wholly", (over) => broken([[0, 5, { deadline: at(500) }]], { sends: [[0, 100, 101 - over * MS]] })],
  ["quota", "images", (over) => broken([[0, 5, { user: "U" }]], { users: [{ id: "U", maxImages: 1 - over }] })],
  ["quota", "volume", (over) => broken([[0, 5, { user: "U" }]], { users: [{ id: "U", maxMbit: 10 - over }] })],
  ["split", "all parts", (over) => broken([[0, 5, { group: "P" }]], { untaken: [request("X", { group: over ? "P" : "Q" })] })],
  ["once", "per request", (over) => broken(ONE, { plan: { acquisitions: Array(1 + over).fill({ opportunity: "D0" }) } })],
  ["reference", "to its own contact", (over) => broken(ONE, { sends: [[0, 100, 101, over ? "C2" : "C1"]] })],
  ["value", "as stated", (over) => broken(ONE, { plan: { value: 1 + over } })],
  ["bound", "above the value", (over) => broken(ONE, { plan: { upperBound: 1 - over } })],
  ["pin", "honoured", (over) => broken(ONE, { plan: { pins: over ? { forbidRequests: ["R0"] } : { requireOpportunities: ["D0"] } } })],
])("%s: %s", (rule, _, check) => {
  expect(check(0)).toEqual([]);
  expect(check(1)).toEqual([rule]);
});
