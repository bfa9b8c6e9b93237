import { groupBy } from "../model/collections.ts";
import type { Scenario } from "../model/scenario.ts";
import { applyPatch, patchBetween, type Patch } from "./patch.ts";

/** Two browser tabs can write to one journal, so each entry names the one that it builds on. */
interface Entry {
  id: number;
  after?: number;
  patch: Patch;
}

/** A scenario, and the entry of the journal that leads to it. A saved revision has no entry. */
export interface Journalled {
  scenario: Scenario;
  entryId?: number;
}

const PIECES_PER_STEP = 2000;

/** The text of the entry that leads from one state to the next. It yields often, as an edit can be huge. */
export function* writingEntry(before: Journalled, after: Required<Journalled>): Generator<void, string> {
  const { header, tables } = patchBetween(before.scenario, after.scenario);
  // Adding to a text copies nothing, where joining would.
  let members = "";
  for (const [table, pieces] of Object.entries(tables)) {
    let runs = "";
    for (let from = 0; pieces && from < pieces.length; from += PIECES_PER_STEP) {
      yield;
      runs += (from > 0 ? "," : "") + JSON.stringify(pieces.slice(from, from + PIECES_PER_STEP)).slice(1, -1);
    }
    members += `${members && ","}"${table}":${pieces ? `[${runs}]` : null}`;
  }
  const links = JSON.stringify({ id: after.entryId, after: before.entryId }).slice(1, -1);
  return `{${links},"patch":{"header":${JSON.stringify(header)},"tables":{${members}}}}`;
}

/** Where each line of edits in a journal leads from its revision. There are several where several tabs have written. */
export function journalEnds(revision: Scenario, texts: string[]): Journalled[] {
  const entries = texts.map((text) => JSON.parse(text) as Entry);
  const followers = new Map([...groupBy(entries, ({ after }) => after)].map(([id, own]) => [id, own.length]));
  const states = new Map<number | undefined, Scenario>([[undefined, revision]]);
  for (const { id, after, patch } of entries) {
    if (states.has(after)) states.set(id, applyPatch(states.get(after)!, patch));
    followers.set(after, followers.get(after)! - 1);
    if (followers.get(after) === 0) states.delete(after);
  }
  return [...states].map(([entryId, scenario]) => ({ scenario, entryId }));
}
