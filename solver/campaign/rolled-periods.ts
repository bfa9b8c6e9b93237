// Takes in a period that was rolled from a plan, as libraries of version 2 hold them.
import type { RequestRecord } from "../model/campaign.ts";
import { indexById } from "../model/collections.ts";
import { InputError } from "../model/errors.ts";
import type { ReportRow } from "../model/history.ts";
import type { Plan } from "../model/plan.ts";
import type { Scenario } from "../model/scenario.ts";
import { toIso } from "../model/time.ts";
import { adoptionOf } from "./adoption.ts";
import { withFacts, type Campaign } from "./facts.ts";
import { flightLogOf, leftMbitAt, orderIdOf } from "./flight-log.ts";
import { withEdit } from "./from-scenario.ts";
import { reportFacts } from "./reports.ts";
import { inForceAt, timetableOf } from "./timetable.ts";

export interface RolledPeriod {
  scenario: Scenario;
  /** What the roll settled. */
  settled: RequestRecord[];
  parent: { scenario: Scenario; plan: Plan };
}

/** The images of which more is on board than the flight log has. */
function lostImages(campaign: Campaign, { history, requests, horizon }: Scenario): ReportRow[] {
  const [cutMs, byId] = [Date.parse(horizon.start), indexById(requests)];
  const onBoard = history?.onBoard ?? [];
  const log = [
    ...flightLogOf(campaign, new Set(onBoard.map(({ request }) => orderIdOf(byId.get(request)!)))).values(),
  ].flat();
  return onBoard.flatMap(({ request, leftMbit }) => {
    const image = log.findLast((own) => own.request.id === request && own.startMs < cutMs);
    return image && leftMbit > 1.001 * leftMbitAt(image, cutMs) ? { request, result: "lost" as const } : [];
  });
}

/** Rows about images that no plan in force took belong to a line of periods that was not flown. */
function withRowsThatFit(campaign: Campaign, rows: ReportRow[], at: string): Campaign {
  try {
    return withFacts(campaign, ...reportFacts(campaign, rows, { at, until: at }).facts);
  } catch (error) {
    const strays = new Set(error instanceof InputError ? error.faults.map(({ path }) => path[1]) : []);
    if (strays.size === 0) throw error;
    return withRowsThatFit(
      campaign,
      rows.filter((_, row) => !strays.has(row)),
      at,
    );
  }
}

/** The roll took its parent's plan as flown, approved or not, and so does this, unless an approved one was in force. */
export function withRolledPeriod(given: Campaign, { scenario, settled, parent }: RolledPeriod): Campaign {
  const at = toIso(Date.parse(scenario.horizon.start));
  const before = inForceAt(timetableOf(given), Date.parse(at) - 1)?.adoption;
  const flown =
    before?.runId === undefined
      ? adoptionOf(given, parent.scenario, parent.plan, { at: parent.scenario.horizon.start })
      : before;
  let campaign = flown.id === before?.id ? given : withFacts(given, flown);

  campaign = withEdit(campaign, parent.scenario, scenario, { at, onlyAdds: true });
  const failed = settled.flatMap(({ request, status }): ReportRow[] =>
    status === "failed" ? [{ request, result: status }] : [],
  );
  campaign = withRowsThatFit(campaign, [...failed, ...lostImages(campaign, scenario)], at);
  const startsQuotas = scenario.users?.length && !scenario.history?.quotaUsed?.length;
  return startsQuotas ? withFacts(campaign, { kind: "quota-period", at, start: at }) : campaign;
}
