// Folds a scenario's history into a satellite's limits, and turns its images on board into nodes.
import { Airtime } from "../../model/airtime.ts";
import { groupBy, indexById, sumBy } from "../../model/collections.ts";
import type { PastAcquisition } from "../../model/history.ts";
import { WINDOW_ORBITS } from "../../model/plan.ts";
import type { Opportunity, Request, Scenario } from "../../model/scenario.ts";
import { secondsToMs, type Span } from "../../model/time.ts";
import { positions, type RequestTables } from "./compile-requests.ts";
import type { CarriedImage } from "./frozen.ts";
import { powerOf } from "./power.ts";
import { NONE, sendMsOf, type SatelliteData } from "./problem.ts";
import type { Candidate } from "./reduce.ts";
import { longestSetupMs, setupMsBetween, type Pointing } from "./setup.ts";

/** The obligations that a run does not insist on: some requests by their ids, or all. */
export type Waived = ReadonlySet<string> | "all";
export const isWaived = (waived: Waived | undefined, id: string): boolean => waived === "all" || !!waived?.has(id);

/** When an image on board must be down, in milliseconds since 1970. Infinity where it has no deadline and no latency. */
export const dueTimeMs = ({ deadline, latencyS = Infinity }: Request, { acquired }: { acquired: string }): number =>
  Math.min(deadline ? Date.parse(deadline) : Infinity, Date.parse(acquired) + secondsToMs(latencyS));

export class PastCompiler {
  private readonly scenario: Scenario;
  private readonly epochMs: number;
  private readonly modeOf: Map<string, number>;
  /** By satellite, in time order. */
  private readonly work: (Pointing & Span & { spotlight: boolean })[][];

  constructor(scenario: Scenario, epochMs: number) {
    this.scenario = scenario;
    this.epochMs = epochMs;
    this.modeOf = positions(scenario.modes);
    const acquisitionsOf = groupBy(scenario.history?.acquisitions ?? [], (row) => row.satellite);
    const compiled = (row: PastAcquisition) => ({
      startMs: Date.parse(row.start) - epochMs,
      endMs: Date.parse(row.end) - epochMs,
      mode: this.modeOf.get(row.mode)!,
      side: Number(row.side === "right"),
      lookAngleDeg: row.lookAngleDeg,
      aimEnd: row.aimEnd,
      spotlight: scenario.modes[this.modeOf.get(row.mode)!].class === "spotlight",
    });
    this.work = scenario.satellites.map(({ id }) =>
      (acquisitionsOf.get(id) ?? []).map(compiled).sort((a, b) => a.startMs - b.startMs),
    );
  }

  leavesTimeFor(node: Candidate, { aimStart }: Opportunity, satellite: SatelliteData): boolean {
    const work = this.work[node.satellite];
    if (work.length === 0 || work.at(-1)!.endMs + longestSetupMs(satellite, 180) <= node.startMs) return true;
    return work
      .slice(satellite.twoAxis ? 0 : -1)
      .every((earlier) => earlier.endMs + setupMsBetween(satellite, earlier, { ...node, aimStart }) <= node.startMs);
  }

  /** Sets the satellite's `past` and `power`, and when its next windows may start. */
  applyTo(satellite: SatelliteData, index: number, horizonMs: number): void {
    const { satellites, modes } = this.scenario;
    satellite.power = powerOf(satellites[index], modes, this.epochMs, horizonMs, this.work[index]);
    const { id } = satellites[index];
    const windows = (this.scenario.history?.peakWindows ?? [])
      .filter((window) => window.satellite === id)
      .map(({ kind, start }) => {
        const startMs = Date.parse(start) - this.epochMs;
        return { kind, startMs, endMs: startMs + WINDOW_ORBITS[kind] * satellite.orbitMs };
      });
    const work = this.work[index].map(({ startMs, endMs, spotlight }) => {
      const isNominal = !windows.some((window) => window.startMs <= startMs && startMs < window.endMs);
      const workloadMs = spotlight ? satellite.spotlightEquivalentMs : endMs - startMs;
      return {
        startMs,
        workloadMs,
        imagingMs: endMs - startMs,
        widefieldMs: isNominal && !spotlight ? workloadMs : 0,
        spotlights: Number(isNominal && spotlight),
      };
    });
    const { past } = satellite;
    past.work = work.filter(({ startMs }) => startMs > -satellite.orbitMs);
    past.workCountsUntilMs = Math.max(0, work.at(-1)?.startMs ?? 0) + satellite.orbitMs;
    for (const window of windows) {
      for (const kind of ["peak", "triplet"] as const) {
        const profile = satellite[kind];
        const spacedMs = kind === window.kind ? window.startMs + (profile?.spacingMs ?? 0) : 0;
        if (profile) profile.notBeforeMs = Math.max(profile.notBeforeMs, window.endMs, spacedMs);
      }
      if (window.endMs <= past.windowEndMs) continue;
      const usedMs = sumBy(work, ({ startMs, workloadMs }) => (startMs >= window.startMs ? workloadMs : 0));
      past.windowEndMs = window.endMs;
      // Below zero, not even an image with no workload fits.
      past.windowLeftMs = (satellite[window.kind]?.workloadMs ?? -1) - usedMs;
    }
  }

  /**
   * A required node for each image on board, so that whatever handles the downlink of takes handles theirs. They do no
   * work and lie far enough back to clash with nothing, but for one that is still being taken, which keeps its place.
   */
  carriedNodes(satellites: SatelliteData[], tables: RequestTables, waived?: Waived): Candidate[] {
    const { scenario, epochMs } = this;
    const onBoardOf = groupBy(scenario.history?.onBoard ?? [], (row) => row.satellite);
    if (onBoardOf.size === 0) return [];
    const [requestOf, rows] = [positions(scenario.requests), indexById(scenario.requests)];
    return satellites.flatMap((satellite, index) => {
      const images = [...(onBoardOf.get(scenario.satellites[index].id) ?? [])].sort(
        (a, b) => Date.parse(b.acquired) - Date.parse(a.acquired),
      );
      const last = this.work[index].at(-1) ?? { startMs: 0, endMs: 0, mode: 0, side: 0, lookAngleDeg: 0 };
      const anySetupMs = longestSetupMs(satellite, 180);
      satellite.mostStoredMbit = Math.max(
        satellite.memoryMbit,
        sumBy(images, (image) => image.leftMbit),
      );
      return images.map(({ request: id, leftMbit, acquired, value = 0 }: CarriedImage, age): Candidate => {
        const request = requestOf.get(id)!;

        const acquiredMs = Date.parse(acquired) - epochMs;
        const longAgoMs =
          Math.min(0, last.startMs) - anySetupMs - (age + 1) * (Math.max(satellite.baseMs, satellite.leastMs) + 1);
        const { startMs, endMs } = acquiredMs > 0 && last.startMs < 0 ? last : { startMs: longAgoMs, endMs: longAgoMs };
        const dueMs = dueTimeMs(rows.get(id)!, { acquired }) - epochMs;
        const accepts = tables.stationSets[tables.requests.stationSet[request]];
        const sendMs = sendMsOf(satellite, leftMbit);
        const airtimeMs = (): number =>
          new Airtime(satellite.links.filter((link) => accepts[link.station])).betweenMs(endMs, dueMs);
        const isKept = sendMs > 0 && dueMs < Infinity && !isWaived(waived, id) && airtimeMs() >= sendMs;
        const { mode, side, lookAngleDeg } = last;
        const place = { opportunity: NONE, request, satellite: index, startMs, endMs, mode, side, lookAngleDeg };
        return {
          ...place,
          pass: 0,
          squintDeg: 0,
          value,
          spotlight: 0,
          covered: 0,
          workloadMs: 0,
          sendMs,
          deadlineMs: isKept ? dueMs : Infinity,
        };
      });
    });
  }
}
