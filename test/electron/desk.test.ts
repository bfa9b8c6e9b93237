import { expect, it } from "vitest";
import { campaignStatus } from "../../solver/campaign/status.ts";
import { campaignFromBytes } from "../../solver/files/campaign-file.ts";
import { fileOf, hour, pointOrder, SPOTLIGHT, systemScenario } from "../support/campaigns.ts";
import { spawnJob, testService } from "../support/service.ts";

const BOOK = [
  "Id,Customer,Mode,Lat,Lon,Value",
  `Rome,Ada,${SPOTLIGHT},41.9,12.5,5`,
  `Oslo,Bo,${SPOTLIGHT},59.9,10.7,3`,
];
const signed = { person: "Ada", note: "Because" };

async function desk(options) {
  const service = testService(options);
  const { call, ended } = service;
  const { id: scenarioId } = await service.addScenario(systemScenario());
  async function plan(fromH, untilH, news = {}) {
    const { entry } = await call("campaigns.planPeriod", {
      scenarioId,
      news: { at: hour(fromH), ...news },
      period: { from: hour(fromH), until: hour(untilH) },
    });
    return {
      entry,
      runId: (
        await ended((await call("runs.solve", { revisionId: entry.latest.id, settings: { method: "scratch" } })).id)
      ).id,
    };
  }
  const statuses = async (hours) =>
    Object.fromEntries(
      JSON.parse(await call("campaigns.orders", { scenarioId, at: hour(hours) })).map(({ id, status }) => [id, status]),
    );
  const approve = ({ runId }, more) =>
    call("approvals.approve", { runId, ...signed, confirmed: ["nothing-delivered"], ...more });
  return { ...service, scenarioId, plan, statuses, approve };
}

it("approving is adopting, a trial can be discarded, and correcting yesterday loses nothing of today", async () => {
  const { call, plan, statuses, approve, scenarioId, ended } = await desk();
  const first = await plan(0, 36, { files: [fileOf("book.csv", BOOK)] });
  expect(await statuses(0)).toEqual({ Rome: "open", Oslo: "open" });
  await approve(first);
  expect(await statuses(24)).toEqual({ Rome: "delivered", Oslo: "delivered" });

  const files = [
    fileOf("flown.csv", ["request,result", "Rome,failed", "Oslo,OK"]),
    fileOf("book.csv", [...BOOK, `Bern,Bo,${SPOTLIGHT},46.9,7.4,1`]),
  ];
  expect(await call("campaigns.previewNews", { scenarioId, news: { at: hour(24), files } })).toMatchObject([
    { kind: "flown", counts: { ok: 1, failed: 1 } },
    { kind: "orders", counts: { new: 1, amended: 0, unchanged: 2 } },
  ]);
  const second = await plan(24, 60, { files });
  await approve(second);
  const record = { Rome: "planned", Oslo: "delivered", Bern: "planned" };
  expect(await statuses(24)).toEqual(record);

  const trial = await plan(25, 60);
  const edited = JSON.parse(await call("library.revisionText", { revisionId: trial.entry.latest.id }));
  await call("library.save", {
    scenarioId: trial.entry.id,
    text: JSON.stringify({ ...edited, orders: [], requests: [], opportunities: [], history: undefined }),
  });
  await call("campaigns.discard", { scenarioId: trial.entry.id });
  await expect(call("campaigns.discard", { scenarioId: second.entry.id })).rejects.toThrow(/approvals log/);
  expect(await call("library.list")).toHaveLength(3);
  expect(await statuses(24)).toEqual(record);

  const again = await ended((await call("runs.again", { runId: first.runId })).id);
  await approve({ runId: again.id }, { supersedes: 1 });
  expect(await statuses(24)).toEqual(record);
  expect((await call("campaigns.get", { scenarioId })).timetable.map(({ runId }) => runId)).toEqual([
    again.id,
    second.runId,
  ]);

  await call("approvals.withdraw", { runId: again.id, ...signed });
  expect(await statuses(24)).toEqual({ ...record, Oslo: "open" });
  expect((await call("campaigns.overview", { scenarioId })).attention[0].text).toMatch(
    /built on a plan that has since been replaced or withdrawn/,
  );
});

it("a plan whose past has changed is not approved, and bad news changes nothing", async () => {
  const { call, plan, approve, scenarioId, saved } = await desk();
  await approve(await plan(0, 36, { files: [fileOf("book.csv", BOOK)] }));
  const second = await plan(24, 60);
  await call("campaigns.addNews", {
    scenarioId,
    news: { at: hour(24), corrections: [{ request: "Rome", result: "failed" }] },
  });
  expect((await call("campaigns.outlook", { runId: second.runId })).refusal).toMatch(/past has changed/);
  await expect(approve(second)).rejects.toThrow(/past has changed/);

  await call("campaigns.saveFile", { scenarioId });
  const good = fileOf("more.csv", [BOOK[0], `Bern,Bo,${SPOTLIGHT},46.9,7.4,1`]);
  await expect(
    plan(24, 60, { files: [good, fileOf("flown.csv", ["request,result", "Paris,failed"])] }),
  ).rejects.toThrow(/flown.csv.*Paris/s);
  await expect(plan(24, 60, { files: [good], newOrders: [pointOrder("Rome", 1, 1, 0, 50)] })).rejects.toThrow(
    /Another order has the id/,
  );
  await expect(plan(24, 20, { files: [good] })).rejects.toThrow(/not after its start/);
  await call("campaigns.saveFile", { scenarioId });
  expect(saved[1].content).toBe(saved[0].content);
});

it("the command line and the app work on one file", async () => {
  const { call, plan, approve, scenarioId, saved, statuses } = await desk();
  await approve(await plan(0, 36, { files: [fileOf("book.csv", BOOK)] }));
  await call("campaigns.saveFile", { scenarioId });
  const bytes = new TextEncoder().encode(saved[0].content);
  expect(campaignStatus(campaignFromBytes(bytes, ""), { at: hour(24) }).map(({ status }) => status)).toEqual([
    "delivered",
    "delivered",
  ]);

  const { id, latest } = await call("library.createFromFile", { file: { name: "desk.json", bytes } });
  expect(latest.horizon.start).toBe(hour(24));
  expect(
    JSON.parse(await call("campaigns.orders", { scenarioId: id, at: hour(24) })).map(({ status }) => status),
  ).toEqual(Object.values(await statuses(24)));
});

it("a kill while news is taken in leaves the facts as they were", async () => {
  let kills = false;
  const spawn = () => {
    const job = spawnJob();
    if (kills) setTimeout(() => job.kill(), 20);
    return job;
  };
  const { plan, statuses } = await desk({ spawn });
  kills = true;
  await expect(plan(0, 36, { files: [fileOf("book.csv", BOOK)] })).rejects.toThrow();
  kills = false;
  expect(await statuses(0)).toEqual({});
});

it("an export can be cut to the hours that will be flown, and calls nothing delivered", async () => {
  const { call, plan, saved } = await desk();
  const { runId } = await plan(0, 36, {
    newOrders: [
      pointOrder("Soon", 59.9, 10.7, 0, 20),
      pointOrder("Later", 59.9, 10.7, 24, 36),
      pointOrder("Never", 0, 100, 35.99, 36),
    ],
  });
  const outcomes = async (until) => {
    await call("exports.save", { runId, format: "requests", until });
    return saved
      .at(-1)
      .content.trim()
      .split("\r\n")
      .slice(1)
      .map((line) => line.split(",")[7]);
  };
  expect(await outcomes(hour(24))).toEqual(["planned", "planned later", "not yet open"]);
  await call("exports.save", { runId, format: "csv", until: hour(24) });
  expect(saved.at(-1).content).toContain("Soon");
  expect(saved.at(-1).content).not.toContain("Later");
  await expect(outcomes(hour(0))).rejects.toThrow(/before the plan starts/);
});

it("the preview of a file of outages does not count a cancelled one as new", async () => {
  const { call, scenarioId } = await desk();
  const rows = ["Planned", "Cancelled"].map((status, row) => `SAR1,${hour(row + 1)},${hour(row + 2)},${status}`);
  const files = [fileOf("outages.csv", ["Satellite,Start,End,Status", ...rows])];
  expect(await call("campaigns.previewNews", { scenarioId, news: { at: hour(0), files } })).toMatchObject([
    { kind: "outages", counts: { new: 1, unchanged: 1 } },
  ]);
});

it("a report or a list of outages may have no rows, and a book may not", async () => {
  const { call, scenarioId } = await desk();
  const files = ["Request,Result", "Satellite,Start,End", BOOK[0]].map((header) => fileOf("empty.csv", [header]));
  const outcomes = await call("campaigns.previewNews", { scenarioId, news: { at: hour(0), files } });
  expect(outcomes.map(({ kind, refusal }) => refusal ?? kind)).toEqual([
    "flown",
    "outages",
    expect.stringContaining("holds no"),
  ]);
});
