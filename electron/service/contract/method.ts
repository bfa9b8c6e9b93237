import * as z from "zod";
import { LIMITS } from "../../../solver/model/limits.ts";

/** One method of the service: the schema of its argument, and the types of its result and progress. */
export interface Method<Args extends z.ZodType = z.ZodType, Result = unknown, Progress = unknown> {
  args: Args;
  /** Never set: it only carries the types. */
  types?: { result: Result; progress: Progress };
}

/** Declares a method, as in `takes({ runId: rowId }).returns<Run>()`. Results are JSON values. */
export function takes<Shape extends z.ZodRawShape>(
  shape: Shape,
): { returns<Result = void, Progress = never>(): Method<z.ZodObject<Shape>, Result, Progress> } {
  return { returns: () => ({ args: z.strictObject(shape) as z.ZodObject<Shape> }) };
}

export const rowId = z.int().positive();
export const noteText = z.string().max(10_000);

/** A large document. Text crosses between processes many times faster than the objects that it describes. */
export const documentText = z.string().max(LIMITS.fileBytes);

/** A file that the user picked or dropped. The page never names a path. */
export const pickedFile = z.strictObject({ name: z.string().max(1000), bytes: z.instanceof(Uint8Array) });
export type PickedFile = z.infer<typeof pickedFile>;

/** Where a file went, in words for the user, or null where they cancelled. */
export type Saved = { location: string } | null;
