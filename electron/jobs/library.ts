import { pack, unpack, type PackedDocument } from "../../db/document.ts";
import type { StoredFact } from "../../db/facts.ts";
import type { PackedScenario, RevisionSummary } from "../../db/revisions.ts";
import { parseCampaign, type Campaign } from "../../solver/campaign/facts.ts";
import { overviewOfCampaign } from "../../solver/campaign/overview.ts";
import { scenarioFor } from "../../solver/campaign/period.ts";
import { presentOf } from "../../solver/campaign/timetable.ts";
import { journalEnds } from "../../solver/editing/journal.ts";
import { rowsOf } from "../../solver/editing/tables.ts";
import { jsonOf, jsonText, naming } from "../../solver/files/files.ts";
import { parseJson } from "../../solver/files/text/json.ts";
import { isAccessStale } from "../../solver/geometry/digest.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import type { PresetName } from "../../solver/geometry/examples/presets.ts";
import { TABLE_NAMES, type Scenario } from "../../solver/model/scenario.ts";
import { parseScenario } from "../../solver/model/validate.ts";
import type { PickedFile } from "../service/contract/method.ts";
import { factsToStore } from "./campaign-input.ts";

export function packScenario(scenario: Scenario): PackedScenario {
  const counts = Object.fromEntries(TABLE_NAMES.map((table) => [table, rowsOf(scenario, table).length]));
  const { name, horizon } = scenario;
  return {
    ...pack(jsonText(scenario)),
    summary: { name, horizon, counts: counts as RevisionSummary["counts"], accessStale: isAccessStale(scenario) },
  };
}

export const libraryJobs = {
  /** A scenario that is still called `rename.from` takes the name `rename.to`. */
  "library.packText"({ text, rename }: { text: string; rename?: { from: string; to: string } }): PackedScenario {
    const scenario = parseScenario(parseJson(Buffer.from(text)).data);
    return packScenario(scenario.name === rename?.from ? { ...scenario, name: rename.to } : scenario);
  },
  "library.packDraft"(draft: {
    document: PackedDocument;
    entries: string[];
    entryId: number;
    name: string;
  }): PackedScenario | null {
    const end = journalEnds(unpack(draft.document), draft.entries).find(({ entryId }) => entryId === draft.entryId);
    return end ? packScenario(parseScenario({ ...end.scenario, name: draft.name })) : null;
  },
  /** A campaign comes with the scenario of its next period. */
  "library.packFile"({ name, bytes }: PickedFile): { scenario: PackedScenario; facts?: StoredFact[] } {
    return naming(name, () => {
      const data = jsonOf(bytes);
      if ((data as Partial<Campaign> | null)?.format !== "sarplan-campaign")
        return { scenario: packScenario(parseScenario(data)) };
      const given = parseCampaign(data);
      // The runs of another library mean nothing in this one.
      const campaign = {
        ...given,
        facts: given.facts.map((fact) => (fact.kind === "adoption" ? { ...fact, runId: undefined } : fact)),
      };
      const { start: from, end: until } = overviewOfCampaign(campaign, presentOf(campaign)).nextPlan;
      return {
        scenario: packScenario(parseScenario(scenarioFor(campaign, { from, until }).scenario)),
        facts: factsToStore(campaign, 0),
      };
    });
  },
  "library.packPreset"({ preset, seed, name }: { preset: PresetName; seed?: number; name?: string }): PackedScenario {
    const scenario = generateScenario(preset, seed);
    return packScenario({ ...scenario, name: name ?? scenario.name });
  },
  "library.packRenamed"({ document, name }: { document: PackedDocument; name: string }): PackedScenario {
    return packScenario({ ...unpack<Scenario>(document), name });
  },
};
