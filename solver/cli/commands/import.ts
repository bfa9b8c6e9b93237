import type { Command } from "commander";
import { jsonText, naming, readBytes, readScenarioFile } from "../../files/files.ts";
import { applyImport } from "../../files/import/apply.ts";
import { IMPORT_KINDS, type ImportKind } from "../../files/import/types.ts";
import { InputError } from "../../model/errors.ts";
import { parseScenario } from "../../model/validate.ts";
import { withOnBoard } from "../../editing/starting-state.ts";
import { formatCount } from "../../model/text/format.ts";
import { upgradeScenario } from "../../operations/upgrade.ts";
import { positiveNumber, say, writeResult } from "../io.ts";
import { addReadingOptions, optionsFor, pairs, refusal, skipped, withAnswer, type ReadingFlags } from "../reading.ts";

export const OUT_OPTION = ["--out <scenario>", "file to write (default: standard output)"] as const;

type Flags = ReadingFlags & Partial<Record<ImportKind | "state" | "out", string>> & { dryRun?: boolean };

/** Each kind may refer to those before it. */
const IMPORT_ORDER: ImportKind[] = ["orbits", "stations", "requests", "orders", "contacts", "opportunities"];
async function runImport(path: string, flags: Flags): Promise<void> {
  const kinds = IMPORT_ORDER.filter((kind) => flags[kind] !== undefined);
  if (kinds.length === 0 && flags.state === undefined)
    throw new InputError(`Give a file with ${IMPORT_KINDS.map((kind) => `--${kind}`).join(", ")} or --state.`);
  // Loaded here, so that the other commands do not pay for the parsers.
  const { previewImport } = await import("../../files/import/preview.ts");
  let scenario = readScenarioFile(path);
  const all = flags.state === undefined ? kinds : [...kinds, "state" as const];
  const messages: string[] = [];
  for (const kind of kinds) {
    const file = flags[kind]!;
    const options = optionsFor(kind, all, flags);
    const bytes = readBytes(file);
    scenario = naming(file, () => {
      const preview = previewImport(bytes, scenario, options);
      if (!preview.batch) throw refusal(preview, options);
      const { scenario: next, changes, consequences } = applyImport(scenario, kind, preview.batch, options.replace);
      messages.push(
        `${file}: ${changes.join(", ")}.`,
        ...[...skipped(preview), ...consequences, ...preview.notes].map((note) => `  ${note}`),
      );
      return next;
    });
  }
  if (flags.state !== undefined) {
    const { readTelemetry } = await import("../../files/import/records.ts");
    const [bytes, upgraded] = [readBytes(flags.state), upgradeScenario(scenario)];
    const notes: string[] = [];
    const options = { ...optionsFor("state", all, flags), onNote: (note: string) => notes.push(`  ${note}`) };
    scenario = withOnBoard(
      upgraded.scenario,
      naming(flags.state, () => withAnswer(() => readTelemetry(bytes, scenario, options))),
    );
    messages.push(
      `${flags.state}: ${formatCount(scenario.history!.onBoard!.length, "image")} on board.`,
      ...notes,
      ...upgraded.changes,
    );
  }
  parseScenario(scenario);
  if (!flags.dryRun) writeResult(flags.out, jsonText(scenario));
  say(messages.join("\n"));
}

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .description("add orders, requests, orbits, stations or windows from other files to a scenario")
    .argument("<scenario>", "scenario file")
    .option(
      "--orders <file>",
      "points, areas, lines and series: a table, JSON, GeoJSON, KML, KMZ or a zipped shapefile",
    )
    .option("--requests <file>", "single images, from the same formats")
    .option("--orbits <file>", "TLE, OMM, OEM or an Earth Explorer orbit file")
    .option("--stations <file>", "CSV, TSV or xlsx, or points in a map file")
    .option("--contacts <file>", "CSV, TSV, xlsx, or an STK or GMAT report")
    .option("--opportunities <file>", "CSV, TSV or xlsx")
    .option("--state <file>", "what is on board at the start: a table of satellite, leftMbit, request and acquired");
  addReadingOptions(command)
    .option("--add-missing", "add the satellites and stations that the file names and the scenario lacks")
    .option("--section <n=satellite/station>", "whose windows a report's section holds (repeatable)", pairs)
    .option("--scene-km <km>", "side of the scenes that cover a polygon (default: by mode)", positiveNumber)
    .option("--without-positions", "accept new requests or stations none of which has a position")
    .option("--replace", "delete the rows that the file lacks")
    .option("--dry-run", "say what would change, and write nothing")
    .option(...OUT_OPTION)
    .action(runImport);
}
