import { naming, scenarioFromBytes } from "../../solver/files/files.ts";
import type { Telemetry } from "../../solver/editing/starting-state.ts";
import type { ImportOptions } from "../../solver/files/import/types.ts";
import type { PickedFile } from "../service/contract/method.ts";

// The parsers are loaded when they are needed, as every job starts a process.
export const importsJobs = {
  async "imports.preview"({
    scenario,
    file,
    options,
  }: {
    scenario: string;
    file: PickedFile;
    options: ImportOptions;
  }): Promise<string> {
    const { previewImport } = await import("../../solver/files/import/preview.ts");
    const context = scenarioFromBytes(Buffer.from(scenario), "The open scenario");
    return JSON.stringify(naming(file.name, () => previewImport(file.bytes, context, options)));
  },
  async "imports.telemetry"({ scenario, file }: { scenario: string; file: PickedFile }): Promise<Telemetry[]> {
    const { readTelemetry } = await import("../../solver/files/import/records.ts");
    const context = scenarioFromBytes(Buffer.from(scenario), "The open scenario");
    return naming(file.name, () => readTelemetry(file.bytes, context));
  },
};
