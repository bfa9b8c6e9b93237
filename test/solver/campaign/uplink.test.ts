import { expect, test } from "vitest";
import { addOrbits } from "../../../solver/campaign/additions.ts";
import { adopt } from "../../../solver/campaign/adoption.ts";
import { newCampaign } from "../../../solver/campaign/from-scenario.ts";
import { uplinkWarningOf } from "../../../solver/campaign/late-adoption.ts";
import { scenarioFor } from "../../../solver/campaign/period.ts";
import { quote } from "../../../solver/campaign/quote.ts";
import { roll } from "../../../solver/campaign/roll/roll.ts";
import { campaignStatus } from "../../../solver/campaign/status.ts";
import { freezeTimes } from "../../../solver/campaign/uplink.ts";
import { withNews } from "../../../solver/files/campaign-news.ts";
import { generateScenario } from "../../../solver/geometry/examples/generate.ts";
import { spanOf, toIso } from "../../../solver/model/time.ts";
import { parseScenario } from "../../../solver/model/validate.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { activitiesOf } from "../../../solver/rules/activities.ts";
import { fileOf, hour } from "../../support/campaigns.ts";

const example = generateScenario("agile-small");
const ordersFrom = (first, count, more = {}) =>
  example.orders
    .filter(({ target }) => target)
    .slice(first, first + count)
    .map(({ user: _, ...order }) => ({ ...order, ...more }));
const campaignWith = (change = (row) => row, fields = {}) =>
  newCampaign({
    ...example,
    users: undefined,
    orders: ordersFrom(0, 150),
    regions: [],
    requests: [],
    opportunities: [],
    contacts: [],
    satellites: example.satellites.map(change),
    ...fields,
  });
const SCRATCH = { method: "scratch" };

async function adopted(campaign, period) {
  const scenario = parseScenario(scenarioFor(campaign, period).scenario);
  const { plan } = await solve(scenario, SCRATCH);
  return { scenario, plan, campaign: adopt(campaign, scenario, plan, { at: period.now ?? period.from }) };
}
const firstDay = (campaign) => adopted(campaign, { from: hour(0), until: hour(24) });
const NOON = { from: hour(12), until: hour(24), now: hour(12) };
const rowsBefore = ({ scenario, plan }, satellite, untilMs) => {
  const { takes, sends } = activitiesOf(scenario, plan).find((own) => own.satellite.id === satellite);
  const noonMs = Date.parse(hour(12));
  return [
    ...takes
      .filter(({ startMs }) => startMs >= noonMs && startMs < untilMs)
      .map(({ request, startMs, endMs }) => [request.id, startMs, endMs]),
    ...sends
      .filter(({ startMs, endMs }) => endMs > noonMs && startMs < untilMs)
      .map(({ take, contact, startMs, endMs }) => [take.request.id, contact.station, Math.max(noonMs, startMs), endMs]),
  ];
};

test("a freeze ends with the first uplink contact that starts after the lead, or with the relay", async () => {
  const { contacts } = scenarioFor(campaignWith(), { from: hour(0), until: hour(24) }).scenario;
  const uplinks = contacts
    .filter(({ satellite, station }) => satellite === "AGILE-1" && ["KIRUNA", "TROLL"].includes(station))
    .map(spanOf);
  const freezeAt = (nowMs, more = {}, fields = {}) =>
    freezeTimes(
      campaignWith((row) => ({ ...row, ...more }), fields),
      nowMs,
      Date.parse(hour(24)),
    ).get("AGILE-1");
  const [, { startMs, endMs }, next] = uplinks;
  const near = (ms) => expect.closeTo(ms, -2);
  expect(freezeAt(startMs - 1000)).toEqual(near(endMs));
  expect(freezeAt(startMs + 1000)).toEqual(near(next.endMs));
  expect(freezeAt(startMs - 1000, { commandLeadS: 2 })).toEqual(near(next.endMs));
  expect(freezeAt(startMs - 1000, { unavailable: [{ start: toIso(startMs), end: toIso(endMs) }] })).toEqual(
    near(next.endMs),
  );
  expect(freezeAt(startMs - 1000, { relayS: 30 })).toBe(startMs + 29_000);
  expect(
    freezeAt(startMs, {}, { stations: example.stations.map((row) => ({ ...row, uplink: false })) }),
  ).toBeUndefined();
});

test("a replan at noon moves nothing before an uplink, whatever comes in, but for an outage", async () => {
  const first = await firstDay(campaignWith((row) => ({ ...row, commandLeadS: 3 * 3600 })));
  const freezes = freezeTimes(first.campaign, Date.parse(hour(12)), Date.parse(hour(24)));
  const [cancelled] = rowsBefore(first, "AGILE-1", freezes.get("AGILE-1"));
  const news = {
    at: hour(12),
    newOrders: ordersFrom(150, 200, { value: 100 }),
    orders: [
      {
        terms: example.orders.map(({ user: _, ...order }) => order).find(({ id }) => id === cancelled[0]),
        isCancelled: true,
      },
    ],
    outages: [{ of: "satellites", id: "AGILE-3", start: hour(12), end: hour(14) }],
  };
  const newer = example.satellites.map((row) => ({ ...row, omm: { ...row.omm, EPOCH: hour(0.0005) } }));
  const second = await adopted(addOrbits(withNews(first.campaign, news), newer, hour(12)), NOON);

  for (const [satellite, freezeMs] of freezes) {
    const flyable = rowsBefore(first, satellite, freezeMs - 5000).filter(
      (row) => satellite !== "AGILE-3" || row.at(-2) >= Date.parse(hour(14)),
    );
    const kept = rowsBefore(second, satellite, freezeMs - 5000);
    if (satellite === "AGILE-3") expect(flyable).toEqual(expect.arrayContaining(kept));
    else expect([kept, kept.length > 2]).toEqual([flyable, true]);
  }
  expect(second.plan.value).toBeGreaterThan(1000);
  const images = campaignStatus(second.campaign, { at: hour(24) }).map(
    (record) => record.images.filter(({ status }) => status !== "failed").length,
  );
  expect(Math.max(...images)).toBe(1);

  const [{ soonest }] = quote(first.campaign, [{ ...news.newOrders[0], id: "Q" }], { at: hour(12) });
  expect(Date.parse(soonest.told)).toBeCloseTo(freezes.get(soonest.satellite), -2);
  expect(soonest.start >= soonest.told).toBe(true);
});

test("the charge carries over a cut as a roll has it, and telemetry corrects it", async () => {
  const { campaign, scenario, plan } = await firstDay(
    campaignWith((row) => ({ ...row, battery: { ...row.battery, chargeW: 250 } })),
  );
  const chargesAt = (own, hours) =>
    scenarioFor(own, { from: hour(hours), until: hour(24) }).scenario.satellites.map(
      ({ battery }) => battery.initialWh,
    );
  const rolled = roll(scenario, plan, { at: hour(12) }).satellites.map(({ battery }) => battery.initialWh);
  expect(Math.min(...rolled)).toBeLessThan(480);
  expect(chargesAt(campaign, 12)).toEqual(rolled.map((chargeWh) => expect.closeTo(chargeWh, 2)));

  const files = [fileOf("power.csv", ["satellite,time,chargeWh", `AGILE-2,${hour(12)},251`])];
  const corrected = withNews(campaign, { at: hour(12), files });
  expect(chargesAt(corrected, 12)[1]).toBe(251);
  expect(chargesAt(corrected, 11)).toEqual(chargesAt(campaign, 11));
  expect(withNews(corrected, { at: hour(13), files })).toBe(corrected);
  await expect(adopted(corrected, NOON)).resolves.toBeDefined();
  const stale = await adopted(campaign, NOON);
  expect(() => adopt(corrected, stale.scenario, stale.plan)).toThrow(/past has changed/);
});

test("an order whose only pass is frozen came too late, and an area is not explained by a frozen pass", async () => {
  const untilH = 20;
  const area = { ...example.orders.find((order) => order.area), user: undefined, window: undefined };
  const campaign = campaignWith((row) => ({ ...row, commandLeadS: 3 * 3600 }), {
    orders: [...ordersFrom(0, 60), area],
  });
  const period = { from: hour(12), until: hour(untilH) };
  const offered = ({ opportunities }) => new Set(opportunities.map(({ request }) => request));
  const ever = offered(scenarioFor(campaign, period).scenario);
  const late = await adopted(campaign, { ...period, now: hour(12) });
  const still = offered(late.scenario);
  const lost = late.scenario.requests.filter(({ id, covers }) => !covers && ever.has(id) && !still.has(id));
  const unseen = late.scenario.requests.filter(({ id, covers }) => !covers && !ever.has(id));
  const causeOf = ({ order }) =>
    campaignStatus(late.campaign, { at: hour(untilH) }).find(({ id }) => id === order).cause;

  expect(new Set(lost.map(causeOf))).toEqual(new Set(["Too late"]));
  expect(new Set(unseen.map(causeOf))).toContain("No pass");
  expect(unseen.map(causeOf)).not.toContain("Too late");
  const candidates = late.scenario.requests.filter(({ covers }) => covers);
  expect(new Set(candidates.map(({ id }) => still.has(id))).size).toBe(1);
});

const withCharges = (campaign, ...rows) =>
  withNews(campaign, { at: hour(12), files: [fileOf("power.csv", ["satellite,time,chargeWh", ...rows])] });

test("an order whose frozen image lacks the charge gets its later passes back", async () => {
  const { campaign } = await firstDay(campaignWith((row) => ({ ...row, commandLeadS: 3 * 3600 })));
  const drained = withCharges(campaign, `AGILE-1,${hour(12)},0`);
  const frozenIn = ({ freezes, opportunities }) => {
    const ids = freezes.flatMap(({ acquisitions }) => acquisitions.map(({ opportunity }) => opportunity));
    return opportunities.filter(({ id }) => ids.includes(id)).map(({ request }) => request);
  };
  const { scenario, notes } = scenarioFor(drained, NOON);
  const dropped = frozenIn(scenarioFor(campaign, NOON).scenario).filter((id) => !frozenIn(scenario).includes(id));
  const freezeOf = new Map(scenario.freezes.map(({ satellite, until }) => [satellite, until]));
  const laterPasses = ({ opportunities }) =>
    opportunities
      .filter(({ request, satellite, start }) => dropped.includes(request) && start >= freezeOf.get(satellite))
      .map(({ request, satellite, start }) => `${request} ${satellite} ${start}`)
      .sort();
  const unfrozen = scenarioFor(drained, { ...NOON, now: undefined });

  expect(laterPasses(unfrozen.scenario).length).toBeGreaterThan(0);
  expect(laterPasses(scenario)).toEqual(laterPasses(unfrozen.scenario));
  expect(scenario.requests.filter(({ id, committed }) => committed && dropped.includes(id))).toEqual([]);
  expect(notes.filter((note) => note.includes("cannot be flown"))).toHaveLength(dropped.length);
  expect([notes, unfrozen.notes].map((own) => own.join().includes("nothing is frozen"))).toEqual([false, true]);
  await expect(adopted(drained, NOON)).resolves.toBeDefined();
});

test("telemetry that comes again does not undo its correction, and may not contradict itself", () => {
  const [first, second] = [260, 400].map((chargeWh) => `AGILE-1,${hour(12)},${chargeWh}`);
  const corrected = withCharges(withCharges(campaignWith(), first), second);
  expect(scenarioFor(withCharges(corrected, first), NOON).scenario.satellites[0].battery.initialWh).toBe(400);
  expect(() => withCharges(campaignWith(), first, second)).toThrow(/both 260 and 400 Wh/);
});

test("a replan that is adopted after its uplinks have passed is warned of", async () => {
  const { campaign } = await firstDay(campaignWith());
  const { scenario, plan } = await adopted(campaign, NOON);
  const warningAt = (hours) => uplinkWarningOf(campaign, scenario, activitiesOf(scenario, plan), hour(hours));
  expect(warningAt(12)).toBeUndefined();
  expect(warningAt(20)).toMatch(/images before AGILE-.* can now be told/);
});
