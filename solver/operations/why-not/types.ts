import type { Limit, View } from "../../model/eligibility.ts";
import type { Span } from "../../model/time.ts";

/** A sum that would pass its limit. `total` counts the opportunity itself. */
interface Excess {
  total: number;
  limit: number;
}

/** The fullest window that would hold the opportunity, and how many of the plan's acquisitions count in it. */
export interface FullWindow extends Excess {
  during: Span;
  acquisitions: number;
}

/** The turn that lacks the most time: its angle, the set-up that it needs, and the pause that there is. */
export type Turn = Record<"angleDeg" | "neededS" | "pauseS", number>;

/** What would break if one opportunity were added and the rest of the plan stayed as it is. */
export type Blocker = {
  /** Set where the opportunity would be blocked even in an empty plan, so that no re-plan can take it. */
  inherent?: boolean;
} & (
  | { rule: "horizon" }
  | { rule: "pin"; forbidden: "request" | "opportunity" }
  | { rule: "eligible"; limit: Limit }
  | { rule: "variant"; order: string; chosen: string }
  | { rule: "unavailable"; during: Span }
  | { rule: "setup"; requests: string[]; shortS: number; during: Span; turn?: Turn }
  | { rule: "battery"; atMs: number; requests: string[]; chargeWh: number; floorWh: number }
  | { rule: "freeze"; untilMs: number }
  | { rule: "bus"; requests: string[]; during: Span }
  | ({ rule: "nominal"; measure: "widefieldS" | "spotlightCount" } & FullWindow)
  | ({ rule: "peak"; window: "orbit" | "peak" | "triplet" } & FullWindow)
  | ({ rule: "imaging" } & FullWindow)
  | ({ rule: "memory"; atMs: number; requests: string[] } & Excess)
  | { rule: "deadline"; during: Span; neededS: number; freeS: number; contactS: number }
  | ({ rule: "quota"; user: string; measure: "images" | "mbit" } & Excess)
  | { rule: "split"; group: string; parts: number; blockedParts: number; requests: string[] }
);

/** The rule that keeps a request out, or why no rule does. */
export type Reason = Blocker["rule"] | "no-opportunity" | "covered" | "fits";

export interface OpportunityExplanation extends Span {
  opportunity: string;
  satellite: string;
  /** Empty where the opportunity fits the plan as it stands. */
  blockers: Blocker[];
}

/** Of the `passes` over a target, none of which meets its limits, the nearest. */
export interface Miss extends View {
  passes: number;
  satellite: string;
  atMs: number;
  limit: Limit;
}

export interface LeftOut {
  request: string;
  /** The commonest rule among the opportunities that come closest to fitting. */
  reason: Reason;
  /** No re-plan can take it: it has no opportunity without an inherent blocker. */
  impossible: boolean;
  nearestMiss?: Miss;
  /** The request of an acquisition whose footprint holds its target. */
  coveredBy?: string;
}

export interface RequestExplanation extends LeftOut {
  opportunities: OpportunityExplanation[];
}

/** What is left out for one reason. Each request counts under one reason only. */
export interface ReasonCost {
  reason: Reason;
  requests: number;
  value: number;
}

export interface Overview {
  /** The costliest first. */
  costs: ReasonCost[];
  leftOut: LeftOut[];
}
