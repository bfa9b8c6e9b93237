import Papa from "papaparse";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { unzip } from "../../../../solver/files/archives.ts";
import { csvText } from "../../../../solver/files/export/csv.ts";
import { releaseOf } from "../../../../solver/files/export/release.ts";
import { WRITERS, exportOf } from "../../../../solver/files/export/writers.ts";
import { Workbook } from "../../../../solver/files/import/sources/xlsx.ts";
import { generateScenario } from "../../../../solver/geometry/examples/generate.ts";
import { emptyPlan, planTaking } from "../../../support/plans.ts";
import { at, opportunity, request, scenarioOf } from "../../../support/scenarios.ts";
import { AWKWARD, approval, plan, scenario } from "./example.ts";

const draft = releaseOf(scenario, plan);
const approved = releaseOf(scenario, plan, approval);
const rowsOf = (text) => Papa.parse(text, { header: true, skipEmptyLines: true }).data;
const pick = (rows, ...fields) => rows.map((row) => fields.map((field) => row[field]));

/** The text of every element called `name`. Throws where the XML is not well formed. */
function xmlTexts(xml, name) {
  const texts = [];
  let open;
  const parser = new SaxesParser();
  parser.on("opentag", (tag) => (open = tag.name));
  parser.on("closetag", () => (open = undefined));
  parser.on("text", (text) => open === name && texts.push(text));
  parser.write(xml).close();
  return texts;
}

test("acquisitions come in time order, with names and delivery", () => {
  expect(pick(rowsOf(WRITERS.csv(draft)), "request", "name", "start", "delivered", "onBoardMbit", "lonDeg")).toEqual([
    ["R1", `'${AWKWARD}`, at(10), at(101), "0", "-169.75"],
    ["R2", scenario.requests[1].name, at(40), at(102), "0", "19.5"],
    ["R3", "'-2\n'@SUM(A1)", at(300), "", "10", ""],
  ]);
});

test("downlinks, activities and passes tell the same plan", () => {
  expect(pick(rowsOf(WRITERS.downlinks(draft)), "request", "contact", "mbit", "piece", "pieces")).toEqual([
    ["R1", "C1", "20", "1", "2"],
    ["R1", "C2", "10", "2", "2"],
    ["R2", "C2", "10", "1", "1"],
  ]);
  expect(pick(rowsOf(WRITERS.activities(draft)), "activity", "start", "request", "setupS")).toEqual([
    ["acquisition", at(10), "R1", ""],
    ["downlink", at(30), "R1", ""],
    ["acquisition", at(40), "R2", "3"],
    ["downlink", at(100), "R1", ""],
    ["downlink", at(101), "R2", ""],
    ["acquisition", at(300), "R3", "3"],
    ["unavailable", at(700), "", ""],
  ]);
  expect(pick(rowsOf(WRITERS.passes(draft)), "contact", "start", "downlinkEnd", "mbit", "images")).toEqual([
    ["C1", at(30), at(32), "20", "1"],
    ["C2", at(100), at(102), "20", "2"],
  ]);
});

test.each(["csv", "downlinks", "activities", "passes"])("no cell of %s is a formula", (format) => {
  const cells = rowsOf(WRITERS[format](draft)).flatMap(Object.values);
  expect(cells).toContain(`'${AWKWARD}`);
  expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
});

test.each(Object.keys(WRITERS))("%s is marked DRAFT until it is approved", (format) => {
  const shown = (release) => WRITERS[format](release).replace(/<style>[^]*<\/style>/, "");
  expect(shown(draft)).toContain("DRAFT");
  expect(shown(draft)).not.toContain("APPROVED");
  expect(shown(approved)).toContain("APPROVED");
  expect(shown(approved)).not.toContain("DRAFT");
});

test.each(Object.keys(WRITERS))("%s can hold an empty plan of an empty scenario", (format) => {
  const empty = scenarioOf({ satellites: [], stations: [] });
  const text = WRITERS[format](releaseOf(empty, emptyPlan(empty)));
  expect(text).toMatch(/DRAFT|^\ufeffstatus,/);
  expect(text).not.toMatch(/NaN|undefined|Infinity/);
});

test("GeoJSON puts longitude first, within ±180, and keeps an acquisition that has no target", () => {
  const features = JSON.parse(WRITERS.geojson(draft)).features.filter(({ properties }) => properties.request);
  expect(features.map(({ geometry, properties }) => [properties.name, geometry?.coordinates])).toEqual([
    [AWKWARD, [-169.75, -16.5]],
    [scenario.requests[1].name, [19.5, 51.8]],
    [scenario.requests[2].name, undefined],
  ]);
});

test("KML is well formed, and names stay text in it and in its balloons", () => {
  const kml = WRITERS.kml(draft);
  expect(xmlTexts(kml, "name")).toEqual(expect.arrayContaining([AWKWARD, 'Łódź, "old"\n]]> \ufffdtown']));
  expect(xmlTexts(kml, "description")[0]).toContain("=1+1 &lt;b&gt;");
  expect(xmlTexts(kml, "coordinates")).toEqual(["-169.75,-16.5", "19.5,51.8", "21,67.9"]);
});

test("ground tracks are cut at the antimeridian, and resume on its other side", () => {
  const orbiting = generateScenario("small");
  const release = releaseOf(orbiting, emptyPlan(orbiting));
  const tracks = JSON.parse(WRITERS.geojson(release)).features.filter(({ properties }) => properties.kind === "track");
  expect(tracks).toHaveLength(orbiting.satellites.length);
  for (const { coordinates: lines } of tracks.map((track) => track.geometry)) {
    expect(lines.length).toBeGreaterThan(1);
    lines.slice(1).forEach(([[lonDeg, latDeg]], index) => {
      expect(Math.abs(lonDeg)).toBe(180);
      expect(lines[index].at(-1)).toEqual([-lonDeg, latDeg]);
    });
    const steps = lines.flatMap((line) => line.slice(1).map(([lonDeg], index) => Math.abs(lonDeg - line[index][0])));
    expect(Math.max(...steps)).toBeLessThan(90);
  }
  const kmlLines = xmlTexts(WRITERS.kml(release), "coordinates").filter((text) => text.includes(" "));
  expect(kmlLines).toEqual(tracks.flatMap(({ geometry }) => geometry.coordinates.map((line) => line.join(" "))));
});

test("the report holds the approval as text, and needs nothing from outside", () => {
  const html = WRITERS.html(approved);
  expect(html).toContain("<h1>=1+1 &lt;b&gt;</h1>");
  expect(html).toContain(approval.planSha256);
  expect(html).toContain("No valid plan can exceed 7");
  expect(html).not.toContain(AWKWARD);
  expect(html).not.toMatch(/<script|<link|\b(src|href)=|url\(|@import|https?:/);
});

test("an invalid plan cannot be released", () => {
  expect(() => releaseOf(scenario, { ...plan, value: 99 })).toThrow(/not valid:\n {2}value: the plan says 99/);
});

test("text stays text in a spreadsheet that parts cells at semicolons or tabs", () => {
  const text = csvText({ name: (name) => name }, ["Port;=6*7", 'a\t "+1', "two\n@lines", "A;B"]);
  for (const cell of text.split(/[;\t\n]/)) expect(cell).not.toMatch(/^[ "]*[=+\-@]/);
  expect(text).toContain("Port;'=6*7");
  expect(text).toContain("A;B");
});

describe("who was served", () => {
  const scenario = scenarioOf({
    requests: [
      request("A", { user: "navy", name: "=1+1" }),
      request("B", { user: "navy" }),
      request("C", { user: "civil" }),
    ],
    opportunities: [opportunity("D1", "A", 10, 20), opportunity("D2", "B", 20.5, 30)],
  });
  const release = releaseOf(scenario, planTaking(scenario, ["D1"]));

  test("lists every request by user, with a sentence for each that is left out", () => {
    const lines = WRITERS.requests(release).trim().split("\r\n").slice(1);
    expect(lines).toEqual(
      [
        /^DRAFT,civil,C,.*left out.*no opportunity/,
        /^DRAFT,navy,A,.*on board,S1/,
        /^DRAFT,navy,B,.*left out.*setup.*too close to A, by 0.5 s/,
      ].map((line) => expect.stringMatching(line)),
    );
    expect(WRITERS.html(release)).toMatch(/Who is served[^]*civil[^]*navy[^]*too close to A/);
  });

  test.each(["constructor", "__proto__", "_x0041_"])("keeps the name %s in a workbook", async (name) => {
    const renamed = { ...scenario, requests: scenario.requests.map((row) => ({ ...row, name })) };
    const workbook = new Workbook(unzip(await exportOf(releaseOf(renamed, emptyPlan(renamed)), "xlsx")));
    expect(workbook.rowsOf("Requests", 10)[1].cells).toContain(name);
  });

  test("comes in a workbook with date cells and no formulas", async () => {
    const parts = unzip(await exportOf(release, "xlsx"));
    const workbook = new Workbook(parts);
    expect([...workbook.sheets.keys()]).toEqual(["Requests", "Acquisitions", "Downlinks", "Passes", "Activities"]);
    expect(workbook.rowsOf("Acquisitions", 10)[1].cells.slice(1, 5)).toEqual([
      "A",
      "=1+1",
      "S1",
      "2026-01-01T00:00:10.000",
    ]);
    const sheet = Buffer.from(parts.get(workbook.sheets.get("Acquisitions"))).toString();
    expect(sheet).toContain("<v>46023.0001157");
    expect(sheet).not.toContain("<f");
  });
});
