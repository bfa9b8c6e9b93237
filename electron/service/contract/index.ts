import type { z } from "zod";
import type { Failure } from "../failure.ts";
import { accessContract } from "./access.ts";
import { appContract, type AppEvents } from "./app.ts";
import { approvalsContract } from "./approvals.ts";
import { campaignsContract } from "./campaigns.ts";
import { explainContract } from "./explain.ts";
import { exportsContract } from "./exports.ts";
import { importsContract } from "./imports.ts";
import { libraryContract, type LibraryEvents } from "./library.ts";
import type { Method } from "./method.ts";
import { runsContract, type RunsEvents } from "./runs.ts";
import { studyContract } from "./study.ts";
import { whatIfContract, type WhatIfEvents } from "./what-if.ts";

/** Everything that the page can ask for. */
export const contract = {
  app: appContract,
  library: libraryContract,
  imports: importsContract,
  access: accessContract,
  runs: runsContract,
  study: studyContract,
  explain: explainContract,
  approvals: approvalsContract,
  campaigns: campaignsContract,
  exports: exportsContract,
  whatIf: whatIfContract,
};

export type Contract = typeof contract;
export type Domain = keyof Contract;

/** Everything that the page is told unasked. */
export type Events = AppEvents & LibraryEvents & RunsEvents & WhatIfEvents;
export type ServiceEvent = { [Name in keyof Events]: { name: Name; payload: Events[Name] } }[keyof Events];

export interface CallOptions<Progress> {
  /** Cancels the call, which then rejects with an error named `AbortError`. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

type Caller<Declared> =
  Declared extends Method<infer Args, infer Result, infer Progress>
    ? Record<string, never> extends z.input<Args>
      ? (args?: z.input<Args>, options?: CallOptions<Progress>) => Promise<Result>
      : (args: z.input<Args>, options?: CallOptions<Progress>) => Promise<Result>
    : never;

/** The service as its callers see it. */
export type Service = { [D in Domain]: { [M in keyof Contract[D]]: Caller<Contract[D][M]> } };

/** An error on its way between processes. */

/** How a call ends, on either transport. */
export type Reply = { result?: unknown } | { failure: Failure };

/** What the desktop app's preload script gives the page. */
export interface Bridge {
  /** With `packs`, long texts in the reply are gzipped. */
  call(callId: number, method: string, args: unknown, packs?: boolean): Promise<Reply>;
  cancel(callId: number): void;
  onProgress(listener: (callId: number, progress: unknown) => void): void;
  onEvent(listener: (event: ServiceEvent) => void): void;
}

/** One line of the loopback host's answer to a call. */
export type CallLine = Reply | { progress: unknown } | { download: string };
