import type { ScenarioEntry } from "../../../db/scenarios.ts";
import { documentText, rowId, takes } from "./method.ts";

export const accessContract = {
  /** Gives AccessWindows as JSON for the editor's unsaved scenario, whose windows may be left out. Progress is 0 to 1. */
  compute: takes({ scenario: documentText }).returns<string, number>(),
  /** Whether a saved revision's windows are out of date. */
  isStale: takes({ revisionId: rowId }).returns<boolean>(),
  /** Adds a revision with its windows computed, where the latest one's are out of date. */
  renew: takes({ scenarioId: rowId }).returns<{ entry: ScenarioEntry; notes: string[] }>(),
};
