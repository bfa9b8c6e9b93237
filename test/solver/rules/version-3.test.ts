import { describe, expect, test } from "vitest";
import { broken } from "../../support/rules.ts";
import { at, span } from "../../support/scenarios.ts";

const rules = (takes, options = {}) => broken(takes, { version: 3, ...options });
const towards = (deg) => [Math.cos((deg * Math.PI) / 180), Math.sin((deg * Math.PI) / 180), 0];
const aims = (startDeg, endDeg = startDeg) => ({ aimStart: towards(startDeg), aimEnd: towards(endDeg) });
const twoAxis = (setup = {}) => ({ own: { setup: { baseS: 0, slewDegPerS: 2, twoAxis: true, ...setup } } });

describe("set-up", () => {
  test.each([
    ["20° at 2°/s", {}, 20, 10],
    ["20° past the full rate", { slewDegPerS2: 0.5 }, 20, 14],
    ["2°, which never reaches the full rate", { slewDegPerS2: 0.5 }, 2, 4],
    ["a small turn with a least set-up", { leastS: 7 }, 2, 7],
  ])("%s takes just its time", (_, setup, turnDeg, neededS) => {
    const after = (pauseS) =>
      rules(
        [
          [0, 5, {}, aims(50, 0)],
          [5 + pauseS, 30, {}, aims(turnDeg, 80)],
        ],
        twoAxis(setup),
      );
    expect([after(neededS), after(neededS - 0.001)]).toEqual([[], ["setup"]]);
  });

  test("holds between two acquisitions that are not neighbours", () => {
    const [first, sweep, last] = [
      [0, 5, {}, aims(0)],
      [5, 10, {}, aims(0, 60)],
      [10, 15, {}, aims(60)],
    ];
    expect([rules([first, sweep], twoAxis()), rules([sweep, last], twoAxis())]).toEqual([[], []]);
    expect(rules([first, sweep, last], twoAxis())).toEqual(["setup"]);
  });

  test("after a past acquisition with no aim, it is that of half a turn", () => {
    const past = (more) => ({
      history: {
        acquisitions: [{ satellite: "S1", ...span(-10, -5), mode: "WIDE", side: "left", lookAngleDeg: 30, ...more }],
      },
    });
    const at = (startS, more) => rules([[startS, 95, {}, aims(0)]], { ...twoAxis(), ...past(more) });
    expect([at(85), at(84.999), at(0, { aimEnd: towards(10) })]).toEqual([[], ["setup"], []]);
  });
});

test.each([
  [{ maxSquintDeg: 15 }, { squintDeg: 15 }, {}, []],
  [{ maxSquintDeg: 15 }, { squintDeg: 15.01 }, {}, ["eligible"]],
  [{ minSquintDeg: 1 }, {}, {}, ["eligible"]],
  [{}, { lookAngleDeg: 30 }, { minLookDeg: 30, maxLookDeg: 30 }, []],
  [{}, { lookAngleDeg: 29.99 }, { minLookDeg: 30 }, ["eligible"]],
  [{}, { aimStart: [1, 0, 0] }, { setup: { twoAxis: true } }, ["eligible"]],
])("eligible: %j, %j on %j", (asked, offered, own, expected) => {
  expect(rules([[0, 5, asked, offered]], { own })).toEqual(expected);
});

test("imaging time counts every mode, in every orbit", () => {
  const withSecondAt = (startS, imagingS) =>
    rules(
      [
        [0, 6],
        [startS, startS + 4, { mode: "SPOT" }],
      ],
      { own: { profile: { imagingS } } },
    );
  expect([withSecondAt(99, 10), withSecondAt(99, 9.999), withSecondAt(100, 6)]).toEqual([[], ["imaging"], []]);
});

describe("the battery", () => {
  // 3,600 W is 1 Wh a second.
  const own = (fields, eclipses) => ({
    own: { battery: { capacityWh: 20, floorWh: 10, chargeW: 3600, idleW: 0, imagingW: 7200, ...fields }, eclipses },
  });

  test.each([
    ["sunlight pays for half", own(), 0, 10],
    ["a full battery gains nothing by waiting", own(), 50, 10],
    ["an eclipse gives nothing", own({}, [span(0, 90)]), 0, 5],
    ["the idle load runs before it", own({ idleW: 360 }, [span(0, 90)]), 58, 2],
    ["it starts with its initial charge", own({ initialWh: 11 }), 2, 3],
    ["a mode has its own power", { ...own(), modes: [{ id: "WIDE", class: "widefield", powerW: 10_800 }] }, 0, 5],
  ])("%s", (_, options, startS, longestS) => {
    const lasting = (lengthS) => rules([[startS, startS + lengthS]], options);
    expect([lasting(longestS), lasting(longestS + 0.001)]).toEqual([[], ["battery"]]);
  });

  test("a dip inside an acquisition counts, and one between acquisitions does not", () => {
    expect(rules([[0, 40]], own({ imagingW: 1800 }, [span(0, 21)]))).toEqual(["battery"]);
    expect(rules([[0, 40]], own({ imagingW: 1800 }, [span(0, 20)]))).toEqual([]);
    expect(rules([[10, 11]], own({ initialWh: 1 }))).toEqual([]);
  });
});

test("a cell counts once, and a region with one pass has one direction", () => {
  const strip = (first, last) => ({ covers: { region: "A", cells: [[first, last]] } });
  const both = (pass, value, onePass) =>
    rules(
      [
        [0, 5, strip(0, 1), { pass: "ascending" }],
        [10, 15, strip(1, 2), { pass }],
      ],
      { regions: [{ id: "A", cellValues: [1, 2, 4, 8], onePass }], plan: { value } },
    );
  expect([both("ascending", 7, true), both("ascending", 9, true)]).toEqual([[], ["value"]]);
  expect([both("descending", 7, true), both("descending", 7, false)]).toEqual([["variant"], []]);
});

test("before its freeze a satellite does what it was told, and no more", () => {
  const send = { request: "R0", contact: "C1", ...span(100, 101) };
  const frozen = (untilS, more) => ({
    freezes: [
      {
        satellite: "S1",
        until: at(untilS),
        acquisitions: [{ opportunity: "D0" }],
        peakWindows: [],
        downlinks: [],
        ...more,
      },
    ],
  });
  expect(
    rules(
      [
        [0, 5],
        [50, 55],
      ],
      frozen(50),
    ),
  ).toEqual([]);
  expect(
    rules(
      [
        [0, 5],
        [50, 55],
      ],
      frozen(50.001),
    ),
  ).toEqual(["freeze"]);
  expect(rules([[0, 5]], { ...frozen(50), plan: { acquisitions: [], value: 0 } })).toEqual(["freeze"]);
  const sending = (startS) =>
    rules([[0, 5]], { ...frozen(150, { downlinks: [send] }), sends: [[0, startS, startS + 1]] });
  expect([sending(100), sending(101)]).toEqual([[], ["freeze"]]);
});

test.each([
  [
    { battery: { capacityWh: 5, floorWh: 6, chargeW: 9, idleW: 1, imagingW: 1 } },
    {},
    /floorWh.*above the capacity of 5 Wh/,
  ],
  [{ battery: { capacityWh: 5, chargeW: 9, idleW: 10, imagingW: 1 } }, {}, /idleW.*more than the Sun can cover/],
  [
    { battery: { capacityWh: 0.1, chargeW: 9, idleW: 6, imagingW: 1 }, eclipses: [span(0, 500)] },
    {},
    /4.5 W on average/,
  ],
  [{}, { aimEnd: [0, 0, 0] }, /aimEnd.*cannot be zero/],
])("%j %j is refused", (own, offered, message) => {
  expect(() => rules([[0, 5, {}, offered]], { own })).toThrow(message);
});

test("in version 2 the same fields are the user's own", () => {
  const own = { battery: "nickel", setup: { twoAxis: true, leastS: 99 } };
  expect(
    rules(
      [
        [0, 5, { maxSquintDeg: -3 }],
        [6, 9],
      ],
      { own, version: 2 },
    ),
  ).toEqual([]);
});
