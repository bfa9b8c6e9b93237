// A campaign on its way to a job and back.
import { unpack, type PackedDocument } from "../../db/document.ts";
import type { StoredFact } from "../../db/facts.ts";
import { adoptionOf } from "../../solver/campaign/adoption.ts";
import { campaignOf, withFacts, type Campaign } from "../../solver/campaign/facts.ts";
import { newCampaign, withEdit } from "../../solver/campaign/from-scenario.ts";
import { withRolledPeriod } from "../../solver/campaign/rolled-periods.ts";
import { liveTime, outlineOf, presentOf, standingIn } from "../../solver/campaign/timetable.ts";
import type { Plan } from "../../solver/model/plan.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import { toIso } from "../../solver/model/time.ts";
import type { RunDocuments } from "../service/run-documents.ts";

/** `time` is the clock's. */
export type LibraryEvent = { time: string } & (
  | { kind: "begin"; scenario: PackedDocument }
  | { kind: "edit"; before: PackedDocument; after: PackedDocument }
  | { kind: "rolled"; scenario: PackedDocument; settled: PackedDocument["gzip"]; parent: RunDocuments }
  | ({ kind: "approval"; runId: number; isRolled: boolean } & RunDocuments)
  | { kind: "withdrawal"; runId: number }
);

export interface CampaignInput {
  name: string;
  /** As JSON. */
  facts: string[];
  /** What the facts do not hold yet. */
  events: LibraryEvent[];
}

/**
 * In a study of another time, the present moves on to the start of each plan that is approved. Among rolled periods the
 * later approval holds, also over a plan that has begun.
 */
function presentOfApproval(
  campaign: Campaign,
  { time, isRolled }: { time: string; isRolled: boolean },
  start: string,
): string {
  const clockMs = Date.parse(time);
  const live = liveTime(campaign, clockMs);
  if (isRolled) return toIso(Math.min(Date.parse(start), live ? clockMs : Infinity));
  return live ?? toIso(Math.max(Date.parse(start), Date.parse(presentOf(campaign, clockMs))));
}

function withEvent(campaign: Campaign, event: LibraryEvent): Campaign {
  switch (event.kind) {
    case "begin":
      return { ...newCampaign(unpack(event.scenario)), name: campaign.name };
    case "edit":
      return withEdit(campaign, unpack(event.before), unpack(event.after), {
        at: presentOf(campaign, Date.parse(event.time)),
      });
    case "rolled": {
      const parent = { scenario: unpack<Scenario>(event.parent.scenario), plan: unpack<Plan>(event.parent.plan) };
      return withRolledPeriod(campaign, {
        scenario: unpack(event.scenario),
        settled: unpack({ gzip: event.settled }),
        parent,
      });
    }
    case "approval": {
      const scenario = unpack<Scenario>(event.scenario);
      const at = presentOfApproval(campaign, event, scenario.horizon.start);
      return withFacts(campaign, adoptionOf(campaign, scenario, unpack(event.plan), { at, runId: event.runId }));
    }
    case "withdrawal": {
      const adopted = standingIn(campaign.facts).find(({ runId }) => runId === event.runId);
      return adopted ? withFacts(campaign, { kind: "withdrawal", adoption: adopted.id }) : campaign;
    }
  }
}

export function openCampaign({ name, facts, events }: CampaignInput): Campaign {
  return events.reduce(
    withEvent,
    campaignOf(
      name,
      facts.map((text) => JSON.parse(text)),
    ),
  );
}

/** The facts that the library does not have yet. */
export function factsToStore({ facts }: Campaign, storedCount: number): StoredFact[] {
  return facts
    .slice(storedCount)
    .map((fact) => ({ outline: JSON.stringify(outlineOf(fact)), fact: JSON.stringify(fact) }));
}
