import { groupBy } from "./collections.ts";

/** One fault in a user's data. `path` leads to the field, such as `["requests", 3, "mode"]`. */
export interface Fault {
  path: (string | number)[];
  /** The place in words, such as `requests[3] (R4), mode`. */
  place: string;
  cause: string;
}

const FAULTS_SHOWN = 10;
const PLACES_NAMED = 3;

/** Many faults of one cause share a line. */
function linesOf(faults: Fault[]): string[] {
  return [...groupBy(faults, ({ cause }) => cause)].flatMap(([cause, alike]) => {
    const places = alike.slice(0, PLACES_NAMED).map(({ place }) => place);
    if (alike.length <= PLACES_NAMED) return places.map((place) => `  ${place}: ${cause}`);
    return `  ${places.join("; ")}; and ${alike.length - PLACES_NAMED} more: ${cause}`;
  });
}

/** Input that the user can correct. It is shown as a message, never as a stack trace. */
export class InputError extends Error {
  override name = "InputError";
  readonly faults: Fault[];

  constructor(summary: string, faults: Fault[] = []) {
    const lines = linesOf(faults);
    super(
      [summary, ...lines.slice(0, FAULTS_SHOWN), ...(lines.length > FAULTS_SHOWN ? ["  and more"] : [])].join("\n"),
    );
    this.faults = faults;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
