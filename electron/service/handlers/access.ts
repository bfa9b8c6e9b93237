import type { Context, Handlers } from "../context.ts";

export function accessHandlers({ runJob }: Context): Handlers<"access"> {
  return { compute: (args, call) => runJob("access.compute", args, call) };
}
