import { InputError, messageOf } from "../../solver/model/errors.ts";
import type { Failure } from "./contract/index.ts";

export function failureOf(error: unknown): Failure {
  return {
    name: error instanceof Error ? error.name : "Error",
    message: messageOf(error),
    faults: error instanceof InputError ? error.faults : [],
  };
}
