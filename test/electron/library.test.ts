import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { patchBetween } from "../../solver/editing/patch.ts";
import { randomScenario } from "../support/scenarios.ts";
import { testService } from "../support/service.ts";

const scenario = randomScenario(1);
const edited = { ...scenario, credit: "edited" };

it("stores a file as a revision, with its counts and the hash of its text", async () => {
  const { call, events } = testService();
  const file = { name: "a.json.gz", bytes: gzipSync(JSON.stringify(scenario)) };
  const entry = await call("library.createFromFile", { file });
  const text = await call("library.revisionText", { revisionId: entry.latest.id });
  expect(JSON.parse(text)).toEqual(scenario);
  expect(entry.latest).toMatchObject({
    number: 1,
    sha256: createHash("sha256").update(text).digest("hex"),
    counts: { requests: scenario.requests.length, opportunities: scenario.opportunities.length },
  });
  expect(await call("library.list")).toEqual([entry]);
  expect(events).toContainEqual({ name: "library.changed", payload: null });
});

it("refuses an invalid save by row and field, and keeps the draft", async () => {
  const { call, addScenario } = testService();
  const { id: scenarioId, latest } = await addScenario(scenario);
  await call("library.appendDraft", { revisionId: latest.id, entry: "edit" });
  const invalid = structuredClone(scenario);
  invalid.requests[2].mode = "NONE";
  await expect(call("library.save", { scenarioId, text: JSON.stringify(invalid) })).rejects.toMatchObject({
    name: "InputError",
    faults: [{ path: ["requests", 2, "mode"] }],
  });
  expect(await call("library.list")).toMatchObject([{ latest, hasDraft: true }]);
});

it("adds a revision for each save and each restore", async () => {
  const { call, addScenario } = testService();
  const { id: scenarioId, latest: first } = await addScenario(scenario);
  const { latest: second } = await call("library.save", { scenarioId, text: JSON.stringify(edited), note: "why" });
  await call("library.restoreRevision", { revisionId: first.id });
  expect(second.sha256).not.toBe(first.sha256);
  expect(await call("library.revisions", { scenarioId })).toMatchObject([
    { number: 3, sha256: first.sha256, note: "Restored from revision 1" },
    { number: 2, note: "why" },
    first,
  ]);
});

it("keeps a draft across a restart, until it is saved", async () => {
  const before = testService();
  const { id: scenarioId, latest } = await before.addScenario(scenario);
  for (const entry of ["one", "two"]) await before.call("library.appendDraft", { revisionId: latest.id, entry });
  before.close();

  const { call } = testService({ folder: before.folder });
  expect(await call("library.draft", { scenarioId })).toMatchObject({ revisionId: latest.id, entries: ["one", "two"] });
  await expect(call("library.restoreRevision", { revisionId: latest.id })).rejects.toThrow(/unsaved edits/);
  await call("library.save", { scenarioId, text: JSON.stringify(edited) });
  expect(await call("library.draft", { scenarioId })).toBeNull();
});

it("saves what a journal leads to, but only a valid scenario, and only for the tab that wrote it", async () => {
  const { call, addScenario } = testService();
  const { id: scenarioId, latest } = await addScenario(scenario);
  const append = (id, after, patch) =>
    call("library.appendDraft", { revisionId: latest.id, entry: JSON.stringify({ id, after, patch }) });
  const saveAt = (entryId) => call("library.saveDraft", { scenarioId, entryId, note: "why" });
  expect(await saveAt(1)).toBeNull();
  const invalid = { ...edited, modes: [] };
  await append(1, undefined, patchBetween(scenario, invalid));
  await expect(saveAt(1)).rejects.toThrow(/is not one of the modes/);
  await append(2, 1, patchBetween(invalid, edited));
  expect(await saveAt(7)).toBeNull();
  const saved = await saveAt(2);
  expect(saved).toMatchObject({ hasDraft: false, latest: { number: 2, note: "why" } });
  expect(JSON.parse(await call("library.revisionText", { revisionId: saved.latest.id }))).toEqual(edited);
});

it("carries a new name into exports, copies and the next save, and makes no revision for it", async () => {
  const { call, addScenario, saved } = testService();
  const { id: scenarioId, latest } = await addScenario(scenario);
  const name = "'; DROP TABLE scenarios; --";
  await call("library.setTags", { scenarioId, tags: ["b", "a", "b"] });
  expect(await call("library.rename", { scenarioId, name })).toMatchObject({ name, latest });

  await call("library.exportRevision", { revisionId: latest.id });
  expect(JSON.parse(saved[0].content)).toEqual({ ...scenario, name });
  expect(await call("library.duplicate", { scenarioId })).toMatchObject({
    tags: ["b", "a"],
    latest: { number: 1, name: `${name} copy` },
  });
  const save = (document) => call("library.save", { scenarioId, text: JSON.stringify(document) });
  expect(await save(edited)).toMatchObject({ name, latest: { name } });
  expect(await save({ ...edited, name: "typed" })).toMatchObject({ name: "typed" });
});

it("archives and restores a scenario made from a preset", async () => {
  const { call } = testService();
  const { id: scenarioId } = await call("library.createFromPreset", { preset: "small", name: "mine" });
  for (const archived of [true, false]) {
    await call("library.setArchived", { scenarioId, archived });
    expect(await call("library.list")).toMatchObject([{ name: "mine", archived }]);
  }
});

it("moves the whole library to another computer through a backup", async () => {
  const source = testService();
  const { latest } = await source.addScenario(scenario);
  const { id } = await source.call("runs.solve", { revisionId: latest.id, settings: { method: "scratch" } });
  await source.ended(id);
  await source.call("app.setPreferences", { theme: "light" });
  await source.call("library.backUp");

  const target = testService();
  const [{ name, content: bytes }] = source.saved;
  const { previousKeptAt } = await target.call("library.restoreBackup", { file: { name, bytes } });
  for (const [method, args] of [["library.list"], ["runs.list"], ["runs.planText", { runId: id }], ["app.preferences"]])
    expect(await target.call(method, args)).toEqual(await source.call(method, args));
  expect(target.events).toContainEqual({ name: "library.replaced", payload: { previousKeptAt, approvalsLost: 0 } });
});

it("names the entries of the approvals log that a restore would take away, before it changes anything", async () => {
  const { addScenario, call, ended, saved } = testService();
  const { latest } = await addScenario(randomScenario(1));
  const { id: runId } = await ended(
    (await call("runs.solve", { revisionId: latest.id, settings: { method: "scratch" } })).id,
  );
  await call("approvals.approve", { runId, person: "First", note: "", confirmed: ["nothing-delivered"] });
  await call("library.backUp");
  await call("approvals.withdraw", { runId, person: "Second", note: "Wrong day" });
  const [{ name, content }] = saved;
  const stage = (offset, end) =>
    call("library.stageBackup", { offset, file: { name, bytes: content.subarray(offset, end) } });
  await stage(0, 5000);
  await expect(stage(6000)).rejects.toThrow("was not changed");
  await stage(5000);
  expect(await call("library.checkStagedBackup", { name })).toMatchObject([{ action: "withdrawn", person: "Second" }]);
  expect(await call("runs.get", { runId })).toMatchObject({ approval: "withdrawn" });
  expect(await call("library.restoreStagedBackup", { name })).toMatchObject({ approvalsLost: 1 });
  expect(await call("runs.get", { runId })).toMatchObject({ approval: "approved" });
});

it("kills the job of a cancelled call, and stores nothing", async () => {
  const { call } = testService();
  const cancelling = new AbortController();
  const creating = call("library.createFromPreset", { preset: "fleet" }, cancelling);
  cancelling.abort();
  await expect(creating).rejects.toMatchObject({ name: "AbortError" });
  expect(await call("library.list")).toEqual([]);
});
