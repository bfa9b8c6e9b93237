import { pack, unpack, type PackedDocument } from "../../db/document.ts";
import type { PackedScenario } from "../../db/revisions.ts";
import type { RunState } from "../../db/runs.ts";
import { applyChange, checkedChange } from "../../solver/editing/what-if/apply.ts";
import { whatIf } from "../../solver/editing/what-if/cases.ts";
import { easingsOf } from "../../solver/editing/what-if/series.ts";
import type { Plan } from "../../solver/model/plan.ts";
import type { SolveResult } from "../../solver/model/run.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import type { CaseResult, Change } from "../../solver/model/what-if.ts";
import type { RunDocuments } from "../service/run-documents.ts";
import type { Job } from "./job.ts";
import { packScenario } from "./library.ts";
import { stateOf } from "./runs.ts";

export interface CaseReport {
  result: CaseResult;
  run: Uint8Array;
  wasStopped: boolean;
}

export const whatIfJobs = {
  /** The changes, once they are known to be possible. With none given, those that ease each limit. */
  "whatIf.check"(input: { scenario: PackedDocument; changes?: Change[] }): Change[] {
    const scenario = unpack<Scenario>(input.scenario);
    const { changes = easingsOf(scenario) } = input;
    for (const change of changes) checkedChange(scenario, change);
    return changes;
  },
  async "whatIf.run"(
    input: RunDocuments & { changes: Change[]; timeLimitS: number },
    job: Job<CaseReport>,
  ): Promise<null> {
    const options = { base: unpack<Plan>(input.plan), timeLimitS: input.timeLimitS, signal: job.signal };
    for await (const { result, run } of whatIf(unpack(input.scenario), input.changes, options))
      job.onProgress({ result, run: pack(JSON.stringify(run)).gzip, wasStopped: run.stopReason === "stopped" });
    return null;
  },
  "whatIf.adopt"(input: { scenario: PackedDocument; change: Change; run: Uint8Array | null; name: string }): {
    scenario: PackedScenario;
    state?: RunState;
  } {
    const scenario = { ...applyChange(unpack(input.scenario), input.change), name: input.name };
    const run = input.run && unpack<SolveResult>({ gzip: input.run });
    return {
      scenario: packScenario(scenario),
      state: run ? stateOf(scenario, { ...run, plan: { ...run.plan, scenario: input.name } }) : undefined,
    };
  },
};
