import { sumBy } from "../../model/collections.ts";
import type { Plan } from "../../model/plan.ts";
import type { Scenario } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";
import { activitiesOf } from "../../rules/activities.ts";
import { unmetIn } from "../../rules/continuity.ts";

/** What a plan does from the start of the scenario that it was rolled into, as a plan of that scenario. */
export function restOf(plan: Plan, next: Scenario): Plan {
  const atMs = Date.parse(next.horizon.start);
  const isAhead = ({ start }: { start?: string }): boolean => start === undefined || Date.parse(start) >= atMs;
  const known = new Set(next.opportunities.map(({ id }) => id));
  const draft: Plan = {
    format: plan.format,
    version: next.version,
    scenario: next.name,
    method: plan.method,
    value: 0,
    acquisitions: plan.acquisitions.filter((row) => known.has(row.opportunity) && isAhead(row)),
    peakWindows: plan.peakWindows.filter(isAhead),
    downlinks: plan.downlinks
      .filter(({ end }) => Date.parse(end) > atMs)
      .map((row) => (isAhead(row) ? row : { ...row, start: toIso(atMs) })),
  };
  const fleet = activitiesOf(next, draft);
  const sent = new Set(
    fleet.flatMap(({ sends }) => sends.map(({ take, contact }) => `${take.request.id} ${contact.id}`)),
  );
  const downlinks = draft.downlinks.filter(({ request, contact }) => sent.has(`${request} ${contact}`));
  const unmet = unmetIn(next, fleet);
  const value = sumBy(fleet, ({ takes }) => sumBy(takes, (take) => take.value));
  return { ...draft, value, downlinks, ...(unmet.length > 0 && { unmet }) };
}
