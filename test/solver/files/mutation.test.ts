import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { jsonText, scenarioFromBytes } from "../../../solver/files/files.ts";
import { applyImport } from "../../../solver/files/import/apply.ts";
import { jsonSyntaxFault } from "../../../solver/files/text/json-syntax.ts";
import { InputError } from "../../../solver/model/errors.ts";
import { Random } from "../../../solver/model/random.ts";
import { scenarioFaults } from "../../../solver/model/validate.ts";
import {
  GMAT_TEXT,
  STK_CSV,
  STK_TEXT,
  baseScenario,
  featuresOf,
  kmlOf,
  preview,
  sheetOf,
  workbookParts,
  zipOf,
} from "../../support/imports.ts";
import { omm, tle } from "../../support/orbits.ts";
import { at, request } from "../../support/scenarios.ts";

const ROUNDS = Number(process.env.MUTATION_ROUNDS ?? 300);
const SPLINTERS = [
  ...'",;\t\n\r[]{}<>&=-./:*\\\0 09eÿ',
  "1e308",
  "-1",
  "null",
  "__proto__",
  "constructor",
  "99999999999",
  "x".repeat(300),
];

function mutated(original, random) {
  let text = Buffer.from(original).toString("latin1");
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const [start, from] = [random.below(text.length), random.below(text.length)];
    const word = /^[\w.]*/.exec(text.slice(start))[0];
    const insert = random.pick([
      "",
      random.pick(SPLINTERS),
      random.pick(SPLINTERS),
      text.slice(from, from + random.below(40)),
    ]);
    text =
      text.slice(0, start) +
      insert +
      text.slice(start + random.pick([0, 1, 1, word.length, word.length, random.below(30)]));
  }
  return Buffer.from(random.chance(0.05) ? text.slice(0, random.below(text.length)) : text, "latin1");
}

/** Each mutant must give a valid scenario or a refusal, and both must happen. */
function survivesMutants(mutantOf, read) {
  const random = new Random(1);
  const outcomes = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    const mutant = mutantOf(random);
    const shown = Buffer.from(mutant).toString("latin1");
    let scenario;
    try {
      scenario = read(mutant);
    } catch (error) {
      expect(error, `${error.stack}\n${shown}`).toBeInstanceOf(InputError);
    }
    if (scenario) expect(scenarioFaults(scenario), shown).toEqual([]);
    outcomes.add(!scenario);
  }
  expect(outcomes.size).toBe(2);
}

const scenario = baseScenario({ users: [{ id: "civil" }], requests: [request("R1")] });
const importing = (kind) => (bytes) => {
  const { batch, faults, questions } = preview(
    kind,
    bytes,
    { addMissing: true, defaults: kind === "contacts" ? { satellite: "S1", station: "G1" } : {} },
    scenario,
  );
  if (!batch) return void expect(faults.length + questions.length).toBeGreaterThan(0);
  return applyImport(scenario, kind, batch).scenario;
};
const pairs = Object.entries(omm());
const ring = [
  [10, 0],
  [10.6, 0],
  [10.6, 0.6],
  [10, 0],
];
const parts = workbookParts(
  {
    One: `${sheetOf([
      ["id", "lat", "lon", "due"],
      ['<c r="A2" t="s"><v>0</v></c>', 1, 2, '<c s="1"><v>46023.5</v></c>'],
    ])}<mergeCell ref="B2:B3"/>`,
  },
  { texts: ["<t>R1</t>"] },
);

test.each([
  [
    "a requests table",
    "requests",
    `Title\nid;name;mode;lat;lon;value;user;stations;deadline;start\nR1;"A; B";SPOT;47°22'N;8,5;2;civil;G1 G2;27/01/2026 10:00;${at(9)}\nR2;C;WIDE;1,5;2;;new;;;\n`,
  ],
  ["a stations table", "stations", "id,lat,lon,mask (deg)\nG1,1.5,2,5\nG3,-3,4,\n"],
  [
    "a contacts table",
    "contacts",
    `id,satellite,station,start,duration\nC1,S1,G1,${at(0)},60\n,S2,G2,2026-001T10:00:00,5\n`,
  ],
  [
    "an opportunities table",
    "opportunities",
    `request,satellite,start,end,side,look\nR1,S1,${at(0)},${at(5)},left,30\n`,
  ],
  ["an STK CSV", "contacts", STK_CSV],
  ["an STK text report", "contacts", STK_TEXT],
  ["a GMAT report", "contacts", GMAT_TEXT],
  [
    "GeoJSON",
    "requests",
    featuresOf(
      {
        id: "A",
        geometry: { type: "Polygon", coordinates: [ring] },
        properties: { value: 2, datetime: `${at(0)}/${at(9)}` },
      },
      { geometry: { type: "Point", coordinates: [1, 2] } },
    ),
  ],
  [
    "KML",
    "requests",
    kmlOf(
      "<name>A</name><Point><coordinates>1,2,0</coordinates></Point>",
      `<Polygon><outerBoundaryIs><LinearRing><coordinates>${ring.join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon>`,
    ),
  ],
  ["a zip archive", "requests", zipOf(parts)],
  ["TLE", "orbits", ["RADAR 1", ...tle(), ...tle({ number: "A0001" }).map((line) => line.slice(0, -1))].join("\n")],
  ["OMM JSON", "orbits", JSON.stringify([omm()])],
  ["OMM CSV", "orbits", `${Object.keys(omm())}\n${Object.values(omm())}`],
  [
    "OMM XML",
    "orbits",
    `<omm><segment>${pairs.map(([key, value]) => `<${key}>${value}</${key}>`).join("")}</segment></omm>`,
  ],
  ["OMM KVN", "orbits", pairs.map((pair) => pair.join(" = ")).join("\n")],
])("mutants of %s are read or refused", (_, kind, content) =>
  survivesMutants((random) => mutated(content, random), importing(kind)),
);

test("mutants of a workbook's parts are read or refused", () => {
  survivesMutants((random) => {
    const name = random.pick(Object.keys(parts));
    return zipOf({ ...parts, [name]: mutated(parts[name], random).toString("latin1") });
  }, importing("requests"));
});

test("mutants of a scenario file are read or refused", () => {
  const text = jsonText(scenario);
  survivesMutants(
    (random) => mutated(random.chance(0.2) ? gzipSync(text) : text, random),
    (bytes) => scenarioFromBytes(bytes, "a.json"),
  );
});

test("a JSON fault is placed where the engine places it", () => {
  const random = new Random(2);
  let compared = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const text = mutated(JSON.stringify(scenario), random)
      .toString("latin1")
      .replace(/[\r\n]/g, " ");
    try {
      JSON.parse(text);
    } catch ({ message }) {
      const position = /(?:value|element|name) in JSON at position (\d+)/.exec(message)?.[1];
      if (position && ++compared) expect(jsonSyntaxFault(text), text).toContain(`line 1, column ${+position + 1}:`);
    }
  }
  expect(compared).toBeGreaterThan(20);
});
