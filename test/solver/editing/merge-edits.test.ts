import { expect, test } from "vitest";
import { editCells } from "../../../solver/editing/cells.ts";
import { mergeEdits } from "../../../solver/editing/merge-edits.ts";
import { removeRows } from "../../../solver/editing/remove.ts";
import { opportunity, request, scenarioOf } from "../../support/scenarios.ts";

const base = scenarioOf({ requests: ["R1", "R2", "R3"].map((id) => request(id)) });
const edit = (scenario, id, texts) => editCells(scenario, "requests", [{ id, texts }]);
const without = (scenario, id) => removeRows(scenario, "requests", new Set([id])).scenario;

test("two tabs' edits are both kept, field by field", () => {
  const own = without(
    edit(edit(edit(base, "R1", { name: "Mine", value: "2" }), "R2", { value: "7" }), undefined, { name: "Own" }),
    "R3",
  );
  const other = without(
    edit(edit({ ...base, name: "Renamed" }, "R1", { name: "Theirs", priority: "3" }), undefined, { name: "Other" }),
    "R2",
  );
  const merged = mergeEdits(base, own, structuredClone(other));
  expect(merged.name).toBe("Renamed");
  expect(merged.requests).toMatchObject([
    { id: "R1", name: "Mine", value: 2, priority: 3 },
    { id: "R4", name: "Other" },
    { id: "R2", value: 7 },
    { id: "R4 (2)", name: "Own" },
  ]);
});

test("edits that the other side already has change nothing", () => {
  const own = edit(edit(base, "R1", { value: "2" }), undefined, { name: "New" });
  const saved = structuredClone(own);
  expect(mergeEdits(base, own, saved)).toBe(saved);
});

test("a new request's id is not the name of a group", () => {
  const grouped = scenarioOf({ requests: [request("R1"), request("R2-1", { group: "R2" })] });
  expect(edit(grouped, undefined, {}).requests.at(-1).id).toBe("R3");
});

test("a row that both have added under one id keeps its own windows, however often it is merged", () => {
  const adding = (name, startS) =>
    scenarioOf({ requests: [request("R1", { name })], opportunities: [opportunity("O1", "R1", startS, startS + 5)] });
  const [start, own] = [scenarioOf(), adding("North", 10)];
  const merged = mergeEdits(start, own, adding("South", 50));
  expect(merged.opportunities.map((row) => row.request)).toEqual(["R1", "R1 (2)"]);
  expect(mergeEdits(start, own, merged)).toBe(merged);
});
