import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { messageOf } from "../model/errors.ts";
import { addAppCommand } from "./commands/app.ts";
import { addBoundCommands } from "./commands/bounds.ts";
import { addCampaignCommands } from "./commands/campaign.ts";
import { addPlanCommands } from "./commands/plans.ts";
import { addRollCommands } from "./commands/roll.ts";
import { addScenarioCommands } from "./commands/scenarios.ts";
import { addSolveCommand } from "./commands/solve.ts";
import { addWhatIfCommand } from "./commands/what-if.ts";
import { checkOutFolder, EXIT_BAD_INPUT, say } from "./io.ts";

const program = new Command("sarplan").description(manifest.description).version(manifest.version).exitOverride();
for (const add of [
  addSolveCommand,
  addBoundCommands,
  addPlanCommands,
  addCampaignCommands,
  addRollCommands,
  addWhatIfCommand,
  addScenarioCommands,
  addAppCommand,
])
  add(program);
program.hook("preAction", (_, command) => checkOutFolder(command.opts().out));

// With nowhere to send messages, the work and its exit code still count.
process.stderr.on("error", () => {});
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early, which is no fault.
  if (error.code === "EPIPE") return;
  say(`sarplan: cannot write the result: ${error.message}`);
  process.exitCode = EXIT_BAD_INPUT;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
    return;
  }
  say(`sarplan: ${messageOf(error)}`);
  if (process.env.SARPLAN_DEBUG) console.error(error);
  process.exitCode = EXIT_BAD_INPUT;
});
