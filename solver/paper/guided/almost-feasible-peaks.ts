import type { Problem, WindowProfile } from "../../engine/problem/problem.ts";
import { canFollow } from "../../engine/problem/setup.ts";
import { addBestWindows, withWindow, type Window, type WindowKind } from "../../engine/problem/windows.ts";
import { breathe } from "../../engine/threads/workers.ts";
import { firstAtLeast, sumBy } from "../../model/collections.ts";
import type { Commodity } from "../relaxations/graph.ts";
import { storedWith, type MemoryLimit } from "../relaxations/limits.ts";

const STARTS_PER_BREATH = 100;

/** The paper's post-processing: adds images to one satellite's path in the peak and triplet windows that gain most. */
export class PeakOrbits {
  path: number[] = [];
  windows: Window[] = [];
  private readonly commodity: Commodity;
  private readonly memory: MemoryLimit;
  private readonly worth: Float64Array;
  // These follow the path: when each of its nodes starts, the workload before it, what is on board as it starts, and
  // the most that could be without overfilling the memory then or later.
  private startsMs: number[] = [];
  private workBeforeMs: number[] = [];
  private storedMbit: number[] = [];
  private mostStoredMbit: number[] = [];

  /** `worth` is by request, and is set to 0 for those that are added. */
  constructor(commodity: Commodity, memory: MemoryLimit, path: number[], worth: Float64Array) {
    this.commodity = commodity;
    this.memory = memory;
    this.worth = worth;
    this.follow(path);
  }

  /** Tries a window at each acquisition, and declares the best ones that their spacing allows together. */
  async add(kind: WindowKind, problem: Problem, signal?: AbortSignal): Promise<void> {
    const { satellite, nodes } = this.commodity;
    const profile = satellite[kind];
    if (!profile) return;
    // A node that is over the nominal limit by itself may have no acquisition before it to open its window.
    const isOversize = (node: number): boolean =>
      nodes.spotlight[node] ? satellite.spotlightCount === 0 : nodes.workloadMs[node] > satellite.widefieldMs;
    const onPath = new Set(this.path);
    const startsMs = [...new Set(nodes.startMs.filter((_, node) => onPath.has(node) || isOversize(node)))].filter(
      (startMs) => startMs >= 0 && startMs < problem.horizonMs,
    );
    const gains: number[] = [];
    for (const startMs of startsMs) {
      if (gains.length % STARTS_PER_BREATH === 0) await breathe();
      if (signal?.aborted) return;
      gains.push(sumBy(this.additions(startMs, profile), (node) => this.worth[nodes.request[node]]));
    }

    const best = addBestWindows(problem, satellite, kind, this.windows, startsMs, (candidate) => gains[candidate]);
    for (const window of best.filter((window) => window.kind === kind)) {
      const added = this.additions(window.startMs, profile);
      if (added.length === 0) continue;
      for (const node of added) this.worth[nodes.request[node]] = 0;
      this.follow([...this.path, ...added].sort((a, b) => a - b));
      this.windows = withWindow(this.windows, window);
    }
  }

  private follow(path: number[]): void {
    const { nodes } = this.commodity;
    const { capacityMbit, sizeMbit, drainedMbit } = this.memory;
    this.path = path;
    this.startsMs = path.map((node) => nodes.startMs[node]);
    this.workBeforeMs = [0];
    this.storedMbit = [0];
    path.forEach((node, index) => {
      this.workBeforeMs.push(this.workBeforeMs[index] + nodes.workloadMs[node]);
      if (index > 0) this.storedMbit.push(this.storedAt(node, path[index - 1], this.storedMbit[index - 1]));
    });
    this.mostStoredMbit = path.map((node) => capacityMbit - sizeMbit[node]);
    for (let index = path.length - 2; index >= 0; index--) {
      const [node, next] = [path[index], path[index + 1]];
      const growthMbit =
        storedWith(this.memory, capacityMbit, node) - capacityMbit - (drainedMbit[next] - drainedMbit[node]);
      this.mostStoredMbit[index] = Math.min(this.mostStoredMbit[index], this.mostStoredMbit[index + 1] - growthMbit);
    }
  }

  /** What is on board as `node` starts, where the acquisition before it found `previousMbit` there. */
  private storedAt(node: number, previous: number | undefined, previousMbit: number): number {
    if (previous === undefined) return 0;
    const { drainedMbit } = this.memory;
    return Math.max(0, storedWith(this.memory, previousMbit, previous) - (drainedMbit[node] - drainedMbit[previous]));
  }

  private workBetweenMs(fromMs: number, toMs: number): number {
    return (
      this.workBeforeMs[firstAtLeast(this.startsMs, toMs)] - this.workBeforeMs[firstAtLeast(this.startsMs, fromMs)]
    );
  }

  /** Goes through a window's nodes in time order, and picks each one that still fits. */
  private additions(startMs: number, { lengthMs, workloadMs }: WindowProfile): number[] {
    const { satellite, nodes } = this.commodity;
    const { path, memory } = this;
    const added: number[] = [];
    let spareMs = workloadMs - this.workBetweenMs(startMs, startMs + lengthMs);
    let index = firstAtLeast(this.startsMs, startMs);
    let previous: number | undefined = path[index - 1];
    let previousMbit = this.storedMbit[index - 1] ?? 0;
    for (let node = firstAtLeast(nodes.startMs, startMs); nodes.startMs[node] < startMs + lengthMs; node++) {
      const next: number | undefined = path[index];
      const storedMbit = this.storedAt(node, previous, previousMbit);
      if (node === next) index++;
      else if (
        this.worth[nodes.request[node]] > 0 &&
        nodes.workloadMs[node] <= spareMs &&
        (previous === undefined || canFollow(nodes, satellite, previous, node)) &&
        storedMbit + memory.sizeMbit[node] <= memory.capacityMbit &&
        (next === undefined ||
          (canFollow(nodes, satellite, node, next) &&
            this.storedAt(next, node, storedMbit) <= this.mostStoredMbit[index])) &&
        added.every((other) => nodes.request[other] !== nodes.request[node]) &&
        this.keepsPeakWorkload([...added, node])
      ) {
        added.push(node);
        spareMs -= nodes.workloadMs[node];
      } else continue;
      previous = node;
      previousMbit = storedMbit;
    }
    return added;
  }

  /** Whether every one-orbit window that holds the last of the added nodes stays within the peak workload. */
  private keepsPeakWorkload(added: number[]): boolean {
    const { satellite, nodes } = this.commodity;
    const { orbitMs } = satellite;
    const lastMs = nodes.startMs[added[added.length - 1]];
    let addedMs = 0;
    let index = firstAtLeast(this.startsMs, lastMs) - 1;
    // The fullest window starts with an acquisition: go back through both kinds.
    for (let other = added.length - 1; ;) {
      const otherMs = other >= 0 ? nodes.startMs[added[other]] : -Infinity;
      const fromMs = Math.max(otherMs, index >= 0 ? this.startsMs[index] : -Infinity);
      if (fromMs + orbitMs <= lastMs) return true;
      if (fromMs === otherMs) addedMs += nodes.workloadMs[added[other--]];
      else index--;
      if (addedMs + this.workBetweenMs(fromMs, fromMs + orbitMs) > satellite.peak!.workloadMs) return false;
    }
  }
}
