import * as z from "zod";
import type { LogEntry } from "../../../db/approvals.ts";
import type { ApprovalAction } from "../../../db/run.ts";
import { cautionsSchema } from "../../../solver/model/approval.ts";
import { noteText, rowId, takes } from "./method.ts";

export type { ApprovalAction, LogEntry };

const person = z.string().trim().min(1).max(200);

export const approvalsContract = {
  /** The whole log, newest first. */
  list: takes({}).returns<LogEntry[]>(),
  /**
   * Checks the plan again and records the approval. It is refused unless `supersedes` names the scenario's approval in
   * force, where there is one, `confirmStale` is set, where the run is stale, and `confirmed` has each caution that holds.
   */
  approve: takes({
    runId: rowId,
    person,
    note: noteText,
    supersedes: rowId.optional(),
    confirmStale: z.boolean().optional(),
    confirmed: cautionsSchema.optional(),
  }).returns(),
  /** The note gives the reason. */
  withdraw: takes({ runId: rowId, person, note: noteText.trim().min(1) }).returns(),
};
