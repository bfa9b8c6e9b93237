import { unpack } from "../../db/document.ts";
import { overviewOf } from "../../solver/operations/why-not/explainer.ts";
import type { Overview } from "../../solver/operations/why-not/types.ts";
import type { RunDocuments } from "../service/run-documents.ts";

export const explainJobs = {
  "explain.overview": ({ scenario, plan }: RunDocuments): Overview => overviewOf(unpack(scenario), unpack(plan)),
};
