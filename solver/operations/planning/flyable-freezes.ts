// A freeze holds only what can still be flown: a lost image may have filled the memory, or the charge may be lower.
import type { Rule } from "../../rules/violation.ts";
import { isSameJson } from "../../model/collections.ts";
import { commandedIn, frozenRowsOf } from "../../model/freezes.ts";
import type { Freeze, Scenario } from "../../model/scenario.ts";
import { meaningOf } from "../../model/versions.ts";
import { activitiesOf } from "../../rules/activities.ts";
import { checkPlan } from "../../rules/check.ts";
import { unmetIn } from "../../rules/continuity.ts";
import type { Violation } from "../../rules/violation.ts";

const RULES_OF_SENDING: Rule[] = ["downlink", "station", "antenna", "bus", "turnaround"];

/** The first rule that the frozen rows break on their own. What later work can still mend does not count. */
export function breachOfFreezes(given: Scenario): Violation | undefined {
  const scenario = meaningOf(given);
  const commanded = commandedIn(scenario);
  if (commanded.length === 0) return undefined;
  const { version, name } = scenario;
  const plan = {
    format: "sarplan-plan",
    version,
    scenario: name,
    method: "frozen",
    value: 0,
    ...frozenRowsOf(commanded),
  } as const;
  const unmet = unmetIn(scenario, activitiesOf(scenario, plan));
  return checkPlan(scenario, { ...plan, unmet }).violations.find(({ rule }) => rule !== "value");
}

/** Takes out of the freezes what breaks a rule, and says what that is. */
export function withFlyableFreezes(scenario: Scenario): { scenario: Scenario; notes: string[] } {
  const notes: string[] = [];
  for (let breach; (breach = breachOfFreezes(scenario));) {
    const { rule, requests, satellite, message } = breach;
    const request = RULES_OF_SENDING.includes(rule) ? requests[0] : requests.at(-1);
    const own = new Set(scenario.opportunities.filter((row) => row.request === request).map(({ id }) => id));
    const withoutIt = (freeze: Freeze): Freeze => ({
      ...freeze,
      acquisitions: freeze.acquisitions.filter(
        ({ opportunity }) => RULES_OF_SENDING.includes(rule) || !own.has(opportunity),
      ),
      downlinks: freeze.downlinks.filter((row) => row.request !== request),
    });
    const emptied = (freeze: Freeze): Freeze =>
      (satellite ?? freeze.satellite) === freeze.satellite
        ? { ...freeze, acquisitions: [], peakWindows: [], downlinks: [] }
        : freeze;
    const freezes = scenario.freezes!.map(withoutIt);
    const next = isSameJson(freezes, scenario.freezes) ? freezes.map(emptied) : freezes;
    if (isSameJson(next, scenario.freezes)) break;
    scenario = { ...scenario, freezes: next };
    notes.push(`A command that is frozen cannot be flown, and is left out: ${message}.`);
  }
  return { scenario, notes };
}
