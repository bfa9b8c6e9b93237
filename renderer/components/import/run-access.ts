import type { AccessWindows } from "../../../solver/access/merge.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { service } from "../../service.ts";

/** Windows are most of a scenario's size, and neither access computation nor an importer reads them. */
export function textWithoutWindows(scenario: Scenario): string {
  return JSON.stringify({ ...scenario, opportunities: [], contacts: [] });
}

export async function runAccess(
  scenario: Scenario,
  options: { signal?: AbortSignal; onProgress?: (fraction: number) => void },
): Promise<AccessWindows> {
  return JSON.parse(await service.access.compute({ scenario: textWithoutWindows(scenario) }, options));
}
