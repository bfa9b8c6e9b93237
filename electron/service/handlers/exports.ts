import type { Context, Handlers } from "../context.ts";

export function exportsHandlers(_context: Context): Handlers<"exports"> {
  return {};
}
