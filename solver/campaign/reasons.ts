// Why an order is not served. A customer may read these, so none names another order.
import { formatPercent, formatTime } from "../model/text/format.ts";
import type { Reason } from "../operations/why-not/types.ts";
import type { LeftOutRow, OrderTerms } from "./facts.ts";
import { isFailed, type LoggedImage } from "./flight-log.ts";
import { timeOf } from "./order-book.ts";

type Why = { cause: string; reason: string };

export const toMinute = (time: number | string): string => formatTime(time).slice(0, 16);

const NO_ROOM = (what: string): Why => ({
  cause: "No room",
  reason: `Other images took ${what} at each of its chances.`,
});

/** The reason of an area whose own strips stand in the way of the rest. */
export const TOO_FEW_PASSES = "too-few-passes";

/** Where another plan could have taken it. */
const CROWDED_OUT: Partial<Record<Reason | typeof TOO_FEW_PASSES, Why>> = {
  [TOO_FEW_PASSES]: {
    cause: "Too few passes",
    reason: "It needs more passes than there were in the time that was planned.",
  },
  setup: NO_ROOM("the instrument"),
  nominal: NO_ROOM("the imaging time of the orbit"),
  peak: NO_ROOM("the imaging time of the orbit"),
  memory: NO_ROOM("the memory"),
  imaging: NO_ROOM("the imaging time of the orbit"),
  battery: NO_ROOM("the battery's charge"),
  bus: NO_ROOM("the satellite for their downlinks"),
  deadline: NO_ROOM("the downlink that it needed to arrive in time"),
  quota: { cause: "Quota", reason: "The customer's quota was used up." },
  split: { cause: "No room", reason: "Its parts go together, and there was no room for them all." },
  variant: { cause: "Too few passes", reason: "Its other passes had another direction or track than its images." },
  pin: { cause: "Planner", reason: "A planner ruled it out." },
};

/** Where none could. */
const OUT_OF_REACH: Partial<Record<Reason, Why>> = {
  eligible: { cause: "Viewing limits", reason: "No pass met its viewing limits." },
  variant: { cause: "Viewing limits", reason: "No pass had the geometry of its earlier images." },
  deadline: { cause: "Deadline", reason: "No pass had a contact soon enough to deliver it in time." },
  unavailable: { cause: "Outage", reason: "The satellites were unavailable at each of its chances." },
  quota: CROWDED_OUT.quota,
  freeze: { cause: "Too late", reason: "It came too late for the satellites to be told before their passes." },
  battery: { cause: "Battery", reason: "The satellites had too little charge at each of its chances." },
  memory: { cause: "Too large", reason: "Its image is larger than the satellites' memory." },
  nominal: { cause: "Too large", reason: "Its image needs more imaging time than an orbit has." },
  peak: { cause: "Too large", reason: "Its image needs more imaging time than an orbit has." },
};

const NO_PASS: Why = {
  cause: "No pass",
  reason: "No satellite passed within reach of it in the time that was planned.",
};

interface Facts {
  terms: OrderTerms;
  share: number;
  images: LoggedImage[];
  leftOut: LeftOutRow[];
  atMs: number;
}

function whyOf({ terms, images, leftOut, atMs }: Facts): Why {
  const { startMs, endMs } = timeOf(terms);
  const isOver = endMs <= atMs;
  if (startMs > atMs) return { cause: "Not yet open", reason: `Its window opens at ${toMinute(startMs)} UTC.` };
  const failure = images.findLast(
    (image) =>
      isFailed(image) &&
      !images.some(
        (other) =>
          !isFailed(other) &&
          (image.request.strip ? other.position > image.position : other.startMs > image.startMs) &&
          other.request.occurrence === image.request.occurrence,
      ),
  );
  if (failure) {
    const how = failure.isInOutage ? "fell in an outage of its satellite" : "failed";
    return {
      cause: "Failed",
      reason: `Its image of ${toMinute(failure.startMs)} UTC ${how}, and ${isOver ? "was not" : "is not yet"} taken again.`,
    };
  }
  const possible = leftOut.findLast(({ isImpossible }) => !isImpossible);
  if (possible) return CROWDED_OUT[possible.reason as Reason] ?? NO_ROOM("the satellites");
  if (leftOut.length > 0)
    return leftOut.map(({ reason }) => OUT_OF_REACH[reason as Reason]).findLast(Boolean) ?? NO_PASS;
  return {
    cause: "Not planned",
    reason: isOver ? "No plan in force took it before its time ran out." : "It waits for the next plan.",
  };
}

export function reasonFor(facts: Facts): Why {
  const { cause, reason } = whyOf(facts);
  return { cause, reason: facts.share > 0 ? `${formatPercent(facts.share)} is delivered. ${reason}` : reason };
}
