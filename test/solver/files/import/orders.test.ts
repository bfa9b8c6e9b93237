import { describe, expect, test } from "vitest";
import { baseScenario, featuresOf, flyingScenario, imported, kmlOf, preview } from "../../../support/imports.ts";
import { at, request, span } from "../../../support/scenarios.ts";

const table = (columns, cells) => `id,lat,lon,${columns}\nA,45,9,${cells}`;
const orderIn = (content, options, scenario = flyingScenario()) =>
  imported("orders", content, options, scenario).orders[0];
const asked = (content, options, scenario = flyingScenario()) =>
  preview("orders", content, options, scenario).questions.map(({ option }) => option);
const LIMITS = { side: "right", pass: "ascending", minIncidenceDeg: 30, maxIncidenceDeg: 35 };
const geometry = { type: "Point", coordinates: [9, 45] };

describe("limits", () => {
  test.each([
    table("Look side,Pass direction,Min incidence (deg),Incidence (max)", "Right-looking,ASC,30,35"),
    table("lookDirection,ascDsc,Incidence angle", "R,ascending,30 to 35°"),
    table("side,pass,grazingAngleMinDegrees,grazingAngleMaxDegrees", "right,A,55,60"),
    table("side,pass,incidence,grazing", "right,A,>= 30,55-70"),
    JSON.stringify({
      geometry,
      lookSide: "RIGHT",
      passDirection: "ASCENDING",
      incidenceAngle: { minimum: 30, maximum: 35 },
    }),
    JSON.stringify({
      geometry,
      filter: {
        op: "and",
        args: [
          { op: "between", args: [{ property: "view:incidence_angle" }, 30, 35] },
          { op: "=", args: [{ property: "sar:observation_direction" }, "right"] },
          { op: "=", args: [{ property: "sat:orbit_state" }, "ascending"] },
        ],
      },
    }),
  ])("in %s are read for orders and requests alike", (content) => {
    expect(orderIn(content)).toMatchObject(LIMITS);
    expect(imported("requests", content)).toMatchObject({ version: 2, requests: [LIMITS] });
  });

  test("off nadir become incidences at the satellites' height", () => {
    const order = orderIn(
      featuresOf({
        geometry,
        properties: { collectConstraints: { offNadirMin: 25, offNadirMax: 40, lookDirection: "either" } },
      }),
    );
    // The sine grows by the ratio of the radii: 7,001 km for this period, to 6,371.
    expect([order.minIncidenceDeg, order.maxIncidenceDeg, order.side]).toEqual([
      expect.closeTo(27.67, 1),
      expect.closeTo(44.94, 1),
      undefined,
    ]);
    expect(asked(table("Off-nadir", "25-40"), {}, flyingScenario({ satellites: [] }))).toEqual(["columns"]);
  });

  test("that limit nothing leave a scenario in version 1, and its own fields alone", () => {
    const scenario = baseScenario({ requests: [request("A", { side: "starboard" })] });
    expect(imported("requests", table("Look side", "either"), {}, scenario)).toMatchObject({
      version: 1,
      requests: [{ side: "starboard" }],
    });
    expect(imported("requests", table("Look side", "left"), {}, scenario).requests).toMatchObject([
      { side: "left", own_side: "starboard" },
    ]);
  });

  test.each([
    table("Max squint", "10"),
    table("Polarisation", "HH"),
    table("Notes", '"right-looking, ascending, 30 to 35°"'),
    JSON.stringify({ geometry, filter: { op: "or", args: [] } }),
  ])("in %s that no field takes are not dropped without consent", (content) => {
    expect(asked(content)).toEqual(["ignore"]);
    expect(asked(content, { ignore: ["*"] })).toEqual([]);
  });

  test.each([
    [table("incidence", "32"), "not a range"],
    [table("incidence", "40-30"), "above the most"],
    [table("side", "up"), "neither left nor right"],
    [table("repeat every,count", "3,2"), "no unit"],
    [table("repeat every", "daily"), "needs a number of occurrences"],
    [table("latency", "3:00"), "hours or minutes"],
    ["id,mode\nA,SPOT", "no position"],
  ])("in %s are faulty", (content, cause) =>
    expect(preview("orders", content, {}, flyingScenario()).faults[0].cause).toContain(cause),
  );
});

test.each([
  table("Repeat every (days),Occurrences,Window of each,Same geometry", "2,3,,1").replace(
    "Window of each",
    "repeatWindow",
  ),
  table("repeatStart,repetitionInterval,repeatEnd,lookAngleTolerance", `${at(0)},2,${at(5 * 86_400)},1`),
  table("revisit,start,end,same track", `48 h,${at(0)},${at(6 * 86_400)},yes`),
  JSON.stringify({ geometry, repeat: { start: at(0), everyS: 172_800, count: 3 }, sameGeometryDeg: 1 }),
])("the series in %s comes every two days, three times", (content) =>
  expect(orderIn(content)).toMatchObject({ repeat: { start: at(0), everyS: 172_800, count: 3 }, sameGeometryDeg: 1 }),
);

test("a window that holds one occurrence is that of each", () => {
  const order = orderIn(table("start,end,every,count", `${at(60)},${at(660)},daily,3`));
  expect([order.repeat, order.window]).toEqual([{ start: at(60), everyS: 86_400, count: 3, windowS: 600 }, undefined]);
});

test("an order with no priority is asked about where it would outrank others", () => {
  const ranked = flyingScenario({ requests: [request("R1", { priority: 2 })] });
  expect(asked(table("name", "a"))).toEqual([]);
  expect(asked(table("name", "a"), {}, ranked)).toEqual(["priority"]);
  expect(asked(`${table("priority", "")}\nB,1,2,3`)).toEqual(["priority"]);
  expect(orderIn(table("name", "a"), { defaults: { priority: "3" } }, ranked).priority).toBe(3);
});

test("an outline is kept, and an order that comes again replaces its earlier self", () => {
  const river = (end) =>
    kmlOf(`<name>River</name><LineString><coordinates>9,45,7 ${end},46,8</coordinates></LineString>`);
  const first = imported("orders", river(10), {}, flyingScenario());
  const timed = imported("orders", `name,start,end\nriver,${at(0)},${at(60)}`, {}, first);
  expect(imported("orders", river(11), {}, timed).orders).toEqual([
    {
      id: "O1",
      name: "River",
      mode: "WIDE",
      window: span(0, 60),
      area: {
        type: "LineString",
        coordinates: [
          [9, 45],
          [11, 46],
        ],
      },
    },
  ]);
});

test("an area beyond the limits is refused with the figure", () => {
  const cause = (side, mode) =>
    preview(
      "orders",
      `mode;wkt\n${mode};POLYGON((0 0, ${side} 0, ${side} ${side}, 0 ${side}, 0 0))`,
      {},
      flyingScenario(),
    ).faults[0].cause;
  expect(cause(40, "WIDE")).toMatch(/reaches 3,\d+ km from its centre, and the limit is 2,000 km/);
  expect(cause(5, "SPOT")).toMatch(/needs about 3,\d+ strips 10 km wide, and the limit is 1,000/);
});

describe("squint limits", () => {
  const agile = flyingScenario({ version: 3 });
  const table = (heading, cell) => `id,lat,lon,minIncidence,${heading}\nA,45,9,30,${cell}`;

  test.each([
    ["maxSquintAngle", "20", [-20, 20]],
    ["squint", "disabled", [0, 0]],
    ["squint", "forward", [0.01, undefined]],
    ["squint", "enabled", [undefined, undefined]],
    ["minSquintDeg", "-5", [-5, undefined]],
    // At 30° of incidence from 620 km the look is 27.1°, and asin(sin 45° × sin 27.1°) is 18.8°.
    ["max_squint_angle_degrees_off_broadside", "45", [expect.closeTo(-18.8, 1), expect.closeTo(18.8, 1)]],
  ])("%s %s is read in the beam's own squint", (heading, cell, limits) => {
    const [{ minSquintDeg, maxSquintDeg }] = imported("orders", table(heading, cell), {}, agile).orders;
    expect([minSquintDeg, maxSquintDeg]).toEqual(limits);
  });

  test.each(["Max squint", "squint"])("degrees under %s, which could be any vendor's, are asked about", (heading) => {
    expect(preview("orders", table(heading, "20"), {}, agile).questions).toHaveLength(1);
  });

  test("version 2 says that it keeps none, and refuses one that rules broadside out", () => {
    expect(preview("orders", table("maxSquintAngle", "20"), {}, flyingScenario()).notes.join()).toMatch(/not kept/);
    expect(() => imported("orders", table("squint", "forward"), {}, flyingScenario())).toThrow(/version 3/);
  });
});
