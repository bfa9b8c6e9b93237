import type { Contact, Opportunity, Request } from "../model/scenario.ts";
import type { Span } from "../model/time.ts";

/** An acquisition, joined to its rows in the scenario. */
export interface Take extends Span {
  opportunity: Opportunity;
  request: Request;
  /** For a strip, that of the cells which no earlier one covers. */
  value: number;
  spotlight: boolean;
  /** What its mode draws, where the mode says. */
  powerW?: number;
  sends: Send[];
}

/** One piece of a downlink. */
export interface Send extends Span {
  take: Take;
  contact: Contact;
}
