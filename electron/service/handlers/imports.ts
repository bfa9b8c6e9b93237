import type { Context, Handlers } from "../context.ts";

export function importsHandlers({ runJob }: Context): Handlers<"imports"> {
  return {
    preview: (args, call) => runJob("imports.preview", args, call),
    telemetry: (args, call) => runJob("imports.telemetry", args, call),
  };
}
