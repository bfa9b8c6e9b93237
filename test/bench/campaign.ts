// Keeps one campaign day after day, and times a day's work at the end, through the service: `node test/bench/campaign.ts [DAYS] [FILE]`.
// With FILE, the campaign is kept there, or read from there if it exists.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawnChildProcess } from "../../electron/loopback/child-process.ts";
import { openService } from "../../electron/service/service.ts";
import { addOrders } from "../../solver/campaign/additions.ts";
import { newCampaign } from "../../solver/campaign/from-scenario.ts";
import { campaignText } from "../../solver/files/campaign-file.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { fileOf, flown, hour, pointOrder, systemScenario } from "../support/campaigns.ts";

const [DAYS, KEPT] = [Number(process.argv[2] ?? 365), process.argv[3]];
const ORDERS_A_DAY = 1000;
const targets = generateScenario("day-2").requests.slice(0, ORDERS_A_DAY);

const ordersOf = (day) =>
  targets.map(({ target }, index) =>
    pointOrder(`D${day}-${index}`, target.latDeg, target.lonDeg, 24 * day, 24 * day + 48, {
      user: `Customer ${index % 12}`,
      value: 1 + (index % 9),
    }),
  );

async function live() {
  let campaign = newCampaign(systemScenario());
  for (let day = 0; day < DAYS; day++)
    campaign = await flown(addOrders(campaign, ordersOf(day), hour(24 * day)), 24 * day, 24 * day + 24);
  const text = campaignText(campaign);
  if (KEPT) writeFileSync(KEPT, text);
  return Buffer.from(text);
}

const bytes = KEPT && existsSync(KEPT) ? readFileSync(KEPT) : await live();
const folder = mkdtempSync(join(tmpdir(), "sarplan-bench-"));
const JOBS = fileURLToPath(new URL("../../dist/jobs.cjs", import.meta.url));
const service = openService(
  folder,
  () => spawnChildProcess(JOBS),
  () => {},
);

/** Of the job processes, on Linux. */
function peakMb() {
  const children = readFileSync(`/proc/${process.pid}/task/${process.pid}/children`, "utf8").split(" ").filter(Boolean);
  return Math.max(
    0,
    ...children.map(
      (pid) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1000,
    ),
  );
}

async function timed(label, method, args) {
  let mostMb = 0;
  const watch = process.platform === "linux" && setInterval(() => (mostMb = Math.max(mostMb, peakMb())), 20);
  const startedMs = performance.now();
  const { result, failure } = await service.call(method, args, { signal: new AbortController().signal });
  clearInterval(watch);
  if (failure) throw new Error(failure.message);
  console.log(`| ${label} | ${((performance.now() - startedMs) / 1000).toFixed(2)} s | ${Math.round(mostMb)} MB |`);
  return result;
}

console.log(
  `After ${DAYS} days the campaign has ${Math.round(bytes.length / 1e6)} MB.\n\n| Step | Time | Memory of its job |\n| --- | --: | --: |`,
);
const { id: scenarioId } = await timed("Open the campaign file", "library.createFromFile", {
  file: { name: "year.json", bytes },
});
const at = hour(24 * DAYS);
const rows = ordersOf(DAYS).map(({ id, user, mode, target, value, window }) =>
  [id, user, mode, target.latDeg, target.lonDeg, value, window.start, window.end].join(),
);
const files = [fileOf("orders.csv", ["Id,Customer,Mode,Lat,Lon,Value,Window start,Window end", ...rows])];
await timed("Quote", "campaigns.quote", {
  scenarioId,
  at: hour(24 * DAYS - 23),
  orders: [pointOrder("Asked", 45, 9, 0, 24 * DAYS + 100)],
});
await timed("Import a day's orders", "campaigns.addNews", { scenarioId, news: { at, files } });
await timed("Derive its scenario", "campaigns.planPeriod", {
  scenarioId,
  news: { at },
  period: { from: at, until: hour(24 * DAYS + 36) },
});
await timed("Open Today", "campaigns.overview", { scenarioId, at });
await timed("Open Orders", "campaigns.orders", { scenarioId, at });
service.close();
rmSync(folder, { recursive: true });
