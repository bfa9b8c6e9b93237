import type { z } from "zod";
import type { CampaignRecords } from "./campaigns/records.ts";
import type { CaseQueue } from "./case-queue.ts";
import type { Contract, Domain } from "./contract/index.ts";
import type { Method, Saved } from "./contract/method.ts";
import type { Facilities } from "./facilities.ts";
import type { RunQueue } from "./run-queue.ts";

export type Content = string | Uint8Array;

/** The only way out to the disk. The user picks the place, and nothing is overwritten unasked or half written. */
export interface Saver {
  /** `name` is a suggestion, and may hold any text. */
  saveFile(name: string, content: Content): Promise<Saved>;
  /** For a file too large to hold: `write` makes it at a path of the saver's choosing. */
  saveWritten(name: string, write: (path: string) => Promise<void>): Promise<Saved>;
  /** `files` maps paths inside the new folder to contents. The loopback page downloads a zip instead. */
  saveFolder(name: string, files: Record<string, Content>): Promise<Saved>;
}

/** One call from the page. Pass it on to a job, which then reports to the caller and is cancelled with the call. */
export interface Call<Progress = unknown> extends Saver {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** What handlers work with. */
export interface Context extends Facilities {
  queue: RunQueue;
  cases: CaseQueue;
  records: CampaignRecords;
}

export type Handlers<D extends Domain> = {
  [M in keyof Contract[D]]: Contract[D][M] extends Method<infer Args, infer Result, infer Progress>
    ? (args: z.output<Args>, call: Call<Progress>) => Result | Promise<Result>
    : never;
};
