import * as z from "zod";
import { importOptionsSchema } from "../../../solver/files/import/types.ts";
import type { CommandId } from "../commands.ts";
import { rowId, takes } from "./method.ts";

const preferenceFields = {
  theme: z.enum(["dark", "light"]).optional(),
  timeFormat: z.enum(["calendar", "day-of-year"]).optional(),
  /** The name last given on an approval. */
  person: z.string().max(200).optional(),
  /** How long before it is flown a plan must be ready for uplink. */
  leadMinutes: z.number().min(0).max(10_000).optional(),
  /** Release 2 kept this. The next plan now always looks ahead. */
  looksAhead: z.boolean().optional(),
  /** What was chosen for the last files that were imported, by their headings. */
  importLayouts: z
    .array(z.object({ layout: z.string().max(250_000), choices: importOptionsSchema }))
    .max(100)
    .optional(),
  /** The run form as it was last left. */
  runSettings: z.record(z.string().max(40), z.union([z.string().max(40), z.number()])).optional(),
  /** The scenario last worked on. */
  scenarioId: rowId.optional(),
};

type Preferences = z.infer<z.ZodObject<typeof preferenceFields>>;

export const appContract = {
  preferences: takes({}).returns<Preferences>(),
  /** Changes the fields given and keeps the rest. */
  setPreferences: takes(preferenceFields).returns(),
};

export interface AppEvents {
  /** The preferences as they are at the start, and after each change. */
  "app.preferences": Preferences;
  /** An item of the native menu was chosen. */
  "app.command": CommandId;
  /** Something went wrong outside any call, such as a full disk during a run. */
  "app.fault": { message: string };
}
