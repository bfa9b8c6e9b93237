import { footprinterOf } from "../../geometry/footprint.ts";
import { indexById } from "../../model/collections.ts";
import { InputError, type Fault } from "../../model/errors.ts";
import type { Flown } from "../../model/history.ts";
import type { Plan } from "../../model/plan.ts";
import type { Scenario } from "../../model/scenario.ts";
import { byStart, lengthMs, sendMs, type Activities } from "../../rules/activities.ts";
import type { Take } from "../../rules/take.ts";
import type { FlownSince, PastImage } from "../history.ts";

export type Results = Map<string, Flown[number]["result"]>;

/** The flown table by request. A row that an earlier roll has already taken in is passed over. */
export function resultsOf(flown: Flown, scenario: Scenario, fleet: Activities[], atMs: number): Results {
  const known = new Set(scenario.requests.map(({ id }) => id));
  const reopened = new Set(scenario.history?.failed);
  const acquired = new Set(
    fleet
      .flatMap(({ carried, takes }) => [...carried, ...takes.filter((take) => take.startMs < atMs)])
      .map((take) => take.request.id),
  );
  const results: Results = new Map();
  const faults: Fault[] = [];
  flown.forEach(({ request, result }, row) => {
    const fail = (cause: string): void => void faults.push({ path: ["flown", row], place: request, cause });
    if ((results.get(request) ?? result) !== result) fail("is listed as both failed and lost");
    else if (acquired.has(request) || (result === "failed" && reopened.has(request))) results.set(request, result);
    else if (known.has(request)) fail(`is listed as ${result}, but the plan does not acquire it before the cut`);
    else fail("the scenario has no such request");
  });
  if (faults.length > 0) throw new InputError("The flown table does not fit the plan:", faults);
  return results;
}

/** What is left of an image on board at `atMs` if its downlinks go as planned. 0 once it is wholly down. */
function leftMbitAt({ satellite }: Activities, { request, sends }: Take, atMs: number): number {
  const sentMs = sends.reduce((total, send) => total + Math.max(0, Math.min(lengthMs(send), atMs - send.startMs)), 0);
  return sentMs >= sendMs(satellite, request) ? 0 : request.sizeMbit - (sentMs * satellite.downlinkMbps) / 1000;
}

/** What a plan has done by `atMs`, but for the `results` that say otherwise. */
export function pastOfPlan(
  scenario: Scenario,
  plan: Plan,
  fleet: Activities[],
  results: Results,
  atMs: number,
): FlownSince {
  const [requests, footprintOf] = [indexById(scenario.requests), footprinterOf(scenario)];
  const images = fleet.flatMap((activities) => {
    const pastImage = (take: Take, isCarried: boolean): PastImage => {
      const { startMs, endMs, opportunity } = take;
      const [request, result] = [requests.get(take.request.id)!, results.get(take.request.id)];
      const leftMbit = result === "lost" ? request.sizeMbit : leftMbitAt(activities, take, atMs);
      const footprint = request.strip && !isCarried ? footprintOf(take) : undefined;
      return { startMs, endMs, request, opportunity, footprint, isCarried, isFailed: result === "failed", leftMbit };
    };
    return [
      ...activities.carried.map((take) => pastImage(take, true)),
      ...activities.takes.filter(({ startMs }) => startMs < atMs).map((take) => pastImage(take, false)),
    ];
  });
  const sends = fleet.flatMap((own) =>
    own.sends.map(({ startMs, endMs, contact: { satellite, station } }) => ({ startMs, endMs, satellite, station })),
  );
  return { before: scenario.history ?? {}, images: images.sort(byStart), peakWindows: plan.peakWindows, sends };
}
