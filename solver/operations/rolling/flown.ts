import { InputError, type Fault } from "../../model/errors.ts";
import type { Flown } from "../../model/history.ts";
import type { Scenario } from "../../model/scenario.ts";
import { lengthMs, sendMs, type Activities, type Take } from "../../rules/activities.ts";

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
export function leftMbitAt({ satellite }: Activities, { request, sends }: Take, atMs: number): number {
  const sentMs = sends.reduce((total, send) => total + Math.max(0, Math.min(lengthMs(send), atMs - send.startMs)), 0);
  return sentMs >= sendMs(satellite, request) ? 0 : request.sizeMbit - (sentMs * satellite.downlinkMbps) / 1000;
}
