// The rules that came with version 2, and the obligations that a history leaves.
import { groupBy, indexById } from "../model/collections.ts";
import { LIMIT_WORDS, limitMissedBy } from "../model/eligibility.ts";
import { commandedIn } from "../model/freezes.ts";
import type { Unmet } from "../model/plan.ts";
import type { Scenario } from "../model/scenario.ts";
import { overlaps, secondsToMs, spanOf } from "../model/time.ts";
import { has, meaningOf, openRequestsOf } from "../model/versions.ts";
import { byStart, isLate, type Activities } from "./activities.ts";
import { frozenRequestsOf } from "./freeze.ts";
import type { Send, Take } from "./take.ts";
import { violation } from "./timeline.ts";
import type { Report } from "./violation.ts";

/** The horizon and eligible rules. */
export function checkAdmissible(scenario: Scenario, { satellite, takes, sends }: Activities, report: Report): void {
  const horizon = has(scenario, "horizonRule") ? spanOf(scenario.horizon) : { startMs: -Infinity, endMs: Infinity };
  const isOutside = ({ startMs, endMs }: Take | Send): boolean => startMs < horizon.startMs || endMs > horizon.endMs;
  for (const take of takes) {
    const { request, opportunity } = take;
    if (isOutside(take)) report(violation("horizon", take, `${request.id} is taken outside the horizon`, take));
    const limit = has(scenario, "limits") && limitMissedBy(opportunity, request, satellite);
    if (limit) report(violation("eligible", take, `${opportunity.id} of ${request.id} ${LIMIT_WORDS[limit]}`, take));
  }
  for (const send of sends.filter(isOutside))
    report(violation("horizon", send, `${send.take.request.id} is sent outside the horizon`, send.take));
}

/** The turnaround rule, and the unavailable rule for stations. */
export function checkStations(scenario: Scenario, sends: Send[], report: Report): void {
  const sendsTo = groupBy([...sends].sort(byStart), (send) => send.contact.station);
  const lastUses = new Map(scenario.history?.stationUse?.map((use) => [use.station, use]));
  for (const { id, turnaroundS = 0, unavailable = [] } of scenario.stations) {
    const pauses = unavailable.map(spanOf);
    const before = lastUses.get(id);
    let last = before && { satellite: before.satellite, endMs: Date.parse(before.end) };
    for (const send of sendsTo.get(id) ?? []) {
      const { satellite } = send.contact;
      const what = `${send.take.request.id} is sent`;
      if (pauses.some((pause) => overlaps(pause, send)))
        report(violation("unavailable", send, `${what} while ${id} is unavailable`, send.take));
      if (
        turnaroundS > 0 &&
        last &&
        last.satellite !== satellite &&
        send.startMs < last.endMs + secondsToMs(turnaroundS)
      )
        report(violation("turnaround", send, `${what} before ${id} has turned from ${last.satellite}`, send.take));
      last = { satellite, endMs: send.endMs };
    }
  }
}

export function checkVariants({ history, regions = [] }: Scenario, takes: Take[], report: Report): void {
  const stripsOf = groupBy(takes, ({ request }) => request.covers?.region);
  for (const { id } of regions.filter(({ onePass }) => onePass)) {
    const [first, ...others] = stripsOf.get(id) ?? [];
    const stray = others.find(({ opportunity }) => opportunity.pass !== first.opportunity.pass);
    if (stray) report(violation("variant", stray, `${id} is covered from both pass directions`, stray, first));
  }
  const chosen = new Map(history?.variants?.map(({ order, variant }) => [order, variant]));
  for (const take of takes) {
    const { id, order, variant } = take.request;
    if (order === undefined || variant === undefined) continue;
    if (!chosen.has(order)) chosen.set(order, variant);
    else if (chosen.get(order) !== variant)
      report(violation("variant", take, `${id} is of variant ${variant}, but ${order} has ${chosen.get(order)}`, take));
  }
}

/** The obligations that the plan does not meet: the deadlines of carried and frozen images, and the rest of each split under way. */
export function unmetIn(scenario: Scenario, fleet: Activities[]): Unmet[] {
  const underWay = new Set<string | undefined>(scenario.history?.splitsUnderWay);
  const taken = indexById(fleet.flatMap(({ takes }) => takes.map((take) => take.request)));
  const frozen = frozenRequestsOf(commandedIn(meaningOf(scenario)));
  const late = fleet.flatMap(({ satellite, carried, takes }) =>
    [...carried, ...takes.filter(({ request }) => frozen.has(request.id))].filter((image) => isLate(satellite, image)),
  );
  const missing = openRequestsOf(scenario).filter(({ id, group }) => underWay.has(group) && !taken.has(id));
  return [
    ...late.map(({ request }): Unmet => ({ request: request.id, rule: "deadline" })),
    ...missing.map(({ id }): Unmet => ({ request: id, rule: "split" })),
  ];
}

export const UNMET_WORDS: Record<Unmet["rule"], string> = {
  deadline: "is on board, and is not wholly on the ground by its deadline",
  split: "is the rest of a split under way, and is not taken",
};

/** A plan lists just what it leaves unmet. */
export function checkUnmet(unmet: Unmet[], listed: Unmet[], report: Report): void {
  const keyOf = ({ request, rule }: Unmet): string => `${rule} ${request}`;
  const [unmetKeys, listedKeys] = [unmet, listed].map((rows) => new Set(rows.map(keyOf)));
  for (const { request, rule } of unmet.filter((row) => !listedKeys.has(keyOf(row))))
    report({ rule, message: `${request} ${UNMET_WORDS[rule]}`, requests: [request] });
  for (const { request, rule } of listed.filter((row) => !unmetKeys.has(keyOf(row))))
    report({
      rule: "unmet",
      message: `${request} is listed as unmet, but has no ${rule} that is due and missed`,
      requests: [request],
    });
}
