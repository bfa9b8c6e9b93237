import * as z from "zod";
import { EXPORT_FORMAT_NAMES } from "../../../solver/files/export/formats.ts";
import { timeSchema } from "../../../solver/model/fields.ts";
import { rowId, takes, type Saved } from "./method.ts";

const format = z.enum(["zip", "folder", ...EXPORT_FORMAT_NAMES]);

export type ExportChoice = z.infer<typeof format>;

export const exportsContract = {
  /** `zip` and `folder` are the whole package. Without an approval in force, the export is marked DRAFT. `until` cuts it to the hours that will be flown. */
  save: takes({ runId: rowId, format, until: timeSchema.optional() }).returns<Saved>(),
};
