import type { Blocker } from "../../../solver/operations/why-not/types.ts";
import type { Span } from "../../../solver/model/time.ts";
import { nominalTakes, startsIn } from "../../../solver/rules/profiles.ts";
import type { Activities } from "../../../solver/rules/activities.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import type { Spot } from "../../stores/plan.ts";

/** The requests whose acquisitions are in the way. For a limit, those that count towards it. */
function involvedIn(blocker: Blocker, own: Activities): string[] {
  if (blocker.rule !== "nominal" && blocker.rule !== "peak") return "requests" in blocker ? blocker.requests : [];
  const counted =
    blocker.rule === "peak"
      ? own.takes
      : nominalTakes(own).filter((take) => take.spotlight === (blocker.measure === "spotlightCount"));
  return counted.filter((take) => startsIn(take, blocker.during)).map((take) => take.request.id);
}

/** The stretch of the timeline that holds an opportunity and, where one is given, what blocks it. */
export function spotOf(item: Span & { satellite: string }, blocker: Blocker | undefined, loaded: LoadedPlan): Spot {
  const { satellite } = item;
  const timesMs = [item.startMs, item.endMs];
  if (blocker && "during" in blocker) timesMs.push(blocker.during.startMs, blocker.during.endMs);
  if (blocker?.rule === "memory") timesMs.push(blocker.atMs);
  const own = loaded.satellites.find((activities) => activities.satellite.id === satellite)!;
  const involved = blocker && involvedIn(blocker, own);
  return { satellite, startMs: Math.min(...timesMs), endMs: Math.max(...timesMs), involved };
}
