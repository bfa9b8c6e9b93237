import { describe, expect, test } from "vitest";
import { baseScenario, imported, preview } from "../../../support/imports.ts";
import { omm, tle } from "../../../support/orbits.ts";
import { satellite } from "../../../support/scenarios.ts";

const empty = baseScenario({ satellites: [] });
const satellitesIn = (content, options = {}, scenario = empty) =>
  imported("orbits", content, options, scenario).satellites;
const lines = (...parts) => parts.flat().join("\n");

describe("TLE", () => {
  test.each([
    ["padded names and CRLF", `RADAR 1      \r\n${tle().join("\r\n")}\r\n`],
    ["a 0 before the name", lines("0 RADAR 1", tle())],
    [
      "no checksums",
      lines(
        "RADAR 1",
        tle().map((line) => line.slice(0, -1)),
      ),
    ],
    ["non-breaking spaces", lines("RADAR 1", tle()).replace(/ /g, "\u00a0")],
    ["collapsed spaces", lines("RADAR 1", tle()).replace(/ +/g, " ")],
    ["indents and blank lines", `\n  RADAR 1\n\n  ${tle().join("\n\n  ")}`],
  ])("with %s gives the standard lines", (_, content) => {
    expect(satellitesIn(content)).toMatchObject([{ id: "RADAR 1", tle: tle(), orbitPeriodS: 5838 }]);
  });

  test("with no name line goes by its number, Alpha-5 or padded with spaces", () => {
    const content = lines(tle({ number: "A0123" }), tle({ number: "   45" }));
    expect(satellitesIn(content)).toMatchObject([
      { id: "100123", tle: tle({ number: "A0123" }) },
      { id: "45", tle: tle({ number: "00045" }) },
    ]);
  });

  test("that is damaged is refused by line", () => {
    const [first, second] = tle();
    const content = lines(
      "A",
      first,
      second.replace("97.9", "98.9"),
      "B",
      first,
      "C",
      first,
      tle({ number: "90002" })[1],
      "D",
      first.slice(0, 40),
      second,
    );
    expect(preview("orbits", content).faults).toEqual(
      [
        [3, "checksum"],
        [5, "line 2 is missing"],
        [7, "different satellites"],
        [10, "cut short"],
      ].map(([line, cause]) => ({ line, cause: expect.stringContaining(cause) })),
    );
  });

  test("that is old gets a warning, and a stronger one where it gives no orbit", () => {
    expect(preview("orbits", lines(tle({ epoch: "25335.00000000" }))).notes.at(-1)).toContain(
      "31 days from the horizon",
    );
    const decayed = tle({ epoch: "20001.00000000", drag: " 30000-2", motion: "15.60000000" });
    expect(preview("orbits", lines(decayed)).notes.at(-1)).toContain("no real orbit");
  });
});

describe("OMM", () => {
  const pairs = Object.entries(omm());
  const kvn = (fields) =>
    lines(
      "CCSDS_OMM_VERS = 2.0",
      "COMMENT a = b",
      Object.entries(omm(fields)).map(([key, value]) => `${key}  = ${value}`),
    );

  test.each([
    ["JSON", JSON.stringify([omm()])],
    [
      "JSON with numbers as strings",
      JSON.stringify(Object.fromEntries(pairs.map(([key, value]) => [key, String(value)]))),
    ],
    ["an epoch with no zone", JSON.stringify(omm({ EPOCH: "2026-01-01T00:00:00.000000" }))],
    ["a day-of-year epoch", JSON.stringify(omm({ EPOCH: "2026-001T00:00:00Z" }))],
    ["no optional keys", JSON.stringify(omm({ MEAN_MOTION_DOT: undefined, MEAN_MOTION_DDOT: null }))],
    [
      "CSV with leading dots",
      lines(Object.keys(omm()).join(), Object.values(omm({ ECCENTRICITY: ".0012", BSTAR: ".2E-4" })).join()),
    ],
    [
      "XML",
      `<ndm><omm><body><segment><data>${pairs.map(([key, value]) => `<${key}>${value}</${key}>`).join("")}</data></segment></body></omm></ndm>`,
    ],
    ["KVN with units", kvn({ INCLINATION: "97.9 [deg]", MEAN_MOTION: "14.8 [rev/day]" })],
  ])("as %s gives the same elements", (_, content) =>
    expect(satellitesIn(content)).toMatchObject([{ id: "RADAR 1", omm: omm() }]),
  );

  test("takes several messages, and six-digit numbers", () => {
    expect(
      satellitesIn(lines(kvn(), kvn({ OBJECT_NAME: "B", NORAD_CAT_ID: 270001 })), { select: ["270001"] }),
    ).toMatchObject([{ id: "B" }]);
  });

  test.each([
    [{ MEAN_MOTION: undefined }, "MEAN_MOTION is missing"],
    [{ INCLINATION: "high" }, "INCLINATION"],
    [{ MEAN_MOTION: 20 }, "no orbit above the Earth"],
    [{ ECCENTRICITY: 1.5 }, "no orbit above the Earth"],
    [{ MEAN_ELEMENT_THEORY: "SGP4-XP" }, "only SGP4"],
    [{ TIME_SYSTEM: "TAI" }, "only UTC"],
  ])("with %j is refused", (fields, cause) => {
    expect(
      preview("orbits", JSON.stringify([omm({ OBJECT_NAME: "A" }), omm(fields)]).replace("},", "},\n")).faults,
    ).toEqual([{ line: 2, cause: expect.stringContaining(cause) }]);
  });
});

describe("a catalogue", () => {
  const catalogue = lines(
    ...Array.from({ length: 150 }, (_, index) => [`SAT-${index}`, ...tle({ number: String(80_000 + index) })]),
    "BROKEN",
    tle()[0],
  );

  test("needs a choice, by name, pattern or number", () => {
    expect(preview("orbits", catalogue).questions).toEqual([
      { option: "select", text: "the file holds 151 satellites, and none is chosen" },
    ]);
    expect(satellitesIn(catalogue, { select: ["sat-7", "80009", "S*14*9"] }).map(({ id }) => id)).toEqual([
      "SAT-7",
      "SAT-9",
      "SAT-149",
    ]);
    expect(preview("orbits", catalogue, { select: ["SAT-7", "NONE"] }).questions[0].text).toContain('"NONE"');
  });

  test("refreshes the scenario's own satellites, by name or number, and keeps their limits", () => {
    const own = [
      satellite("sat 3", { memoryMbit: 7 }),
      satellite("MINE", { omm: omm({ NORAD_CAT_ID: 80_004 }), orbitPeriodS: 5830 }),
    ];
    expect(satellitesIn(catalogue, {}, baseScenario({ satellites: own }))).toEqual([
      satellite("sat 3", { memoryMbit: 7, orbitPeriodS: 5838, tle: tle({ number: "80003" }) }),
      satellite("MINE", { orbitPeriodS: 5830, tle: tle({ number: "80004" }) }),
    ]);
  });

  test("tells namesakes apart, and takes the set nearest to the horizon", () => {
    const content = lines(
      "A",
      tle({ epoch: "25300.00000000" }),
      "A",
      tle(),
      "A",
      tle({ epoch: "26090.00000000" }),
      "A",
      tle({ number: "90002" }),
    );
    expect(satellitesIn(content)).toMatchObject([{ id: "A (90001)", tle: tle() }, { id: "A (90002)" }]);
  });
});
