import { groupBy, sumBy } from "../model/collections.ts";
import type { Pins } from "../model/pins.ts";
import type { Scenario } from "../model/scenario.ts";
import type { Take } from "./activities.ts";
import type { Report } from "./violation.ts";

export function checkQuotas(scenario: Scenario, takes: Take[], report: Report): void {
  const takesOfUser = groupBy(takes, (take) => take.request.user);
  for (const { id, maxImages = Infinity, maxMbit = Infinity } of scenario.users ?? []) {
    const own = takesOfUser.get(id) ?? [];
    const mbit = sumBy(own, (take) => take.request.sizeMbit);
    const fail = (what: string): void =>
      report({ rule: "quota", message: `${id} has ${what}`, requests: own.map((take) => take.request.id) });
    if (own.length > maxImages) fail(`${own.length} images against a quota of ${maxImages}`);
    if (mbit > maxMbit) fail(`${mbit} Mbit against a quota of ${maxMbit}`);
  }
}

export function checkSplits(scenario: Scenario, takes: Take[], report: Report): void {
  const taken = new Set(takes.map((take) => take.request));
  for (const [group, parts] of groupBy(scenario.requests, (request) => request.group)) {
    const count = parts.filter((part) => taken.has(part)).length;
    if (group === undefined || count === 0 || count === parts.length) continue;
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
