/** One fault in a user's data. `path` leads to the field, such as `["requests", 3, "mode"]`. */
export interface Fault {
  path: (string | number)[];
  /** The place in words, such as `requests[3] (R4), mode`. */
  place: string;
  cause: string;
}

const FAULTS_SHOWN = 10;

/** Input that the user can correct. It is shown as a message, never as a stack trace. */
export class InputError extends Error {
  override name = "InputError";
  readonly faults: Fault[];

  constructor(summary: string, faults: Fault[] = []) {
    const lines = faults.slice(0, FAULTS_SHOWN).map(({ place, cause }) => `  ${place}: ${cause}`);
    if (faults.length > FAULTS_SHOWN) lines.push("  and more");
    super([summary, ...lines].join("\n"));
    this.faults = faults;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
