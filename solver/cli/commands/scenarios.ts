import { Option, type Command } from "commander";
import { computeAccess } from "../../geometry/windows.ts";
import { jsonText, readScenarioFile } from "../../files/files.ts";
import { generateScenario } from "../../geometry/examples/generate.ts";
import { PRESET_NAMES, type PresetName } from "../../geometry/examples/presets.ts";
import type { Scenario } from "../../model/scenario.ts";
import { say, wholeNumber, writeResult } from "../io.ts";
import { OUT_OPTION, addImportCommand } from "./import.ts";

function sizeOf({ name, requests, opportunities, contacts }: Scenario): string {
  return `${name}: ${requests.length} requests, ${opportunities.length} opportunities, ${contacts.length} contacts`;
}

export function addScenarioCommands(program: Command): void {
  program
    .command("generate")
    .description("make a seeded example scenario from real orbits and towns")
    .addOption(new Option("--preset <name>", "kind and size").choices(PRESET_NAMES).makeOptionMandatory())
    .option("--seed <n>", "the same seed gives the same scenario", wholeNumber, 1)
    .option(...OUT_OPTION)
    .action(({ preset, seed, out }: { preset: PresetName; seed: number; out?: string }) => {
      const scenario = generateScenario(preset, seed);
      writeResult(out, jsonText(scenario));
      say(sizeOf(scenario));
    });

  program
    .command("access")
    .description("compute opportunities and contacts from orbits, targets and stations")
    .argument("<scenario>", "scenario file")
    .option("--replace", "also replace the windows that were imported or typed")
    .option(...OUT_OPTION)
    .action((path: string, { replace, out }: { replace?: boolean; out?: string }) => {
      const { scenario, notes } = computeAccess(readScenarioFile(path), { replaceImported: replace });
      writeResult(out, jsonText(scenario));
      for (const note of [...notes, sizeOf(scenario)]) say(note);
    });

  addImportCommand(program);
}
