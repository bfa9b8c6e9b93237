import { type Fault, InputError, messageOf } from "../../solver/model/errors.ts";

export function failureOf(error: unknown): Failure {
  return {
    name: error instanceof Error ? error.name : "Error",
    message: messageOf(error),
    faults: error instanceof InputError ? error.faults : [],
  };
}

export interface Failure {
  name: string;
  message: string;
  faults: Fault[];
}
