import type { Telemetry } from "../../../solver/editing/starting-state.ts";
import { importOptionsSchema } from "../../../solver/files/import/types.ts";
import { documentText, pickedFile, takes } from "./method.ts";

export const importsContract = {
  /** Reads a file for the editor's unsaved scenario, whose windows may be left out. Gives an ImportPreview as JSON. */
  preview: takes({ scenario: documentText, file: pickedFile, options: importOptionsSchema }).returns<string>(),
  /** Reads a table of what is on board. */
  telemetry: takes({ scenario: documentText, file: pickedFile }).returns<Telemetry[]>(),
};
