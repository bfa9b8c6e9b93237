import { addFacts, factTexts, hasFacts, membersOf, type StoredFact } from "../../../db/facts.ts";
import { getScenario } from "../../../db/scenarios.ts";
import type { FactSummary } from "../../../solver/campaign/timetable.ts";
import type { CampaignInput } from "../../jobs/campaign-input.ts";
import type { Facilities } from "../facilities.ts";
import { backlogOf } from "./backlog.ts";

/** Hands out the facts of campaigns, up to date, and lets one writer at a time add to them. */
export class CampaignRecords {
  readonly #context: Pick<Facilities, "library" | "runJob">;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(context: Pick<Facilities, "library" | "runJob">) {
    this.#context = context;
  }

  /** No fact is added while `work` goes on, but by `work` itself. */
  exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  /** A scenario that stands alone is a campaign only in thought, until something is added to it. */
  isBegun(campaignId: number): boolean {
    const { db } = this.#context.library;
    return hasFacts(db, campaignId) || membersOf(db, campaignId).length > 1;
  }

  /** Stores what the library has done since the facts were last added to. */
  async #catchUp(campaignId: number): Promise<void> {
    const { library, runJob } = this.#context;
    const { db } = library;
    const { events, recorded } = backlogOf(db, campaignId);
    if (events.length === 0) return;
    const facts = await runJob("campaigns.catchUp", { name: "", facts: factTexts(db, campaignId), events });
    addFacts(db, campaignId, facts, recorded);
  }

  /** For use inside `exclusively`. */
  async inputOf(campaignId: number, approving?: number): Promise<CampaignInput> {
    if (this.isBegun(campaignId)) await this.#catchUp(campaignId);
    const { db } = this.#context.library;
    return {
      name: getScenario(db, campaignId).name,
      facts: factTexts(db, campaignId),
      events: backlogOf(db, campaignId, approving).events,
    };
  }

  /** The campaign that a scenario is a period of, for a job. */
  read(scenarioId: number, approving?: number): Promise<CampaignInput> {
    return this.exclusively(() =>
      this.inputOf(getScenario(this.#context.library.db, scenarioId).campaignId, approving),
    );
  }

  /** What the timetable needs of a campaign that is begun. */
  outlines(campaignId: number): Promise<FactSummary[]> {
    return this.exclusively(async () => {
      await this.#catchUp(campaignId);
      return factTexts(this.#context.library.db, campaignId, "outline").map((text) => JSON.parse(text));
    });
  }

  /** Stores the facts that a job gives, with whatever `keep` adds, wholly or not at all. */
  write<Made extends { facts: StoredFact[] }, Result>(
    scenarioId: number,
    make: (input: CampaignInput) => Promise<Made>,
    keep: (made: Made, campaignId: number) => Result,
  ): Promise<Result> {
    return this.exclusively(async () => {
      const { db } = this.#context.library;
      const { campaignId } = getScenario(db, scenarioId);
      if (this.isBegun(campaignId)) await this.#catchUp(campaignId);
      const { events, recorded } = backlogOf(db, campaignId);
      const made = await make({ name: getScenario(db, campaignId).name, facts: factTexts(db, campaignId), events });
      return db.transaction(() => {
        addFacts(db, campaignId, made.facts, recorded);
        return keep(made, campaignId);
      })();
    });
  }
}
