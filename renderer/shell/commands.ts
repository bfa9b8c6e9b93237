import { nextTick, onScopeDispose } from "vue";
import { COMMANDS, type CommandId } from "../../electron/service/commands.ts";
import { useFeedback } from "../stores/feedback.ts";
import { useNavigation, type ViewName } from "../stores/navigation.ts";
import { isShortcut, nameKeys } from "./keys.ts";

const OTHER_KEYS: Partial<Record<CommandId, string>> = { "edit.redo": "CmdOrCtrl+Y" };

/** Commands that a view carries out, and that so open it first, unless the view on show takes them. */
const HOME_VIEWS: Partial<Record<CommandId, ViewName>> = {
  "scenario.new": "library",
  "scenario.open": "library",
  "plan.approve": "plan",
  "plan.export": "plan",
  "plan.continue": "plan",
  "plan.replan": "plan",
  "run.start": "run",
  "run.compare": "compare",
};

export const typingIn = (): HTMLElement | null =>
  document.activeElement?.closest("input:not([type=checkbox], [type=radio]), textarea") ?? null;

const handlers = new Map<CommandId, () => unknown>();

/** Carries out a command of the menu, or its shortcut, while the calling component is mounted. */
export function useCommand(id: CommandId, handler: () => unknown): void {
  handlers.set(id, handler);
  onScopeDispose(() => handlers.get(id) === handler && handlers.delete(id));
}

export async function runCommand(id: CommandId): Promise<void> {
  // A text box has a history of its own.
  if (id.startsWith("edit.") && typingIn()) return void document.execCommand(id.slice("edit.".length));
  // An open dialog holds input that a change of view would lose.
  if (document.querySelector("dialog[open]") && !/^(prefs\.|help\.manual)/.test(id)) return;
  const home = HOME_VIEWS[id];
  if (home && !handlers.has(id)) useNavigation().show(home);
  await nextTick();
  await useFeedback().attempt(() => handlers.get(id)?.());
}

export function runCommandOfKey(event: KeyboardEvent): void {
  const id = (Object.keys(COMMANDS) as CommandId[]).find((id) =>
    [COMMANDS[id].keys, OTHER_KEYS[id]].some((keys) => keys && isShortcut(event, keys)),
  );
  if (!id || event.defaultPrevented) return;
  event.preventDefault();
  if (!event.repeat || id.startsWith("edit.")) void runCommand(id);
}

/** A tooltip such as `Start a run (Ctrl+Enter)`. */
export function commandHint(id: CommandId): string {
  return `${COMMANDS[id].label} (${nameKeys(COMMANDS[id].keys)})`;
}
