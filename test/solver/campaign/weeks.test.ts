import { expect, it } from "vitest";
import { adopt, withdrawPlanAt } from "../../../solver/campaign/adoption.ts";
import { parseCampaign } from "../../../solver/campaign/facts.ts";
import { newCampaign } from "../../../solver/campaign/from-scenario.ts";
import { campaignStatus } from "../../../solver/campaign/status.ts";
import { campaignText } from "../../../solver/files/campaign-file.ts";
import { withNews } from "../../../solver/files/campaign-news.ts";
import { Random } from "../../../solver/model/random.ts";
import { toIso } from "../../../solver/model/time.ts";
import { fileOf, hour, HOUR_MS, planned, SPOTLIGHT, systemScenario } from "../../support/campaigns.ts";
import { PlainDesk } from "../../support/plain-desk.ts";

const SEEDS = Number(process.env.SARPLAN_TEST_WEEKS ?? 8);

/** One station and a slow link, so that images wait on board across the cuts. */
function scarceSystem() {
  const { satellites, stations } = systemScenario();
  return systemScenario({
    satellites: satellites.slice(0, 2).map((row) => ({ ...row, downlinkMbps: 40 })),
    stations: stations.slice(0, 1),
  });
}

async function playWeek(seed) {
  const random = new Random(seed);
  const chance = (share) => random.next() < share;
  const pick = (rows) => rows[Math.floor(random.next() * rows.length)];
  const system = scarceSystem();
  const desk = new PlainDesk();
  const [seen, reports] = [new Set(), []];
  let campaign = newCampaign(system);
  let nowH = 0;
  const nowMs = () => Date.parse(hour(nowH));
  const send = (file) => (campaign = withNews(campaign, { at: hour(nowH), files: [file] }));

  function sendBook() {
    for (const order of desk.orders.values()) {
      if (chance(0.04)) order.cancelledMs ??= nowMs();
      else if (chance(0.08)) order.endMs += 30 * HOUR_MS;
    }
    for (let count = 0; count < 5; count++) {
      const startMs = nowMs() + Math.floor(20 * random.next()) * HOUR_MS;
      const place = `${(30 + 30 * random.next()).toFixed(2)},${(40 * random.next()).toFixed(2)}`;
      desk.orders.set(`N${desk.orders.size}`, {
        place,
        startMs,
        endMs: startMs + (8 + Math.floor(50 * random.next())) * HOUR_MS,
      });
    }
    // A row may be absent, or come again without the cancellation that it had.
    const rows = [...desk.orders].flatMap(([id, order]) => {
      const row = `${id},${SPOTLIGHT},${order.place},${toIso(order.startMs)},${toIso(order.endMs)}`;
      const isCancelled = order.cancelledMs === nowMs() || (order.cancelledMs !== undefined && chance(0.5));
      const isAsSent = order.sent === row && order.cancelledMs !== nowMs();
      order.sent = row;
      return isAsSent && chance(0.3) ? [] : `${row},${isCancelled ? "Cancelled" : "Open"}`;
    });
    const book = fileOf("book.csv", ["Id,Mode,Lat,Lon,Window start,Window end,Status", ...rows]);
    const once = send(book);
    if (chance(0.5)) expect(send(book).facts).toHaveLength(once.facts.length);
  }

  function sendReport() {
    const rows = desk.images().flatMap((image) => {
      if (image.startMs >= nowMs() || image.isFailed || desk.lost.has(image.key) || !chance(0.15)) return [];
      const result = chance(0.5) ? "failed" : image.downMs < nowMs() && chance(0.5) ? "lost" : "OK";
      if (result === "failed") desk.failed.add(image.key);
      if (result === "lost") desk.lost.set(image.key, { atMs: nowMs(), plans: [...desk.plans] });
      seen.add(result);
      return `${image.request},${result},${toIso(image.startMs)}`;
    });
    if (rows.length > 0) send(reports[reports.push(fileOf("flown.csv", ["request,result,start", ...rows])) - 1]);
    if (reports.length > 0 && chance(0.4)) send(pick(reports));
  }

  function sendOutage() {
    const [column, id] = chance(0.5) ? ["satellite", pick(system.satellites).id] : ["station", system.stations[0].id];
    const startH = nowH - 30 * random.next();
    const [start, end] = [hour(startH), hour(startH + 12 * random.next() + 1)];
    desk.outages.push({ id, startMs: Date.parse(start), endMs: Date.parse(end) });
    send(fileOf("outages.csv", [`${column},start,end`, `${id},${start},${end}`]));
  }

  async function plan(fromH, untilH, adopts) {
    const { scenario, plan: made } = await planned(campaign, fromH, untilH);
    const onBoard = scenario.history.onBoard.map(({ request }) => request).sort();
    const open = scenario.orders.map(({ id }) => id).filter((id) => !onBoard.includes(id));
    expect({ open: open.sort(), onBoard }).toEqual(
      desk.dueIn({ startMs: Date.parse(hour(fromH)), endMs: Date.parse(hour(untilH)) }),
    );
    if (!adopts) return;
    campaign = adopt(campaign, scenario, made, { at: hour(nowH) });
    desk.adopt(scenario, made);
  }

  function compare(atH) {
    const records = campaignStatus(campaign, { at: hour(atH) });
    expect(Object.fromEntries(records.map(({ id, status }) => [id, status]))).toEqual(
      desk.statuses(Date.parse(hour(atH))),
    );
    for (const { status } of records) seen.add(status);
    const good = desk.images().filter(({ isFailed }) => !isFailed);
    expect(new Set(good.map(({ order }) => order)).size, "no order is flown twice").toBe(good.length);
  }

  for (let day = 0; day < 7; day++) {
    nowH = 24 * day;
    sendBook();
    if (day > 0) sendReport();
    if (day > 0 && chance(0.4)) sendOutage();
    await plan(nowH, nowH + 36, !chance(0.1));
    compare(nowH);

    nowH += 10;
    if (chance(0.3)) sendOutage();
    if (chance(0.5)) {
      const adopts = chance(0.7);
      await plan(nowH + 1, nowH + 26, adopts);
      if (adopts && chance(0.4)) {
        campaign = withdrawPlanAt(campaign, hour(nowH + 1));
        desk.plans.pop();
        seen.add("withdrawn");
      }
    }
    compare(nowH + 9);
    campaign = parseCampaign(JSON.parse(campaignText(campaign)));
  }
  compare(1000);
  return seen;
}

it("keeps the record of random weeks as a plain desk does", async () => {
  const seen = new Set();
  for (let seed = 1; seed <= SEEDS; seed++) for (const event of await playWeek(seed)) seen.add(event);
  expect([...seen].sort()).toEqual([
    "OK",
    "acquired",
    "cancelled",
    "delivered",
    "expired",
    "failed",
    "lost",
    "open",
    "planned",
    "withdrawn",
  ]);
});
