import { expect, test } from "vitest";
import { Brush } from "../../../renderer/components/timeline/brush.ts";
import { hitTest, lanesOf, layoutOf } from "../../../renderer/components/timeline/lanes.ts";
import { activitiesTaking, downlink, scenario } from "../../solver/operations/analysis/example.ts";
import { at } from "../../support/scenarios.ts";

test("the pointer finds acquisitions, set-ups, downlinks and contacts", () => {
  const [lane] = lanesOf(scenario, activitiesTaking(["a", "b"], [downlink("A", "K1", 100, 110)]));
  const layout = layoutOf(50);
  const under = (seconds, y, slackMs = 0) => hitTest(lane, layout, Date.parse(at(seconds)), y, slackMs);
  expect(under(15, 10).span.request.id).toBe("A");
  expect(under(21, 10)).toBeUndefined();
  expect(under(21, 10, 2000).span.request.id).toBe("A");
  // From A to B takes the base second and two for the change of mode.
  expect([under(36.5, 10)?.kind, under(37.5, 10)?.kind]).toEqual([undefined, "setup"]);
  expect([under(105, 45).kind, under(120, 45).kind]).toEqual(["send", "pass"]);
});

test("bars out of view are skipped, thin ones show, and those that touch become one", () => {
  const drawn = [];
  const brush = new Brush({ fillRect: (x, _y, width) => drawn.push([x, width]) }, { startMs: 1000, endMs: 2000 }, 100);
  const spans = [
    [0, 900],
    [1100, 1101],
    [1500, 1600],
    [1600, 1700],
    [2000, 2100],
  ];
  brush.bars(
    spans.map(([startMs, endMs]) => ({ startMs, endMs })),
    0,
    10,
    "black",
  );
  expect(drawn).toEqual([
    [10, 2],
    [50, 20],
  ]);
});
