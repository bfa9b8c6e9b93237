import { expect, it } from "vitest";
import { editCells } from "../../../solver/editing/cells.ts";
import { fieldsOf } from "../../../solver/editing/table-fields.ts";
import { recordStep, startHistory } from "../../../solver/editing/history.ts";
import { changeHorizon } from "../../../solver/editing/horizon.ts";
import { journalEnds, writingEntry } from "../../../solver/editing/journal.ts";
import { applyPatch, patchBetween } from "../../../solver/editing/patch.ts";
import { removeRows } from "../../../solver/editing/remove.ts";
import { InputError } from "../../../solver/model/errors.ts";
import { Random } from "../../../solver/model/random.ts";
import { TABLE_NAMES } from "../../../solver/model/scenario.ts";
import { scenarioFaults } from "../../../solver/model/validate.ts";
import { at, randomScenario, span } from "../../support/scenarios.ts";

const TEXTS = {
  text: ["R1", "R7", "S1", "S3", "G2", "U1", "SPOT", "left", "other", ""],
  number: ["1", "2", "12", "-5", "0.5", "500", ""],
  time: [at(0), at(100), at(5000), ""],
  flag: ["yes", "no"],
  list: ["G1", "G1, G9", "none", ""],
};

function randomEdit(scenario, random) {
  const table = random.pick(TABLE_NAMES);
  const ids = (scenario[table] ?? []).map(({ id }) => id).filter(() => random.chance(0.3));
  if (random.chance(0.15)) return removeRows(scenario, table, new Set(ids)).scenario;
  if (random.chance(0.05))
    return changeHorizon(scenario, { horizon: span(random.below(99), 300), moveConstraints: true, windows: "move" });
  const { key, kind } = random.pick(fieldsOf(scenario, table));
  const edits = ids.map((id) => ({ id, texts: { [key]: random.pick(TEXTS[kind]) } }));
  try {
    return editCells(scenario, table, edits.length > 0 ? edits : [{ texts: {} }]);
  } catch (error) {
    if (error instanceof InputError) return scenario;
    throw error;
  }
}

/** The steps that a seeded run of edits and undos passes through. */
function randomSteps(seed) {
  const random = new Random(seed);
  let history = startHistory(randomScenario(seed));
  return Array.from({ length: 30 }, (_, turn) => {
    const { steps, position } = history;
    if (turn > 0 && random.chance(steps[position].faults.length > 0 ? 0.5 : 0.1))
      history = { steps, position: random.below(steps.length) };
    else if (turn > 0) history = recordStep(history, "edit", randomEdit(steps[position].scenario, random));
    return history.steps[history.position];
  });
}

const trials = Array.from({ length: 100 }, (_, seed) => randomSteps(seed));

it("finds the faults that validating everything finds, after any edit or undo", () => {
  let faulty = 0;
  for (const { scenario, faults } of trials.flat()) {
    const expected = scenarioFaults(scenario);
    expect(faults).toEqual(expect.arrayContaining(expected));
    expect(faults.length > 0).toBe(expected.length > 0);
    faulty += Number(expected.length > 0);
  }
  expect(faulty).toBeGreaterThan(300);
  expect(faulty).toBeLessThan(2700);
});

it("rebuilds every state from a journal of patches", () => {
  const stored = (value) => JSON.parse(JSON.stringify(value));
  for (const steps of trials) {
    let rebuilt = stored(steps[0].scenario);
    steps.slice(1).forEach(({ scenario }, index) => {
      rebuilt = applyPatch(rebuilt, stored(patchBetween(steps[index].scenario, scenario)));
      expect(rebuilt).toEqual(stored(scenario));
    });
  }
});

it("replays a journal of large and small entries, and keeps those of another tab apart", () => {
  const entryOf = (before, after) => {
    const steps = writingEntry(before, after);
    for (let step; ;) if ((step = steps.next()).done) return step.value;
  };
  const revision = randomScenario(1, { requests: 4500 });
  const { users: _, ...userless } = { ...revision, requests: revision.requests.map((row) => ({ ...row, name: '"]' })) };
  const first = { scenario: userless, entryId: 1 };
  const second = { scenario: { ...userless, name: "Second", contacts: [] }, entryId: 2 };
  const entries = [
    entryOf({ scenario: revision }, first),
    entryOf({ scenario: revision }, { scenario: { ...revision, name: "Other tab" }, entryId: 9 }),
    entryOf(first, second),
  ];
  expect(journalEnds(revision, entries)).toEqual([
    { scenario: { ...revision, name: "Other tab" }, entryId: 9 },
    second,
  ]);
});

it("journals a small edit of a large scenario in a small patch", () => {
  const large = randomScenario(1, { requests: 2000 });
  const edited = editCells(large, "requests", [{ id: "R1000", texts: { value: "77" } }]);
  const after = removeRows(edited, "requests", new Set(["R5", "R2000"])).scenario;
  expect(JSON.stringify(patchBetween(large, after)).length).toBeLessThan(600);
});

it("shows a broken reference even while another row is malformed", () => {
  const scenario = randomScenario(1);
  const edits = [
    { id: "R2", texts: { value: "-1" } },
    { id: "R4", texts: { mode: "NOPE" } },
  ];
  const { faults } = recordStep(startHistory(scenario), "edit", editCells(scenario, "requests", edits)).steps[1];
  expect(faults.map(({ path }) => path.join())).toEqual(["requests,1,value", "requests,3,mode"]);
});

it("forgets undone steps at the next edit, and the oldest beyond 200", () => {
  const scenario = randomScenario(1);
  const record = (history, label) => recordStep(history, label, { ...scenario, name: label }, true);
  const long = Array.from({ length: 250 }, (_, index) => `${index + 1}`).reduce(record, startHistory(scenario));
  expect([long.steps[0].label, long.position]).toEqual(["50", 200]);
  expect(record({ ...long, position: 1 }, "new").steps.map(({ label }) => label)).toEqual(["50", "51", "new"]);
});
