import { groupBy } from "../model/collections.ts";
import type { Pins } from "../model/pins.ts";
import type { Scenario } from "../model/scenario.ts";
import { openRequestsOf } from "../model/versions.ts";
import type { Take } from "./take.ts";
import type { Report } from "./violation.ts";

export function checkQuotas(scenario: Scenario, takes: Take[], report: Report): void {
  const takesOfUser = groupBy(takes, (take) => take.request.user);
  const usedBy = new Map(scenario.history?.quotaUsed?.map((used) => [used.user, used]));
  for (const { id, maxImages = Infinity, maxMbit = Infinity } of scenario.users ?? []) {
    const own = takesOfUser.get(id) ?? [];
    if (own.length === 0) continue;
    const used = usedBy.get(id) ?? { images: 0, mbit: 0 };
    const images = used.images + own.length;
    const mbit = own.reduce((total, take) => total + take.request.sizeMbit, used.mbit);
    const fail = (what: string): void =>
      report({ rule: "quota", message: `${id} has ${what}`, requests: own.map((take) => take.request.id) });
    if (images > maxImages) fail(`${images} images against a quota of ${maxImages}`);
    if (mbit > maxMbit) fail(`${mbit} Mbit against a quota of ${maxMbit}`);
  }
}

/** A split under way is for `checkUnmet`. */
export function checkSplits(scenario: Scenario, takes: Take[], report: Report): void {
  const taken = new Set(takes.map((take) => take.request));
  const underWay = new Set(scenario.history?.splitsUnderWay);
  for (const [group, parts] of groupBy(openRequestsOf(scenario), (request) => request.group)) {
    const count = parts.filter((part) => taken.has(part)).length;
    if (group === undefined || underWay.has(group) || count === 0 || count === parts.length) continue;
    const message = `only ${count} of the ${parts.length} parts of ${group} are taken`;
    report({ rule: "split", message, requests: parts.map((part) => part.id) });
  }
}

export function checkPins(pins: Pins, takes: Take[], report: Report): void {
  const requests = new Set(takes.map((take) => take.request.id));
  const opportunities = new Set(takes.map((take) => take.opportunity.id));
  const check = (ids: string[] = [], taken: Set<string>, required: boolean): void => {
    for (const id of ids.filter((id) => taken.has(id) !== required)) {
      const message = `${id} is ${required ? "required but not taken" : "forbidden but taken"}`;
      report({ rule: "pin", message, requests: taken === requests ? [id] : [] });
    }
  };
  check(pins.requireRequests, requests, true);
  check(pins.forbidRequests, requests, false);
  check(pins.requireOpportunities, opportunities, true);
  check(pins.forbidOpportunities, opportunities, false);
}
