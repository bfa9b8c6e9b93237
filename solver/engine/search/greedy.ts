import { canFollow } from "../problem/problem.ts";
import type { Editor } from "../schedule/editor.ts";
import { NONE } from "../schedule/sequence.ts";

/** How many of the following opportunities the look-ahead weighs. */
const LOOK_AHEAD_NODES = 48;
/** How many of its opportunities a request that was left out backtracks on. */
const BACKTRACK_TRIES = 16;
const STEPS_BETWEEN_PAUSES = 512;

/**
 * The paper's baseline: a constructive heuristic with look-ahead and backtracking, one priority at a time.
 *
 * It walks through the opportunities in time order and takes each that fits, unless a look at the opportunities which
 * it would block finds a more pressing one. Then it backtracks for each request left out: it undoes the decisions in
 * the way, and keeps the change if the displaced requests fit elsewhere or are worth less.
 */
export class Greedy {
  private readonly editor: Editor;
  private readonly allowed: Uint8Array;
  /** How many of each request's allowed opportunities the walk has not passed. */
  private readonly chancesLeft: Int32Array;

  /** `allowed` flags the nodes that the heuristic starts from. */
  constructor(editor: Editor, allowed: Uint8Array) {
    this.editor = editor;
    this.allowed = allowed;
    this.chancesLeft = new Int32Array(editor.problem.requests.count);
  }

  /** Pauses often. The schedule is valid at every pause. */
  *run(): Generator<void> {
    const { problem, schedule } = this.editor;
    const { nodes } = problem;
    const { tierOf, weight, count } = schedule.tiers;
    const inTimeOrder = Int32Array.from(this.allowed.keys())
      .filter((node) => this.allowed[node] === 1)
      .sort((a, b) => nodes.startMs[a] - nodes.startMs[b] || a - b);

    let steps = 0;
    for (let tier = 0; tier < count; tier++) {
      const own = inTimeOrder.filter((node) => tierOf[nodes.request[node]] === tier);
      for (const node of own) this.chancesLeft[nodes.request[node]]++;
      for (const node of own) {
        if (this.isOpen(node) && !this.blocksMorePressing(node)) this.take(node, false);
        this.chancesLeft[nodes.request[node]]--;
        if (++steps % STEPS_BETWEEN_PAUSES === 0) yield;
      }

      const density = (node: number): number => weight[nodes.request[node]] / Math.max(1, nodes.workloadMs[node]);
      const tries = new Int32Array(problem.requests.count);
      for (const node of own.sort((a, b) => density(b) - density(a) || a - b)) {
        const request = nodes.request[node];
        if (schedule.takeOf[request] === NONE && tries[request]++ < BACKTRACK_TRIES) this.take(node, true);
        if (++steps % STEPS_BETWEEN_PAUSES === 0) yield;
      }
    }
    this.editor.begin();
  }

  private isOpen(node: number): boolean {
    const request = this.editor.problem.nodes.request[node];
    return this.allowed[node] === 1 && this.editor.schedule.takeOf[request] === NONE && this.editor.hasRoom(node);
  }

  /** Value per second of instrument time, higher for a request that is running out of chances. */
  private urgency(node: number): number {
    const { nodes, satellites } = this.editor.problem;
    const request = nodes.request[node];
    const busyMs = nodes.endMs[node] - nodes.startMs[node] + satellites[nodes.satellite[node]].baseMs;
    return this.editor.schedule.tiers.weight[request] / (busyMs * Math.sqrt(this.chancesLeft[request]));
  }

  private blocksMorePressing(node: number): boolean {
    const { nodes, satellites } = this.editor.problem;
    const satellite = satellites[nodes.satellite[node]];
    const urgency = this.urgency(node);
    const endNode = Math.min(satellite.endNode, node + 1 + LOOK_AHEAD_NODES);
    for (let later = node + 1; later < endNode; later++) {
      if (nodes.startMs[later] >= nodes.endMs[node] + satellite.longestSetupMs) break;
      const competes = this.chancesLeft[nodes.request[later]] > 0 && !canFollow(nodes, satellite, node, later);
      if (competes && nodes.side[later] === nodes.side[node] && this.urgency(later) > urgency && this.isOpen(later))
        return true;
    }
    return false;
  }

  private take(node: number, backtrack: boolean): void {
    const { editor } = this;
    const { nodes, requests, groups } = editor.problem;
    const { takeOf, tiers } = editor.schedule;
    const request = nodes.request[node];
    editor.begin();
    let placed = backtrack ? editor.force(node) : editor.fit(node);
    if (placed && requests.group[request] !== NONE)
      for (const part of groups[requests.group[request]]) placed &&= takeOf[part] !== NONE || this.fitAllowed(part);
    if (!placed) return void editor.cancel();
    for (let index = 0; index < editor.evictedCount; index++)
      if (takeOf[editor.evicted[index]] === NONE) this.fitAllowed(editor.evicted[index]);
    editor.finish(tiers.weight[request] * (backtrack ? 1e-6 : 1 - 1e-6));
  }

  private fitAllowed(request: number): boolean {
    const { firstOption, options } = this.editor.problem.requests;
    return options
      .subarray(firstOption[request], firstOption[request + 1])
      .some((node) => this.allowed[node] && this.editor.fit(node));
  }
}
