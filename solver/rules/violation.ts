export type Rule =
  | "reference"
  | "once"
  | "setup"
  | "unavailable"
  | "nominal"
  | "peak"
  | "imaging"
  | "battery"
  | "freeze"
  | "downlink"
  | "station"
  | "antenna"
  | "bus"
  | "memory"
  | "deadline"
  | "quota"
  | "split"
  | "horizon"
  | "eligible"
  | "turnaround"
  | "variant"
  | "unmet"
  | "value"
  | "bound"
  | "pin";

export interface Violation {
  rule: Rule;
  message: string;
  /** The requests that collide. */
  requests: string[];
  satellite?: string;
  /** When it happens, in milliseconds since 1970. */
  atMs?: number;
}

export type Report = (violation: Violation) => void;
