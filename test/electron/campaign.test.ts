import { expect, it } from "vitest";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { at, contact, opportunity, request, scenarioOf, span } from "../support/scenarios.ts";
import { spawnJob, testService } from "../support/service.ts";

const days = scenarioOf({
  requests: ["A", "B", "C", "D"].map((id) => request(id)),
  opportunities: [
    ["A", 10],
    ["A", 1200],
    ["B", 400],
    ["C", 700],
    ["D", 1500],
  ].map(([id, startS]) => opportunity(`${id}${startS}`, id, startS, startS + 5)),
  contacts: [100, 500, 900, 1800].map((startS) => contact(`K${startS}`, startS, startS + 20)),
  version: 2,
});
const signed = { person: "Ada", note: "" };

async function campaign(scenario = days, options) {
  const service = testService(options);
  const { call, ended } = service;
  const plan = async ({ latest }) =>
    (await ended((await call("runs.solve", { revisionId: latest.id, settings: { method: "scratch" } })).id)).id;
  const first = await service.addScenario(scenario);
  const follow = async (runId, order) => {
    const { entry } = await call("campaigns.addPeriod", { runId, order });
    return { entry, runId: await plan(entry) };
  };
  const timetable = async () =>
    (await call("campaigns.get", { scenarioId: first.id })).timetable.map(({ runId, startMs, endMs }) => [
      runId,
      ...[startMs, endMs].map((ms) => (ms - Date.parse(at(0))) / 1000),
    ]);
  const footings = async () =>
    (await call("campaigns.get", { scenarioId: first.id })).periods.map(({ footing }) => footing);
  const approve = (runId, more) => call("approvals.approve", { runId, ...signed, ...more });
  return { ...service, first, plan, follow, timetable, footings, approve, runId: await plan(first) };
}

it("a later period supersedes nothing, a replan only from its cut, and what stood on the old plan says so", async () => {
  const { call, runId, follow, approve, timetable, footings, saved } = await campaign();
  await approve(runId);
  const tomorrow = await follow(runId, { at: at(1000), until: at(2000), flown: [{ request: "A", result: "failed" }] });
  await approve(tomorrow.runId);
  expect(await timetable()).toEqual([
    [1, 0, 1000],
    [2, 1000, 2000],
  ]);
  expect(await footings()).toEqual(["approved"]);

  const noon = await follow(runId, { at: at(600), outages: [{ of: "satellites", id: "S1", ...span(690, 710) }] });
  await expect(approve(noon.runId)).rejects.toThrow(/delivers no image.*Confirm/);
  await approve(noon.runId, { confirmed: ["nothing-delivered", "access"] });
  expect(await timetable()).toEqual([
    [1, 0, 600],
    [3, 600, 1000],
    [2, 1000, 2000],
  ]);
  expect(await footings()).toEqual(["replaced", "approved"]);
  expect(await call("approvals.list")).toMatchObject([
    { action: "approved", horizon: span(600, 1000), confirmed: ["nothing-delivered"] },
    { action: "approved", inForce: true },
    { action: "approved", inForce: true },
  ]);

  await call("campaigns.saveChanges", { runId: noon.runId, baselineRunId: runId });
  expect(saved.at(-1).content.trim().split("\r\n").slice(1)).toEqual([`dropped,C,,1,,S1,${at(700)},,`]);
  await call("campaigns.saveFates", { scenarioId: tomorrow.entry.id, runId: tomorrow.runId });
  expect(saved.at(-1).content).toMatch(/A,,planned,.*,1,\r\nB,,delivered,.*\r\nC,,delivered,.*\r\nD,,planned/);

  await call("approvals.withdraw", { runId, person: "Ada", note: "Wrong day" });
  expect(await footings()).toEqual(["replaced", "withdrawn"]);
  await call("approvals.withdraw", { runId: tomorrow.runId, person: "Ada", note: "Again" });
  await expect(approve(tomorrow.runId)).rejects.toThrow(/withdrawn or replaced/);
});

it("a period holds against its own parent, whichever was approved first", async () => {
  const { runId, follow, approve, timetable, call } = await campaign();
  const next = await follow(runId, { at: at(600), until: at(2000) });
  await expect(call("runs.delete", { runId })).rejects.toThrow(/A later period continues from run 1/);
  await approve(next.runId);
  await approve(runId);
  expect(await timetable()).toEqual([
    [1, 0, 600],
    [2, 600, 2000],
  ]);
});

it("takes saved edits along, adds one period for one order given twice, and none for a bad one", async () => {
  const { call, first, runId } = await campaign();
  const edited = {
    ...days,
    requests: [...days.requests.slice(0, 3), request("NEW")],
    opportunities: [...days.opportunities.slice(0, 4), opportunity("N1", "NEW", 800, 805)],
  };
  await call("library.save", { scenarioId: first.id, text: JSON.stringify(edited) });
  const order = { at: at(600), flown: [{ request: "B", result: "lost" }] };
  const { entry } = await call("campaigns.addPeriod", { runId, order });
  const next = JSON.parse(await call("library.revisionText", { revisionId: entry.latest.id }));
  expect(next.requests.map(({ id }) => id)).toEqual(["B", "C", "NEW"]);
  expect(next.opportunities.map(({ id }) => id)).toEqual(["C700", "N1"]);

  expect((await call("campaigns.addPeriod", { runId, order })).entry.id).toBe(entry.id);
  await expect(call("campaigns.addPeriod", { runId, order: { at: at(5000) } })).rejects.toThrow(/outside the plan/);
  expect(await call("library.list")).toHaveLength(2);
});

it("a kill during Continue leaves the old period alone", async () => {
  let kills = false;
  const spawn = () => {
    const job = spawnJob();
    if (kills) setTimeout(() => job.kill(), 20);
    return job;
  };
  const { call, runId } = await campaign(days, { spawn });
  const before = await call("library.list");
  kills = true;
  await expect(call("campaigns.addPeriod", { runId, order: { at: at(600) } })).rejects.toThrow();
  expect(await call("library.list")).toEqual(before);
});

it("a plan on out-of-date access needs a confirmation that the log and the report keep, and renewing clears it", async () => {
  const example = generateScenario("small");
  example.requests[0].target = { latDeg: -40, lonDeg: 170 };
  const { call, first, runId, approve, saved, plan } = await campaign(example);
  expect(await call("access.isStale", { revisionId: first.latest.id })).toBe(true);
  await expect(approve(runId)).rejects.toThrow(/since access was computed/);
  await approve(runId, { confirmed: ["access"] });
  await call("exports.save", { runId, format: "html" });
  expect(saved.at(-1).content.match(/since access was computed/g)).toHaveLength(2);

  const { entry } = await call("access.renew", { scenarioId: first.id });
  expect(entry.latest).toMatchObject({ number: 2, accessStale: false });
  await approve(await plan(entry), { supersedes: 1 });
});

it("keeps the pins that are set on a plan across a restart", async () => {
  const { call, runId, close, folder } = await campaign();
  await call("runs.setPinDraft", { runId, pins: { forbidRequests: ["A", "B"] } });
  close();
  expect(await testService({ folder }).call("runs.pinDrafts")).toEqual([
    { runId, pins: { forbidRequests: ["A", "B"] } },
  ]);
});

it("offers an example campaign in which requests have most statuses", async () => {
  const { call } = testService();
  const fates = JSON.parse(await call("campaigns.fates", await call("campaigns.createExample")));
  expect(await call("library.list")).toHaveLength(3);
  expect([...new Set(fates.map(({ status }) => status))]).toEqual(
    expect.arrayContaining(["open", "planned", "delivered"]),
  );
  expect(fates.filter(({ failures }) => failures)).toHaveLength(2);
});

it("a period that stands on a plan which was never approved says so, and the later of two lines holds", async () => {
  const { runId, follow, approve, timetable, footings } = await campaign();
  const confirmed = ["nothing-delivered"];
  const first = await follow(runId, { at: at(300) });
  const second = await follow(first.runId, { at: at(600) });
  await approve(runId);
  expect(await footings()).toEqual(["approved", "unapproved"]);
  await expect(approve(second.runId, { confirmed })).rejects.toThrow(/never approved/);

  for (const period of [first, second, await follow(runId, { at: at(200) })])
    await approve(period.runId, { confirmed });
  expect(await timetable()).toEqual([
    [1, 0, 200],
    [4, 200, 1000],
  ]);
});
