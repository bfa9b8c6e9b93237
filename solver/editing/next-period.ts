import { updateAccess } from "../geometry/update.ts";
import { periodOrderSchema, type Fate, type PeriodOrder } from "../model/campaign.ts";
import { indexById } from "../model/collections.ts";
import { InputError } from "../model/errors.ts";
import { quoted } from "../model/faults.ts";
import type { Plan } from "../model/plan.ts";
import { TABLE_NAMES, type Request, type Scenario } from "../model/scenario.ts";
import { checkSettings, parseScenario } from "../model/validate.ts";
import { settledBy } from "../operations/rolling/fates.ts";
import { roll } from "../operations/rolling/roll.ts";
import { upgradeScenario } from "../operations/rolling/upgrade.ts";
import { blankRow, freshIds, standardSizes } from "./blank.ts";
import { hasOrbits } from "./geometry.ts";
import { removeRows } from "./remove.ts";
import { changeRows, rowsOf, withRows, type Row } from "./tables.ts";

export interface NextPeriod {
  scenario: Scenario;
  settled: Fate[];
  notes: string[];
}

/** Does to `next` what was done to `planned` to make `edited`. A row that the roll has retired stays away. */
function carryEdits(planned: Scenario, edited: Scenario, next: Scenario): Scenario {
  const onBoard = new Set(next.history?.onBoard?.map(({ request }) => request));
  for (const table of TABLE_NAMES) {
    const [before, after] = [planned, edited].map((scenario) => indexById<Row>(rowsOf(scenario, table)));
    const isEditable = (id: string): boolean => table !== "requests" || !onBoard.has(id);
    const gone = new Set([...before.keys()].filter((id) => !after.has(id) && isEditable(id)));
    next = changeRows(removeRows(next, table, gone).scenario, table, (row) => {
      const changed = after.get(row.id);
      if (!changed || !isEditable(row.id) || JSON.stringify(changed) === JSON.stringify(before.get(row.id))) return row;
      return (row as Request).committed ? { ...changed, committed: true } : changed;
    });
    const requests = indexById(next.requests);
    const isAhead = (row: Row): boolean =>
      "request" in row ? requests.has(row.request) && Date.parse(row.start) >= Date.parse(next.horizon.start) : true;
    const added = [...after.values()].filter((row) => !before.has(row.id) && isAhead(row));
    if (added.length > 0) next = withRows(next, table, [...rowsOf(next, table), ...added]);
  }
  const deleted = edited.deletedWindows?.filter(({ end }) => Date.parse(end) > Date.parse(next.horizon.start));
  return deleted ? { ...next, deletedWindows: deleted } : next;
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
  const merged = edited ? carryEdits(upgraded.scenario, upgradeScenario(edited).scenario, rolled) : rolled;
  const draft = parseScenario(withUrgent(withOutages(merged, order.outages), order.requests));
  const { scenario, notes } = hasOrbits(draft) ? updateAccess(planned, draft) : { scenario: draft, notes: [] };

  const hasWindows = scenario.opportunities.some(({ end }) => Date.parse(end) > Date.parse(planned.horizon.end));
  if (!hasOrbits(draft) && !hasWindows && Date.parse(draft.horizon.end) > Date.parse(planned.horizon.end))
    notes.push("No satellite has an orbit, so the new stretch has no windows. Import them in the editor.");
  return { scenario, settled: settledBy(planned, plan, rolled), notes: [...upgraded.changes, ...notes] };
}
