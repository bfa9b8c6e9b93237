import type { Approval } from "../../model/approval.ts";
import { indexById } from "../../model/collections.ts";
import { InputError } from "../../model/errors.ts";
import type { Plan } from "../../model/plan.ts";
import type { Scenario } from "../../model/scenario.ts";
import { spanOf, toIso } from "../../model/time.ts";
import { meaningOf } from "../../model/versions.ts";
import { withoutBounds } from "../../operations/analysis/quality.ts";
import { outcomesOf, type RequestOutcome } from "../../operations/why-not/outcomes.ts";
import { activitiesOf, type Activities } from "../../rules/activities.ts";
import type { Verdict } from "../../rules/check.ts";
import { requireValid } from "../../rules/require-valid.ts";

/** A checked plan on its way out. Every export is made from one, so none can hold an invalid plan. */
export interface Release {
  /** As the rules see it. */
  scenario: Scenario;
  plan: Plan;
  verdict: Verdict;
  satellites: Activities[];
  /** Worked out once, if an export asks. */
  outcomes: () => RequestOutcome[];
  status: "APPROVED" | "DRAFT";
  approval?: Approval;
  /** The plan file states bounds that may be false. `plan` is without them. */
  hasUnconfirmedBounds: boolean;
  /** `satellites` hold only what starts before this. */
  untilMs?: number;
}

export function releaseOf(given: Scenario, stored: Plan, approval?: Approval, hasUnconfirmedBounds = false): Release {
  const plan = hasUnconfirmedBounds ? withoutBounds(stored) : stored;
  const scenario = meaningOf(given);
  const verdict = requireValid(scenario, plan);
  const status = approval ? "APPROVED" : "DRAFT";
  const satellites = activitiesOf(scenario, plan);
  let known: RequestOutcome[] | undefined;
  const outcomes = (): RequestOutcome[] => (known ??= outcomesOf(scenario, plan, satellites));
  return { scenario, plan, verdict, satellites, outcomes, status, approval, hasUnconfirmedBounds };
}

/** Only the hours that will be flown. A downlink that is under way at the cut ends there. */
export function cutRelease(release: Release, until: string | undefined): Release {
  const { scenario, plan } = release;
  const [horizon, untilMs] = [spanOf(scenario.horizon), Date.parse(until ?? scenario.horizon.end)];
  if (untilMs >= horizon.endMs) return release;
  if (untilMs <= horizon.startMs)
    throw new InputError(`The export would end at ${until}, before the plan starts at ${scenario.horizon.start}.`);
  const startsBefore = ({ start }: { start: string }): boolean => Date.parse(start) < untilMs;
  const opportunities = indexById(scenario.opportunities);
  const satellites = activitiesOf(scenario, {
    ...plan,
    acquisitions: plan.acquisitions.filter(({ opportunity }) => startsBefore(opportunities.get(opportunity)!)),
    peakWindows: plan.peakWindows.filter(startsBefore),
    downlinks: plan.downlinks
      .filter(startsBefore)
      .map((send) => ({ ...send, end: toIso(Math.min(untilMs, Date.parse(send.end))) })),
  });
  let known: RequestOutcome[] | undefined;
  return {
    ...release,
    satellites,
    untilMs,
    outcomes: () => (known ??= outcomesOf(scenario, plan, release.satellites, untilMs)),
  };
}
