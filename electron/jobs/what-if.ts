import { pack, unpack, type PackedDocument } from "../../db/document.ts";
import type { PackedScenario } from "../../db/revisions.ts";
import type { RunState } from "../../db/runs.ts";
import type { Plan } from "../../solver/model/plan.ts";
import type { SolveResult } from "../../solver/model/run.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import type { CaseResult, Change } from "../../solver/model/what-if.ts";
import { applyChange, checkedChange } from "../../solver/what-if/apply.ts";
import { casesFrom, whatIf } from "../../solver/what-if/cases.ts";
import { easingsOf } from "../../solver/what-if/series.ts";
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
    input: RunDocuments & { changes: Change[]; timeLimitS: number; isConfirmed: boolean },
    job: Job<CaseReport>,
  ): Promise<null> {
    const [scenario, base] = [unpack<Scenario>(input.scenario), unpack<Plan>(input.plan)];
    const options = { timeLimitS: input.timeLimitS, signal: job.signal };
    // The library vouches that the run's bounds were proven for this revision.
    const cases =
      input.isConfirmed && base.method === "best" && !base.pins && base.priorityBounds
        ? casesFrom(scenario, base, input.changes, options)
        : whatIf(scenario, input.changes, { ...options, base });
    for await (const { result, run } of cases)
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
