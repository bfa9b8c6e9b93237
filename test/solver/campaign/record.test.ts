import { describe, expect, it } from "vitest";
import { addOrders, addOutages, addReport } from "../../../solver/campaign/additions.ts";
import { adopt, withdrawPlanAt } from "../../../solver/campaign/adoption.ts";
import { changesBetween } from "../../../solver/campaign/changes.ts";
import { ordersInFlight } from "../../../solver/campaign/current.ts";
import { newCampaign } from "../../../solver/campaign/from-scenario.ts";
import { scenarioFor } from "../../../solver/campaign/period.ts";
import { quote } from "../../../solver/campaign/quote.ts";
import { serviceReportOf } from "../../../solver/campaign/service-report.ts";
import { campaignStatus } from "../../../solver/campaign/status.ts";
import { takeNews, withNews } from "../../../solver/files/campaign-news.ts";
import { statusFile } from "../../../solver/files/export/service.ts";
import { computeAccess } from "../../../solver/geometry/windows.ts";
import { Random } from "../../../solver/model/random.ts";
import { orderStatuses } from "../../../solver/operations/analysis/orders.ts";
import { solve } from "../../../solver/operations/solve.ts";
import {
  fileOf,
  FIRST_MS,
  flown,
  hour,
  HOUR_MS,
  planned,
  pointOrder,
  recordAt,
  SPOTLIGHT,
  STRIPMAP,
  systemScenario,
} from "../../support/campaigns.ts";

const QUICK = { iterations: 20, threads: 1 };
const ROME = pointOrder("Rome", 41.9, 12.5, 0, 72, { user: "Ada", value: 5 });
const begun = (...orders) => addOrders(newCampaign(systemScenario()), orders, hour(0));
const square = (sideDeg) => ({
  type: "Polygon",
  coordinates: [
    [
      [10, 45],
      [10 + sideDeg, 45],
      [10 + sideDeg, 45 + sideDeg],
      [10, 45 + sideDeg],
      [10, 45],
    ],
  ],
});
const areaOrder = (id, sideDeg, untilH) => ({
  id,
  mode: STRIPMAP,
  area: square(sideDeg),
  window: { start: hour(0), end: hour(untilH) },
});
const openAt = (campaign, fromH) =>
  scenarioFor(campaign, { from: hour(fromH), until: hour(fromH + 24) }).scenario.orders.map(({ id }) => id);
const hoursTo = (time) => (Date.parse(time) - FIRST_MS) / HOUR_MS;

it("an order goes from open to planned, acquired and delivered, and the book sent again reopens nothing", async () => {
  expect(recordAt(begun(ROME), "Rome", 0)).toMatchObject({ status: "open", reason: "It waits for the next plan." });
  const campaign = await flown(begun(ROME), 0, 36);
  const [{ start, expected }] = recordAt(campaign, "Rome", 0).images;
  const statusAt = (hours) => recordAt(campaign, "Rome", hours).status;
  expect([0, hoursTo(start) + 1e-4, hoursTo(expected) + 1e-4].map(statusAt)).toEqual([
    "planned",
    "acquired",
    "delivered",
  ]);

  expect(addOrders(campaign, [ROME], hour(36))).toBe(campaign);
  expect(openAt(addOrders(campaign, [{ ...ROME, value: 9 }], hour(36)), 36)).toEqual([]);
});

it("a withdrawn plan is not in force, and the one before it is again", async () => {
  const first = await flown(begun(ROME), 0, 36);
  const second = await flown(addOrders(first, [pointOrder("Oslo", 59.9, 10.7, 0, 72)], hour(1)), 1, 36);
  expect(recordAt(second, "Oslo", 36).status).toBe("delivered");

  const withdrawn = withdrawPlanAt(second, hour(2));
  expect(recordAt(withdrawn, "Oslo", 36)).toMatchObject({ status: "open", images: [] });
  expect(recordAt(withdrawn, "Rome", 36)).toEqual(recordAt(first, "Rome", 36));
  expect(recordAt(withdrawPlanAt(withdrawn, hour(2)), "Rome", 36).status).toBe("open");
});

it("an order that lapses is expired, with a reason, and one that is extended in time goes on", async () => {
  const brief = pointOrder("Brief", 0, 100, 0, 0.01);
  const campaign = await flown(begun(brief, ROME), 0, 36);
  expect(recordAt(campaign, "Brief", 36)).toMatchObject({ status: "expired", share: 0, cause: "No pass" });
  expect(openAt(addOrders(campaign, [{ ...brief, window: ROME.window }], hour(24)), 24)).toContain("Brief");
});

it("an image that one plan leaves on board is in flight only until another has sent it", async () => {
  const booked = begun(ROME);
  const { scenario } = await planned(booked, 0, 24);
  const unsent = { ...scenario, contacts: [] };
  const first = adopt(booked, unsent, (await solve(unsent, QUICK)).plan, { at: hour(0) });
  const inFlightAt72 = (campaign) => [...ordersInFlight(campaign, Date.parse(hour(72)), Date.parse(hour(66)))];
  expect(inFlightAt72(first)).toEqual(["Rome"]);
  expect(inFlightAt72(await flown(first, 24, 48))).toEqual([]);
});

it("a cancelled order stays cancelled and in the record", () => {
  const campaign = addOrders(addOrders(begun(ROME), [{ ...ROME, cancelled: true }], hour(1)), [ROME], hour(2));
  expect([0.5, 3].map((hours) => recordAt(campaign, "Rome", hours).status)).toEqual(["open", "cancelled"]);
  expect(openAt(campaign, 3)).toEqual([]);
});

it("a failed strip no longer counts, however late it is reported, and is taken again", async () => {
  const campaign = await flown(await flown(begun(areaOrder("Plain", 0.8, 200)), 0, 48, QUICK), 48, 96, QUICK);
  const before = recordAt(campaign, "Plain", 96);
  expect(before).toMatchObject({ status: "delivered", share: 1 });

  const widest = before.images.map(({ request }) => addReport(campaign, [{ request, result: "failed" }], hour(96)));
  const reported = widest.find((own) => recordAt(own, "Plain", 96).share < 0.9);
  expect(recordAt(reported, "Plain", 96)).toMatchObject({ status: "open", cause: "Failed" });
  expect(recordAt(reported, "Plain", 300).status).toBe("partial");
  expect(recordAt(await flown(reported, 96, 192, QUICK), "Plain", 200).status).toBe("delivered");
});

it("an area of which little is taken is not acquired", async () => {
  const campaign = await flown(begun(areaOrder("Wide", 6, 200)), 0, 12, QUICK);
  const { status, share } = recordAt(campaign, "Wide", 12);
  expect([status, share > 0 && share < 0.5]).toEqual(["open", true]);
  const { scenario } = scenarioFor(campaign, { from: hour(12), until: hour(13) });
  expect(orderStatuses(scenario, [])[0].occurrences[0].status).toBe("partly acquired");
});

it("a failure gives its share of a quota back", async () => {
  const system = systemScenario({ users: [{ id: "Ada", maxImages: 1 }] });
  const campaign = await flown(addOrders(newCampaign(system), [ROME], hour(0)), 0, 36);
  const used = (own) =>
    scenarioFor(own, { from: hour(36), until: hour(60) }).scenario.history.quotaUsed[0]?.images ?? 0;
  expect([used(campaign), used(addReport(campaign, [{ request: "Rome", result: "failed" }], hour(36)))]).toEqual([
    1, 0,
  ]);
});

it("an outage that is entered afterwards fails images, or leaves them on board", async () => {
  const campaign = await flown(begun(ROME), 0, 36);
  const [{ satellite }] = recordAt(campaign, "Rome", 36).images;
  const out = (of, ids) =>
    addOutages(
      campaign,
      ids.map((id) => ({ of, id, start: hour(0), end: hour(36) })),
      hour(36),
    );
  expect(recordAt(out("satellites", [satellite]), "Rome", 36)).toMatchObject({
    status: "open",
    images: [{ status: "failed" }],
  });

  const dark = out(
    "stations",
    systemScenario().stations.map(({ id }) => id),
  );
  expect(recordAt(dark, "Rome", 36).status).toBe("acquired");
  expect(recordAt(await flown(dark, 36, 60), "Rome", 60)).toMatchObject({
    status: "delivered",
    images: [{ satellite }],
  });
});

it("refuses an unknown order, a report on the future, and a plan whose past has changed", async () => {
  const campaign = await flown(begun(ROME), 0, 36);
  expect(() => addReport(campaign, [{ request: "Paris", result: "failed" }], hour(36))).toThrow(
    /Paris: there is no such order/,
  );
  expect(() => addReport(campaign, [{ request: "Rome", result: "failed" }], hour(0))).toThrow(/still to come/);
  expect(() =>
    withNews(campaign, { at: hour(36), files: [fileOf("f.csv", ["request,result", "Rome,splendid"])] }),
  ).toThrow(/f.csv.*splendid/s);

  const { scenario, plan } = await planned(campaign, 36, 60);
  const reported = addReport(campaign, [{ request: "Rome", result: "failed" }], hour(36));
  expect(() => adopt(reported, scenario, plan, { at: hour(36) })).toThrow(/past has changed/);
});

it("same-geometry series that are planned 36 hours at a time get 95 % of what one plan gets", async () => {
  const random = new Random(3);
  const series = Array.from({ length: 8 }, (_, index) => ({
    id: `S${index}`,
    mode: SPOTLIGHT,
    target: { latDeg: 60 * random.next(), lonDeg: 100 * random.next() },
    sameGeometryDeg: 3,
    repeat: { start: hour(0), everyS: 2 * 86_400, count: 7 },
  }));
  const imagesOf = (campaign) => campaignStatus(campaign, { at: hour(400) }).flatMap(({ images }) => images).length;
  const whole = (
    await solve(
      computeAccess(systemScenario({ horizon: { start: hour(0), end: hour(336) }, orders: series })).scenario,
      QUICK,
    )
  ).plan.acquisitions.length;
  let campaign = begun(...series);
  for (let day = 0; day < 14; day++) campaign = await flown(campaign, 24 * day, 24 * day + 36, QUICK);
  expect(whole).toBeGreaterThan(24);
  expect(imagesOf(campaign)).toBeGreaterThanOrEqual(0.95 * whole);
});

describe("a quote", () => {
  it("is firm inside the plan in force, and the next plan keeps it", async () => {
    const campaign = await flown(begun(ROME), 0, 36);
    const oslo = pointOrder("Oslo", 59.9, 10.7, 0, 72);
    const [{ free, soonest }, late, booked, never] = quote(
      campaign,
      [oslo, pointOrder("Late", 50, 5, 40, 90), ROME, pointOrder("Never", 0, 100, 1, 1.01)],
      { at: hour(1) },
    );
    expect(free).toMatchObject({ firm: true, displaces: [] });
    expect(soonest).toEqual(free);
    expect(late.soonest.firm).toBe(false);
    expect([booked.reason, never.soonest, typeof never.reason]).toEqual([
      "It is in the order book already.",
      undefined,
      "string",
    ]);

    const { scenario } = scenarioFor(addOrders(campaign, [oslo], hour(1)), { from: hour(1), until: hour(36) });
    const first = scenario.opportunities
      .filter(({ request }) => request.startsWith("Oslo"))
      .map(({ start }) => start)
      .sort()[0];
    expect(free.start).toBe(first);
  });

  it("names the order that has to make way", async () => {
    const first = await flown(begun(ROME), 0, 36);
    const startH = hoursTo(recordAt(first, "Rome", 0).images[0].start);
    const once = { ...ROME, window: { start: hour(startH - 0.01), end: hour(startH + 0.02) } };
    const [{ free, soonest }] = quote(
      await flown(begun(once), 0, 36),
      [{ ...ROME, id: "Twin", window: { start: once.window.start, end: hour(72) } }],
      { at: hour(0) },
    );
    expect(soonest).toMatchObject({ displaces: ["Rome"], firm: true });
    expect(Date.parse(free.start)).toBeGreaterThan(Date.parse(soonest.start));
  });
});

it("a customer's report holds only that customer's rows", async () => {
  const campaign = await flown(begun(ROME, pointOrder("Oslo", 59.9, 10.7, 0, 72, { user: "<b>Bo" })), 0, 36);
  const fileFor = (user, format) =>
    statusFile(campaignStatus(campaign, { at: hour(36), user }), { name: "Desk", at: hour(36), user }, format);
  for (const format of ["html", "csv", "json"]) {
    expect(await fileFor("Ada", format)).toContain("Rome");
    expect(await fileFor("Ada", format)).not.toMatch(/Oslo|Bo\b/);
  }
  expect(await fileFor("Ada", "html")).toContain("<h1>Service report for Ada</h1>");
  expect(await fileFor(undefined, "html")).not.toContain("<b>Bo");
  expect(serviceReportOf(campaignStatus(campaign, { at: hour(36) })).total).toMatchObject({
    ordered: 2,
    onTime: 2,
    valueDelivered: 6,
  });
});

it("a shift of under a second is no move, and changed passes are listed by station", () => {
  const schedule = (shiftMs, station) => ({
    takes: [{ startMs: 1000 + shiftMs, endMs: 9000 + shiftMs, request: { id: "A" }, opportunity: { satellite: "S" } }],
    sends: [{ startMs: 20_000 + shiftMs, endMs: 30_000 + shiftMs, request: "A", satellite: "S", station }],
  });
  const changes = (shiftMs, station) =>
    changesBetween({ startMs: 0, endMs: 1e6 }, schedule(0, "K"), schedule(shiftMs, station));
  expect(changes(900, "K")).toMatchObject({ acquisitions: [], passes: [] });
  expect(changes(1100, "M")).toMatchObject({
    acquisitions: [{ kind: "moved" }],
    passes: [
      { station: "K", kind: "dropped" },
      { station: "M", kind: "added" },
    ],
  });
});

it("a row with no start that comes again after a retake is about the retake, and is warned of", async () => {
  const book = addOrders(newCampaign(systemScenario()), [pointOrder("Rome", 41.9, 12.5, 0, 96)], hour(0));
  const report = (campaign, hours) =>
    takeNews(campaign, { at: hour(hours), files: [fileOf("flown.csv", ["request,result", "Rome,failed"])] });
  const first = report(await flown(book, 0, 24), 24);
  const again = report(await flown(first.campaign, 24, 48), 48);

  expect([first, report(first.campaign, 25)].map(({ files }) => files[0].notes)).toEqual([[], []]);
  expect(again.files[0].notes).toEqual([expect.stringMatching(/Rome was reported failed before.*the retake of/)]);
  expect(recordAt(again.campaign, "Rome", 48).images.map(({ status }) => status)).toEqual(["failed", "failed"]);
});

describe("files about an order that has been flown", () => {
  const taken = (campaign, hours, ...lines) =>
    takeNews(campaign, { at: hour(hours), files: [fileOf("file.csv", lines)] });
  const delivered = () =>
    flown(
      addOrders(newCampaign(systemScenario()), [pointOrder("Rome", 41.9, 12.5, 0, 96, { value: 7 })], hour(0)),
      0,
      24,
    );

  it("a delivered order keeps its value and place, until its image fails", async () => {
    const { campaign, files } = taken(await delivered(), 30, "id,user,lat,lon,value", "Rome,Ada,10,10,9999");
    expect(files[0].notes).toContain("Amended: Rome.");
    expect(recordAt(campaign, "Rome", 30)).toMatchObject({
      value: 7,
      user: "Ada",
      terms: { target: { latDeg: 41.9 } },
    });
    const failed = taken(campaign, 31, "request,result", "Rome,failed").campaign;
    expect(recordAt(failed, "Rome", 31)).toMatchObject({ status: "open", value: 9999 });
  });

  it("an old book that undoes an amendment is named", async () => {
    const { campaign } = taken(await delivered(), 30, "id,lat,lon,value", "Rome,41.9,12.5,8");
    expect(taken(campaign, 31, "id,lat,lon,value", "Rome,41.9,12.5,7").files[0].notes).toEqual([
      expect.stringMatching(/^Back to earlier terms.*: Rome\.$/),
    ]);
  });

  it("an outage names the orders that it fails, overrules an ok, and can be taken back", async () => {
    const before = await delivered();
    const [{ satellite }] = recordAt(before, "Rome", 30).images;
    const outage = (campaign, status) =>
      taken(campaign, 30, "satellite,start,end,status", `${satellite},${hour(0)},${hour(24)},${status}`);
    const out = outage(before, "confirmed");
    expect(out.files[0].notes).toEqual(["Images of 1 order fall in the new outages: Rome."]);
    expect(taken(out.campaign, 30, "request,result", "Rome,ok").files[0].notes[0]).toMatch(/stays failed/);
    const back = outage(out.campaign, "cancelled");
    expect(back.files[0].counts).toEqual({ new: 0, cancelled: 1, unchanged: 0 });
    expect([out, back].map(({ campaign }) => recordAt(campaign, "Rome", 30).status)).toEqual(["open", "delivered"]);
  });
});
