import type { Context, Handlers } from "../context.ts";

export function studyHandlers(_context: Context): Handlers<"study"> {
  return {};
}
