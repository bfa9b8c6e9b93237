import type { Context, Handlers } from "../context.ts";

export function accessHandlers(_context: Context): Handlers<"access"> {
  return {};
}
