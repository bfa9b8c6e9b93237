import { Option, type Command } from "commander";
import { adopt, withdrawPlanAt } from "../../campaign/adoption.ts";
import { describeChanges } from "../../campaign/changes.ts";
import { withFacts } from "../../campaign/facts.ts";
import { newCampaign } from "../../campaign/from-scenario.ts";
import { changesToPlansInForce } from "../../campaign/in-force.ts";
import { uplinkWarningOf } from "../../campaign/late-adoption.ts";
import { scenarioFor, type Period } from "../../campaign/period.ts";
import { quote, type QuoteOptions } from "../../campaign/quote.ts";
import { campaignStatus, type StatusOptions } from "../../campaign/status.ts";
import { presentOf } from "../../campaign/timetable.ts";
import { campaignText, readCampaignFile } from "../../files/campaign-file.ts";
import { STATUS_FORMATS, statusFile, type StatusFormat } from "../../files/export/service.ts";
import { naming, readBytes, readPlanFile, readScenarioFile } from "../../files/files.ts";
import type { ImportKind, RecordKind } from "../../files/import/types.ts";
import { jsonText } from "../../files/text/json.ts";
import { CAMPAIGN_FILE_KINDS, type CampaignFileKind } from "../../model/campaign.ts";
import { groupBy } from "../../model/collections.ts";
import { InputError } from "../../model/errors.ts";
import { describeCounts, formatCount } from "../../model/text/format.ts";
import { toIso } from "../../model/time.ts";
import { parseScenario } from "../../model/validate.ts";
import { openRequestsOf } from "../../model/versions.ts";
import { upgradeToNewest } from "../../operations/upgrade.ts";
import { activitiesOf } from "../../rules/activities.ts";
import { refusingInvalidPlans, say, utcTime, writeResult } from "../io.ts";
import { addReadingOptions, optionsFor, type ReadingFlags, refusal, skipped, withAnswer } from "../reading.ts";

type Out = { out?: string };
const OUT = ["--out <file>", "write here, not to standard output"] as const;
const AT = ["--at <time>", "the present (default: the clock's)", utcTime] as const;

// The importers are loaded only where they are needed, so that the other commands start sooner.
const importers = (): Promise<typeof import("../../files/campaign-import.ts")> =>
  import("../../files/campaign-import.ts");

const tableOf = (kind: CampaignFileKind): ImportKind | RecordKind => (kind === "flown" ? "report" : kind);

async function importFiles(
  path: string,
  flags: ReadingFlags & Out & Partial<Record<CampaignFileKind | "at", string>> & { dryRun?: boolean },
): Promise<void> {
  const { intakeOf } = await importers();
  const kinds = CAMPAIGN_FILE_KINDS.filter((kind) => flags[kind] !== undefined);
  if (kinds.length === 0) throw new InputError("Give a file with --orders, --orbits, --flown, --outages or --charges.");
  let campaign = readCampaignFile(path);
  const messages: string[] = [];
  for (const kind of kinds) {
    const [file, options] = [flags[kind]!, optionsFor(tableOf(kind), kinds.map(tableOf), flags)];
    const bytes = readBytes(file);
    naming(file, () => {
      const {
        facts,
        counts,
        preview,
        notes: assumed = [],
      } = withAnswer(() => intakeOf(campaign, kind, bytes, flags.at, options));
      if (!facts) throw refusal(preview!, options);
      campaign = withFacts(campaign, ...facts);
      const notes = [...(preview ? skipped(preview) : []), ...assumed];
      messages.push(`${file}: ${describeCounts(counts)}.`, ...notes.map((note) => `  ${note}`));
    });
  }
  if (!flags.dryRun) writeResult(flags.out, campaignText(campaign));
  say(messages.join("\n"));
}

function writeScenario(path: string, { out, ...period }: Period & Out): void {
  const { scenario, notes } = scenarioFor(readCampaignFile(path), period);
  writeResult(out, jsonText(parseScenario(scenario)));
  for (const note of notes) say(note);
  say(
    `${formatCount(openRequestsOf(scenario).length, "open request")}, and ${formatCount(scenario.history!.onBoard!.length, "image")} on board`,
  );
}

function adoptPlan(path: string, scenarioPath: string, planPath: string, { at, out }: Out & { at?: string }): void {
  const [before, scenario, plan] = [readCampaignFile(path), readScenarioFile(scenarioPath), readPlanFile(planPath)];
  const after = adopt(before, scenario, plan, { at });
  writeResult(out, campaignText(after));
  if (after === before) return say("This plan is in force already, so nothing changes.");
  const fleet = activitiesOf(scenario, plan);
  const changes = changesToPlansInForce(before, scenario, fleet);
  say(
    `The plan is in force from ${scenario.horizon.start}.${changes ? ` Against the one before: ${describeChanges(changes)}.` : ""}`,
  );
  const warning = uplinkWarningOf(before, scenario, fleet, at ?? presentOf(before));
  if (warning) say(warning);
}

async function writeStatus(
  path: string,
  { format, out, at = toIso(Date.now()), ...options }: StatusOptions & Out & { format: StatusFormat },
): Promise<void> {
  if (format === "xlsx" && out === undefined && process.stdout.isTTY) throw new InputError("A workbook needs --out.");
  const campaign = readCampaignFile(path);
  const records = campaignStatus(campaign, { at, ...options });
  writeResult(out, await statusFile(records, { name: campaign.name, at, ...options }, format));
  const counts = Array.from(
    groupBy(records, ({ status }) => status),
    ([status, { length }]) => [status, length],
  );
  say(
    records.length > 0
      ? describeCounts(Object.fromEntries(counts))
      : `There is no order${options.user ? ` of ${options.user}` : ""}.`,
  );
}

async function writeQuotes(path: string, flags: ReadingFlags & QuoteOptions & Out & { orders: string }): Promise<void> {
  const { readOrders } = await importers();
  const { at = toIso(Date.now()), until } = flags;
  const [campaign, bytes, options] = [
    readCampaignFile(path),
    readBytes(flags.orders),
    optionsFor("orders", ["orders"], flags),
  ];
  const orders = naming(flags.orders, () => {
    const { preview, entries } = readOrders(campaign, bytes, at, options);
    if (!entries) throw refusal(preview, options);
    return entries.filter(({ isCancelled }) => !isCancelled).map(({ terms }) => terms);
  });
  writeResult(
    flags.out,
    jsonText({ format: "sarplan-quotes", version: 1, at, quotes: quote(campaign, orders, { at, until }) }),
  );
}

export function addCampaignCommands(program: Command): void {
  const parent = program
    .command("campaign")
    .description("keep an order book and a flight log, and derive each period from them");
  const command = (name: string, description: string): Command =>
    parent
      .command(name)
      .description(description)
      .argument("<campaign>", "campaign file")
      .option(...OUT);

  parent
    .command("new")
    .description("start a campaign from a scenario's system, orders and requests")
    .argument("<scenario>", "scenario file")
    .option(...OUT)
    .action((path: string, { out }: Out) => {
      const scenario = readScenarioFile(path);
      writeResult(out, campaignText(newCampaign(scenario)));
      for (const change of upgradeToNewest(scenario).changes) say(change);
    });
  addReadingOptions(
    command("import", "add orders, orbits, a flown report, outages or the charge of batteries")
      .option("--orders <file>", "new, amended and cancelled orders, or the whole book")
      .option("--orbits <file>", "TLE, OMM or OEM")
      .option("--flown <file>", "a table of request, result (ok, failed or lost) and perhaps start")
      .option("--outages <file>", "a table of satellite or station, start and end")
      .option("--charges <file>", "a table of satellite, time and chargeWh")
      .option(...AT)
      .option("--dry-run", "say what would change, and write nothing"),
  ).action(importFiles);
  command("scenario", "write the scenario of a period, ready to solve")
    .requiredOption("--from <time>", "its start. What the plans in force do before it counts as flown", utcTime)
    .requiredOption("--until <time>", "its end", utcTime)
    .option("--now <time>", "the present. What a satellite cannot be told in time stays as it is", utcTime)
    .option("--commit", "count what the plans in force take in the period as promised")
    .action(writeScenario);
  command("adopt", "put a plan in force from its start")
    .argument("<scenario>", "the scenario that the campaign gave")
    .argument("<plan>", "a plan of it")
    .option(...AT)
    .action(refusingInvalidPlans(adoptPlan));
  command("withdraw", "take a plan out of force, as if it had never been adopted")
    .argument("<time>", "any time at which it is in force", utcTime)
    .action((path: string, time: string, { out }: Out) =>
      writeResult(out, campaignText(withdrawPlanAt(readCampaignFile(path), time))),
    );
  command("status", "say where each order stands")
    .option(...AT)
    .option("--user <id>", "only this customer's orders")
    .option("--from <time>", "only the orders that are open at some time from then on", utcTime)
    .option("--until <time>", "only those that are open at some time before then", utcTime)
    .addOption(
      new Option("--format <format>", "xlsx and html are the service report").choices(STATUS_FORMATS).default("json"),
    )
    .action(writeStatus);
  addReadingOptions(
    command("quote", "say when orders that are not in the book could be served, and store nothing")
      .requiredOption("--orders <file>", "the orders to quote")
      .option(...AT)
      .option("--until <time>", "how far to look (default: seven days)", utcTime),
  ).action(writeQuotes);
}
