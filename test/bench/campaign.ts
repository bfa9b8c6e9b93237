// Keeps one campaign day after day, and times a day's work at the end, through the service: `node --expose-gc test/bench/campaign.ts [DAYS] [FILE]`.
// With FILE, the campaign is kept there, or read from there if it exists. It needs a build, and Linux for /proc.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { spawnChildProcess } from "../../electron/loopback/child-process.ts";
import { openService } from "../../electron/service/service.ts";
import { addOrders } from "../../solver/campaign/additions.ts";
import { newCampaign } from "../../solver/campaign/from-scenario.ts";
import { campaignText } from "../../solver/files/campaign-file.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { sumBy } from "../../solver/model/collections.ts";
import { fileOf, flown, hour, pointOrder, systemScenario } from "../support/campaigns.ts";

const [DAYS, KEPT] = [Number(process.argv[2] ?? 365), process.argv[3]];
const ORDERS_A_DAY = 1000;
/** A plan's bound costs more time than the plan, and the campaign does not keep it. */
const QUICKLY = { method: "scratch", iterations: 1, threads: 1 };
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
  for (let day = 0; day < DAYS; day++) {
    campaign = await flown(addOrders(campaign, ordersOf(day), hour(24 * day)), 24 * day, 24 * day + 24, QUICKLY);
    if (day % 30 === 29) console.error(`Day ${day + 1} is planned after ${Math.round(process.uptime())} s.`);
  }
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

const procText = (pid, name) => readFileSync(`/proc/${pid}/${name}`, "utf8");
const jobPids = () => procText("self", `task/${process.pid}/children`).split(" ").filter(Boolean);
const residentMb = (pid, field) =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(procText(pid, "status"))?.[1] ?? 0) / 1000;

/** Of this process and of the jobs that have ended. Linux counts hundredths of a second. */
const cpuS = () => sumBy(procText("self", "stat").split(") ")[1].split(" ").slice(11, 15), Number) / 100;

async function timed(label, method, args) {
  // So that a step's memory is its own, and not the garbage of the one before.
  globalThis.gc?.();
  await setTimeout(500);
  let [jobMb, serviceMb] = [0, 0];
  const watch = setInterval(() => {
    jobMb = Math.max(jobMb, ...jobPids().map((pid) => residentMb(pid, "VmHWM")));
    serviceMb = Math.max(serviceMb, residentMb("self", "VmRSS"));
  }, 20);
  const [startedMs, startedCpuS] = [performance.now(), cpuS()];
  const { result, failure } = await service.call(method, args, { signal: new AbortController().signal });
  const timeS = (performance.now() - startedMs) / 1000;
  clearInterval(watch);
  if (failure) throw new Error(failure.message);
  while (jobPids().length > 0) await setTimeout(10);
  const times = [timeS, cpuS() - startedCpuS].map((seconds) => `${seconds.toFixed(1)} s`);
  console.log(`| ${[label, ...times, ...[jobMb, serviceMb].map((mb) => `${Math.round(mb)} MB`)].join(" | ")} |`);
  return result;
}

console.log(`After ${DAYS} days the campaign has ${Math.round(bytes.length / 1e6)} MB.\n`);
console.log("| Step | Time | CPU time | Its job | The service |\n| --- | --: | --: | --: | --: |");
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
