import Papa from "papaparse";
import { expect, test } from "vitest";
import { studyReport } from "../../../../solver/files/export/study.ts";
import { sizesOf } from "../../../../solver/operations/study/sizes.ts";
import { orderOf, stepOf, STUDY_STEPS } from "../../../../solver/operations/study/steps.ts";
import { opportunity, request, satellite, scenarioOf, span } from "../../../support/scenarios.ts";

const proven = (upperBound, exact = true, stopReason = "converged") => ({
  upperBound,
  stopReason,
  labelling: { exact },
});
const study = {
  name: "=1+1 <b>",
  runs: {
    memory: proven(1200.012),
    profiles: proven(900.5, false),
    peak: proven(1000.00000001),
    combined: proven(1300, true, "time-limit"),
    peakZ2: proven(1000),
    guided: { value: 548, stopReason: "finished" },
    scratch: { value: 513, stopReason: "finished" },
  },
};

test("the text marks bounds, and leaves a dash where nothing was measured", () => {
  const text = studyReport([study], "text");
  expect(text).toMatch(/<b> +1,200\.01 +900\.50\*~ +1,000\.00 +1,300\.00!\n/);
  expect(text).toMatch(/<b> +1,000\.00\* +1,000\.00\* +–\n/);
  expect(text).toMatch(/<b> +548 +513 +6\.82 %\n/);
  expect(text).toContain("~ the labelling was relaxed");
});

test("CSV and JSON hold the same figures, and a name stays text", () => {
  const [row] = Papa.parse(studyReport([study], "csv"), { header: true }).data;
  expect(row).toMatchObject({
    scenario: "'=1+1 <b>",
    "table2.memory": "1200.012",
    "table2.tightest": "profiles",
    "table3.peakZ3": "",
    "table4.gapPercent": "6.82",
  });
  const { table2, table3 } = JSON.parse(studyReport([study], "json"));
  expect(table2[0]).toMatchObject({
    memory: 1200.012,
    tightest: ["profiles"],
    relaxed: ["profiles"],
    unfinished: ["combined"],
  });
  expect(table3[0]).toMatchObject({ scenario: study.name, peakZ3: null, tightest: ["peak", "peakZ2"] });
});

test("a run stands for the step that ordered it, unless it has pins", () => {
  expect(STUDY_STEPS.map((step) => stepOf(orderOf(step, {})))).toEqual(STUDY_STEPS);
  expect(stepOf({ kind: "solve", settings: { method: "guided", pins: { forbidRequests: ["R1"] } } })).toBeUndefined();
  expect(stepOf({ kind: "bound", settings: { relaxation: "profiles", trains: 2 } })).toBeUndefined();
});

test("sizes count the nodes before and after the reductions, and no arc that a detour replaces", () => {
  const scenario = scenarioOf({
    satellites: [satellite("S1", { unavailable: [span(500, 600)] }), satellite("S2")],
    requests: [request("A"), request("B"), request("C"), request("D", { mode: "SPOT" })],
    opportunities: [
      opportunity("1", "A", 0, 2),
      opportunity("2", "B", 3, 5),
      opportunity("3", "C", 6, 8),
      opportunity("4", "D", 510, 512),
    ],
  });
  expect(sizesOf(scenario)).toEqual({
    requests: 4,
    spotlight: 1,
    widefield: 3,
    meanNodes: 2,
    meanUsableNodes: 1.5,
    meanArcs: 1,
  });
});
