import { naming, scenarioFromBytes } from "../../solver/files/files.ts";
import { previewImport } from "../../solver/files/import/preview.ts";
import type { Telemetry } from "../../solver/editing/starting-state.ts";
import { readTelemetry } from "../../solver/files/import/records.ts";
import type { ImportOptions } from "../../solver/files/import/types.ts";
import type { PickedFile } from "../service/contract/method.ts";

export const importsJobs = {
  "imports.preview"({
    scenario,
    file,
    options,
  }: {
    scenario: string;
    file: PickedFile;
    options: ImportOptions;
  }): string {
    const context = scenarioFromBytes(Buffer.from(scenario), "The open scenario");
    return JSON.stringify(naming(file.name, () => previewImport(file.bytes, context, options)));
  },
  "imports.telemetry"({ scenario, file }: { scenario: string; file: PickedFile }): Telemetry[] {
    const context = scenarioFromBytes(Buffer.from(scenario), "The open scenario");
    return naming(file.name, () => readTelemetry(file.bytes, context));
  },
};
