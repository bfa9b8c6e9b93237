import { approvalOfRun } from "../../../db/approvals.ts";
import { getRun } from "../../../db/runs.ts";
import { EXPORT_FORMATS } from "../../../solver/files/export/formats.ts";
import { approvalSchema } from "../../../solver/model/approval.ts";
import type { Context, Handlers } from "../context.ts";
import { runDocuments } from "../run-documents.ts";

export function exportsHandlers({ library, runJob }: Context): Handlers<"exports"> {
  return {
    async save({ runId, format, until }, call) {
      const entry = approvalOfRun(library.db, runId);
      const { scenarioName, hasUnconfirmedBounds } = getRun(library.db, runId);
      // Parsing drops the library's own ids, which mean nothing outside it.
      const input = {
        ...runDocuments(library.db, runId),
        approval: entry && approvalSchema.parse(entry),
        hasUnconfirmedBounds,
        until,
      };
      const name = `${entry ? "" : "DRAFT-"}${scenarioName}-run-${runId}`;
      if (format === "folder") return call.saveFolder(name, await runJob("exports.package", input, call));
      if (format === "zip") return call.saveFile(`${name}.zip`, await runJob("exports.zip", input, call));
      const content = await runJob("exports.file", { ...input, format }, call);
      return call.saveFile(`${name}-${EXPORT_FORMATS[format].file}`, content);
    },
  };
}
