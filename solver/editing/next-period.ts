import { settledBy } from "../campaign/roll/fates.ts";
import { roll } from "../campaign/roll/roll.ts";
import { updateAccess } from "../geometry/update.ts";
import { periodOrderSchema, type RequestRecord, type PeriodOrder } from "../model/campaign.ts";
import { InputError } from "../model/errors.ts";
import { quoted } from "../model/faults.ts";
import type { Plan } from "../model/plan.ts";
import type { Request, Scenario } from "../model/scenario.ts";
import { checkSettings, parseScenario } from "../model/validate.ts";
import { has } from "../model/versions.ts";
import { upgradeScenario, upgradeToNewest } from "../operations/upgrade.ts";
import { blankRow, freshIds, standardSizes } from "./blank.ts";
import { carryEdits } from "./carry-edits.ts";
import { hasOrbits } from "./geometry.ts";
import { changeRows } from "./tables.ts";

export interface NextPeriod {
  scenario: Scenario;
  settled: RequestRecord[];
  notes: string[];
}

function withOutages(scenario: Scenario, outages: PeriodOrder["outages"] = []): Scenario {
  return outages.reduce((next, { of, id, start, end }) => {
    if (!next[of].some((row) => row.id === id)) throw new InputError(`${quoted(id)} is not one of the ${of}.`);
    if (Date.parse(end) <= Date.parse(start)) throw new InputError(`The outage of ${id} must end after it starts.`);
    return changeRows(next, of, (row) =>
      row.id === id ? { ...row, unavailable: [...(row.unavailable ?? []), { start, end }] } : row,
    );
  }, scenario);
}

/** In version 2 at least, and in 3 where the other is. */
const like = (scenario: Scenario, other: Scenario): Scenario =>
  (has(other, "regions") ? upgradeToNewest : upgradeScenario)(scenario).scenario;

/** They are promised, so that they come before all else. */
function withUrgent(scenario: Scenario, requests: PeriodOrder["requests"] = []): Scenario {
  const [nextId, sizeOf] = [freshIds(scenario, "requests"), standardSizes(scenario)];
  const rows = requests.map((request): Request => {
    const blank = blankRow(scenario, "requests", nextId()) as Request;
    return { ...blank, ...request, sizeMbit: sizeOf(request.mode) ?? blank.sizeMbit, committed: true };
  });
  return { ...scenario, requests: [...scenario.requests, ...rows] };
}

/**
 * The next period of a campaign, ready to plan: the roll, the edits that made `edited` of the plan's own scenario, what
 * the order adds, and access for whatever is new.
 */
export function nextPeriod(planned: Scenario, plan: Plan, order: PeriodOrder, edited?: Scenario): NextPeriod {
  checkSettings(periodOrderSchema, order);
  const rolled = roll(planned, plan, order);
  const upgraded = upgradeScenario(planned);
  const settled = settledBy(planned, plan, rolled);
  const merged = edited
    ? carryEdits(like(planned, edited), like(edited, planned), like(rolled, edited), settled)
    : { scenario: rolled, settled, notes: [] };
  const draft = parseScenario(withUrgent(withOutages(merged.scenario, order.outages), order.requests));
  const { scenario, notes } = hasOrbits(draft) ? updateAccess(planned, draft) : { scenario: draft, notes: [] };

  const hasWindows = scenario.opportunities.some(({ end }) => Date.parse(end) > Date.parse(planned.horizon.end));
  if (!hasOrbits(draft) && !hasWindows && Date.parse(draft.horizon.end) > Date.parse(planned.horizon.end))
    notes.push("No satellite has an orbit, so the new stretch has no windows. Import them in the editor.");
  return { scenario, settled: merged.settled, notes: [...upgraded.changes, ...merged.notes, ...notes] };
}
