import { canFollow } from "../problem/problem.ts";
import type { Editor } from "../schedule/editor.ts";
import { NONE } from "../schedule/sequence.ts";
import type { Odds } from "./odds.ts";

/** A node that clashes with more takes than this is tried only for a heavy request that is not yet taken. */
const MOST_CLASHES = 3;
/** How many evicted requests may evict in their turn. */
const CHAIN_LENGTH = 2;
const MOST_HOMELESS = 3;

/** The takes that leave `node` no time to set up, counted up to one more than `most`. */
function clashesOf({ problem, schedule }: Editor, node: number, most: number): number {
  const { nodes } = problem;
  const { sequence } = schedule;
  const satellite = problem.satellites[nodes.satellite[node]];
  let count = 0;
  let previous = sequence.before(nodes.satellite[node], node);
  let next = sequence.after(nodes.satellite[node], previous);
  for (; previous !== NONE && count <= most && !canFollow(nodes, satellite, previous, node); count++)
    previous = sequence.previous[previous];
  for (; next !== NONE && count <= most && !canFollow(nodes, satellite, node, next); count++)
    next = sequence.next[next];
  return count;
}

/** Finds other places for the evicted until the move gains enough: a free one, or one that evicts a single take. */
export function rehouse(editor: Editor, odds: Odds, leastGain: number, mostHomeless: number): void {
  const { schedule, evicted } = editor;
  for (let index = 0, links = 0; index < editor.evictedCount; index++) {
    const request = evicted[index];
    if (schedule.takeOf[request] !== NONE) continue;
    const inSplit = editor.problem.requests.group[request] !== NONE;
    if (editor.evictedCount - index > mostHomeless || (!inSplit && schedule.gain() >= leastGain)) return;
    if (editor.fitAnywhere(request) || links++ >= CHAIN_LENGTH) continue;
    const node = odds.drawOption(request);
    if (clashesOf(editor, node, 1) > 1) continue;
    const mark = schedule.mark();
    const { evictedCount } = editor;
    if (editor.force(node)) continue;
    schedule.undoTo(mark);
    editor.evictedCount = evictedCount;
  }
}

/** Takes `node`, with the rest of its split, and rehouses what that evicts. Stands if it gains `leastGain`. */
export function insertMove(editor: Editor, odds: Odds, node: number, leastGain: number, heavyWeight: number): boolean {
  const { nodes, requests, groups } = editor.problem;
  const { takeOf, tiers } = editor.schedule;
  const request = nodes.request[node];
  if (takeOf[request] === node) return false;
  const isNew = takeOf[request] === NONE;
  const isHeavy = isNew && tiers.weight[request] > heavyWeight;
  if (!isHeavy && clashesOf(editor, node, MOST_CLASHES) > MOST_CLASHES) return false;

  editor.begin();
  if (!editor.force(node)) return editor.cancel();
  if (isNew && requests.group[request] !== NONE) {
    for (const part of groups[requests.group[request]])
      if (takeOf[part] === NONE && !editor.fitAnywhere(part) && !editor.force(odds.drawOption(part)))
        return editor.cancel();
  }
  rehouse(editor, odds, leastGain, isHeavy ? Infinity : MOST_HOMELESS);
  return editor.finish(leastGain);
}
