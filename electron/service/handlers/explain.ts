import type { Context, Handlers } from "../context.ts";
import { runDocuments } from "../run-documents.ts";

export function explainHandlers({ library, runJob }: Context): Handlers<"explain"> {
  return { overview: ({ runId }, call) => runJob("explain.overview", runDocuments(library.db, runId), call) };
}
