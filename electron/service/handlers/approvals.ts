import type { Context, Handlers } from "../context.ts";

export function approvalsHandlers(_context: Context): Handlers<"approvals"> {
  return {};
}
