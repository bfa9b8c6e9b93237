import type { Span } from "../../../solver/model/time.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";
import type { Lane } from "./lanes.ts";
import { around, shifted, zoomed } from "./time-range.ts";

const PAN_SHARE = 0.15;

interface State {
  lanes: Lane[];
  lane: number;
  range: Span;
  horizon: Span;
  selectedRequest?: string;
}

/** What a key changes on a timeline, or nothing where it has no meaning there. */
export function answerKey(key: string, state: State): { range?: Span; lane?: number; request?: string } | undefined {
  const { lanes, lane, range, horizon, selectedRequest } = state;
  const takes = lanes[lane]?.takes ?? [];
  const selected = takes.findIndex((take) => take.request.id === selectedRequest);
  const step = (by: number): { request?: string } => {
    const firstInView = takes.find((take) => take.endMs > range.startMs) ?? takes.at(-1);
    const take = selected < 0 ? firstInView : takes[selected + by];
    return take ? { request: take.request.id } : {};
  };
  switch (key) {
    case "arrowleft":
      return { range: shifted(range, -PAN_SHARE * lengthMs(range)) };
    case "arrowright":
      return { range: shifted(range, PAN_SHARE * lengthMs(range)) };
    case "+":
    case "=":
      return { range: zoomed(range, 0.5) };
    case "-":
      return { range: zoomed(range, 2) };
    case "0":
      return { range: horizon };
    case "arrowup":
      return { lane: Math.max(0, lane - 1) };
    case "arrowdown":
      return { lane: Math.min(lanes.length - 1, lane + 1) };
    case "n":
      return step(1);
    case "p":
      return step(-1);
    case "enter":
      return selected < 0 ? {} : { range: around(takes[selected]) };
    case "escape":
      return { request: undefined };
  }
}
