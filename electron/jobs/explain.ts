import { unpack } from "../../db/document.ts";
import { overviewOf } from "../../solver/explain/explainer.ts";
import type { Overview } from "../../solver/explain/types.ts";
import type { RunDocuments } from "../service/run-documents.ts";

export const explainJobs = {
  "explain.overview": ({ scenario, plan }: RunDocuments): Overview => overviewOf(unpack(scenario), unpack(plan)),
};
