import { Option, type Command } from "commander";
import { roll } from "../../campaign/roll/roll.ts";
import { jsonText, naming, readBytes, readPlanFile, readScenarioFile } from "../../files/files.ts";
import { isAccessStale } from "../../geometry/digest.ts";
import type { RollOptions } from "../../model/campaign.ts";
import { formatCount } from "../../model/text/format.ts";
import { openRequestsOf } from "../../model/versions.ts";
import { upgradeScenario, upgradeToNewest } from "../../operations/upgrade.ts";
import { refusingInvalidPlans, say, utcTime, writeResult } from "../io.ts";
import { OUT_OPTION } from "./import.ts";

type Flags = Omit<RollOptions, "flown"> & { flown?: string; out?: string };

async function runRoll(
  scenarioPath: string,
  planPath: string,
  { flown: flownPath, out, ...options }: Flags,
): Promise<void> {
  const [scenario, plan] = [readScenarioFile(scenarioPath), readPlanFile(planPath)];
  let flown;
  if (flownPath !== undefined) {
    const { readFlown } = await import("../../files/import/records.ts");
    const bytes = readBytes(flownPath);
    flown = naming(flownPath, () => readFlown(bytes, scenario));
  }
  const next = roll(scenario, plan, { ...options, flown });
  writeResult(out, jsonText(next));
  for (const change of upgradeScenario(scenario).changes) say(change);
  const counts = [
    formatCount(openRequestsOf(next).length, "open request"),
    formatCount(next.history!.onBoard!.length, "image"),
  ];
  say(`${next.name}, ${next.horizon.start} to ${next.horizon.end}: ${counts.join(" and ")} on board`);
  if (isAccessStale(next)) say("Access is out of date for this horizon: run sarplan access on the result.");
}

export function addRollCommands(program: Command): void {
  program
    .command("roll")
    .description("write the scenario that follows a plan from some time on")
    .argument("<scenario>", "scenario file")
    .argument("<plan>", "the plan that is flown until the cut")
    .requiredOption("--at <time>", "the cut, where the next scenario starts", utcTime)
    .option("--until <time>", "where it ends (default: the old end)", utcTime)
    .option("--flown <file>", "a table of request and result (failed or lost) for what did not go as planned")
    .option("--commit", "mark what the plan takes after the cut as committed")
    .option("--new-quota-period", "forget the quota used so far")
    .option(...OUT_OPTION)
    .action(refusingInvalidPlans(runRoll));
  program
    .command("upgrade")
    .description("write an older scenario as version 2 or 3, and list what changes")
    .argument("<scenario>", "scenario file")
    .option(...OUT_OPTION)
    .addOption(new Option("--to <version>", "the version to write").choices(["2", "3"]).default("2"))
    .action((path: string, { out, to }: { out?: string; to: string }) => {
      const { scenario, changes } = (to === "3" ? upgradeToNewest : upgradeScenario)(readScenarioFile(path));
      writeResult(out, jsonText(scenario));
      say(changes.join("\n") || "Nothing changes but the version.");
    });
}
