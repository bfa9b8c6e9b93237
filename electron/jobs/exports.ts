import { textOf } from "../../db/document.ts";
import type { ExportFormat } from "../../solver/files/export/formats.ts";
import { packageOf, sha256Of, zipOf, type PackageFiles } from "../../solver/files/export/package.ts";
import { cutRelease, releaseOf, type Release } from "../../solver/files/export/release.ts";
import { exportOf } from "../../solver/files/export/writers.ts";
import type { Approval } from "../../solver/model/approval.ts";
import { InputError } from "../../solver/model/errors.ts";
import type { RunDocuments } from "../service/run-documents.ts";

type Input = RunDocuments & { approval?: Approval; hasUnconfirmedBounds: boolean; until?: string };

function open({
  approval,
  hasUnconfirmedBounds,
  until,
  ...documents
}: Input): [Release, texts: { scenario: string; plan: string }] {
  const [scenario, plan] = [textOf(documents.scenario), textOf(documents.plan)];
  if (approval && (sha256Of(scenario) !== approval.scenarioSha256 || sha256Of(plan) !== approval.planSha256))
    throw new InputError("The stored plan or scenario is not the one that was approved. Nothing was exported.");
  return [
    cutRelease(releaseOf(JSON.parse(scenario), JSON.parse(plan), approval, hasUnconfirmedBounds), until),
    { scenario, plan },
  ];
}

export const exportsJobs = {
  "exports.file": (input: Input & { format: ExportFormat }): Promise<string | Uint8Array> =>
    exportOf(open(input)[0], input.format),
  "exports.package": (input: Input): PackageFiles => packageOf(...open(input)),
  "exports.zip": (input: Input): Uint8Array => zipOf(packageOf(...open(input))),
};
