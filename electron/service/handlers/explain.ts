import type { Context, Handlers } from "../context.ts";

export function explainHandlers(_context: Context): Handlers<"explain"> {
  return {};
}
