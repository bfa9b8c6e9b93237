import type { Context, Handlers } from "../context.ts";

export function importsHandlers(_context: Context): Handlers<"imports"> {
  return {};
}
