import { compileProblem } from "../../solver/engine/problem/compile.ts";
import { Random } from "../../solver/model/random.ts";
import { fairChannels } from "../../solver/engine/schedule/channels.ts";
import { Editor } from "../../solver/engine/schedule/editor.ts";
import { Schedule } from "../../solver/engine/schedule/schedule.ts";

export const seeds = (count, first = 1) => Array.from({ length: count }, (_, index) => first + index);

/** Runs work that pauses often to its end. */
export function drain(steps) {
  while (!steps.next().done);
}

export function editorOf(scenario, seed = 1) {
  const problem = compileProblem(scenario, { clipToHorizon: true });
  return new Editor(new Schedule(problem, fairChannels(problem)), new Random(seed));
}

/** The same scenario, with every satellite seeing each station whenever any does. */
export function withContestedStations(scenario) {
  const contacts = scenario.contacts.flatMap((contact) =>
    scenario.satellites.map(({ id }) => ({ ...contact, id: `${contact.id}-${id}`, satellite: id })),
  );
  return { ...scenario, contacts };
}
