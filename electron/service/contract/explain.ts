import type { Overview } from "../../../solver/operations/why-not/types.ts";
import { rowId, takes } from "./method.ts";

export const explainContract = {
  /** The main reason for every request that a run's plan leaves out, and what each reason costs. */
  overview: takes({ runId: rowId }).returns<Overview>(),
};
