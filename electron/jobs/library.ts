import { pack, unpack, type PackedDocument } from "../../db/document.ts";
import type { PackedScenario, RevisionSummary } from "../../db/revisions.ts";
import { journalEnds } from "../../solver/editing/journal.ts";
import { rowsOf } from "../../solver/editing/tables.ts";
import { jsonText, scenarioFromBytes } from "../../solver/files/files.ts";
import { parseJson } from "../../solver/files/text/json.ts";
import { isAccessStale } from "../../solver/geometry/digest.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import type { PresetName } from "../../solver/geometry/examples/presets.ts";
import { TABLE_NAMES, type Scenario } from "../../solver/model/scenario.ts";
import { parseScenario } from "../../solver/model/validate.ts";
import type { PickedFile } from "../service/contract/method.ts";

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
  "library.packFile"({ name, bytes }: PickedFile): PackedScenario {
    return packScenario(scenarioFromBytes(bytes, name));
  },
  "library.packPreset"({ preset, seed, name }: { preset: PresetName; seed?: number; name?: string }): PackedScenario {
    const scenario = generateScenario(preset, seed);
    return packScenario({ ...scenario, name: name ?? scenario.name });
  },
  "library.packRenamed"({ document, name }: { document: PackedDocument; name: string }): PackedScenario {
    return packScenario({ ...unpack<Scenario>(document), name });
  },
};
