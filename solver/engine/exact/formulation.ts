import { firstAtLeast } from "../../model/collections.ts";
import { satelliteViewOf } from "../bound/satellite-view.ts";
import { isStrip } from "../problem/cover.ts";
import type { Problem } from "../problem/problem.ts";
import { restrict } from "../problem/restrict.ts";
import { windowAt } from "../problem/windows.ts";
import { withoutIdleStrips } from "../schedule/cell-counts.ts";
import type { ScheduleDraft } from "../schedule/draft.ts";
import type { Snapshot } from "../schedule/schedule.ts";
import { addBattery } from "./battery-rows.ts";
import { addOnePass, addPatches, type CellGroup } from "./cell-rows.ts";
import { DownlinkRows } from "./downlink-rows.ts";
import { Milp, TooLarge, type Term } from "./milp.ts";
import { addFreeProfiles, addHeldProfiles } from "./profile-rows.ts";
import { addQuotas, addSetup, addTakes, addVariants } from "./selection-rows.ts";
import type { WindowColumns } from "./window-columns.ts";

/** How much of the rules a programme has. With the windows `ignored`, or no `downlink`, it is a relaxation. */
export interface Detail {
  windows: "ignored" | "free" | Snapshot["windows"];
  downlink: boolean;
}

/** Some nodes of a problem, as a mixed-integer programme. */
export class Formulation {
  readonly milp: Milp;
  /** The nodes that it has, and the column of each. */
  readonly nodes: Int32Array;
  readonly columnOf: Int32Array;

  private readonly whole: Problem;
  private readonly detail: Detail;
  private readonly windows: (WindowColumns | undefined)[] = [];
  private readonly downlink: DownlinkRows | undefined;
  private readonly patches: CellGroup[];

  /** Returns nothing where it would have more than `mostTerms`. */
  static within(
    mostTerms: number,
    problem: Problem,
    has: (node: number) => boolean,
    detail: Detail,
  ): Formulation | undefined {
    try {
      return new Formulation(new Milp(mostTerms), problem, has, detail);
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  }

  private constructor(milp: Milp, whole: Problem, has: (node: number) => boolean, detail: Detail) {
    const { problem, origin } = restrict(whole, has);
    this.milp = milp;
    this.whole = whole;
    this.detail = detail;
    this.nodes = origin;
    this.columnOf = addTakes(milp, problem);
    addQuotas(milp, problem, this.columnOf);
    addVariants(milp, problem, this.columnOf);
    this.patches = addPatches(milp, problem, this.columnOf);
    addOnePass(milp, problem, this.columnOf);
    problem.satellites.forEach((satellite, index) => {
      addSetup(milp, problem, satellite, this.columnOf);
      const view = satelliteViewOf(problem, satellite);
      const columnOf = this.columnOf.subarray(satellite.firstNode, satellite.endNode);
      addBattery(milp, view, columnOf);
      const boundaryAt = (timeMs: number): number => firstAtLeast(view.nodes.startMs, timeMs);
      if (detail.windows === "free" || !satellite.peak) this.windows[index] = addFreeProfiles(milp, view, columnOf);
      else if (detail.windows === "ignored") addHeldProfiles(milp, view, columnOf);
      else {
        const held = detail.windows[index].map(({ startMs, endMs, workloadMs }) => ({
          opens: boundaryAt(startMs),
          closes: boundaryAt(endMs),
          workloadMs,
        }));
        addHeldProfiles(milp, view, columnOf, held);
      }
    });
    if (detail.downlink) this.downlink = new DownlinkRows(milp, problem, this.columnOf);
  }

  /** The sum of `amount`, by node, over the takes. Strips count by their cells, at their own amount for each unit of value. */
  termsOf(amount: Float64Array): Term[] {
    const { request, value } = this.whole.nodes;
    const takes = Array.from(this.nodes, (node, at): Term => [
      this.columnOf[at],
      isStrip(this.whole, request[node]) ? 0 : amount[node],
    ]);
    const cells = this.patches.map(({ column, value: own, node }): Term => [
      column,
      (own * amount[this.nodes[node]]) / value[this.nodes[node]],
    ]);
    return [...takes, ...cells].filter(([, own]) => own !== 0);
  }

  /** The number of takes. */
  countTerms(): Term[] {
    return Array.from(this.columnOf, (column) => [column, 1]);
  }

  /** The values that a plan gives the columns of the takes. `opportunities` index the scenario's. */
  valuesOf(opportunities: Set<number>): Map<number, number> {
    const { opportunity } = this.whole.nodes;
    return new Map(
      Array.from(this.nodes, (node, at) => [this.columnOf[at], Number(opportunities.has(opportunity[node]))]),
    );
  }

  /** What the programme leaves open is taken from `near`. */
  draftOf(solution: Float64Array, near: Snapshot): ScheduleDraft {
    const { whole, detail } = this;
    const chosen = (): Snapshot["windows"] =>
      whole.satellites.map((satellite, index) =>
        (this.windows[index]?.read(solution) ?? []).map(({ kind, startMs }) =>
          windowAt(whole, satellite, kind, startMs),
        ),
      );
    return {
      takes: withoutIdleStrips(whole, [...this.nodes.filter((_, at) => solution[this.columnOf[at]] > 0.5)]),
      windows: detail.windows === "free" ? chosen() : detail.windows === "ignored" ? near.windows : detail.windows,
      channels: this.downlink?.read(solution) ?? near.channels,
    };
  }
}
