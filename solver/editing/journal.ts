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
  const members: string[] = [];
  for (const [table, pieces] of Object.entries(tables)) {
    const runs: string[] = [];
    for (let from = 0; pieces && from < pieces.length; from += PIECES_PER_STEP) {
      yield;
      runs.push(JSON.stringify(pieces.slice(from, from + PIECES_PER_STEP)).slice(1, -1));
    }
    members.push(`"${table}":${pieces ? `[${runs.join()}]` : null}`);
  }
  const links = JSON.stringify({ id: after.entryId, after: before.entryId }).slice(1, -1);
  return `{${links},"patch":{"header":${JSON.stringify(header)},"tables":{${members.join()}}}}`;
}

/** Where a journal leads from its revision. Entries that do not build on the one before are passed over. */
export function replayJournal(revision: Scenario, entries: string[]): Journalled {
  let state: Journalled = { scenario: revision };
  for (const text of entries) {
    const { id, after, patch } = JSON.parse(text) as Entry;
    if (after === state.entryId) state = { scenario: applyPatch(state.scenario, patch), entryId: id };
  }
  return state;
}
