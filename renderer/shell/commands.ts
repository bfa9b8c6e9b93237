import { nextTick, onScopeDispose } from "vue";
import { COMMANDS, type CommandId } from "../../electron/service/commands.ts";
import { useFeedback } from "../stores/feedback.ts";
import { useNavigation, type ViewName } from "../stores/navigation.ts";

const ON_MAC = navigator.userAgent.includes("Macintosh");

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

const handlers = new Map<CommandId, () => unknown>();

/** Carries out a command of the menu, or its shortcut, while the calling component is mounted. */
export function useCommand(id: CommandId, handler: () => unknown): void {
  handlers.set(id, handler);
  onScopeDispose(() => handlers.get(id) === handler && handlers.delete(id));
}

export async function runCommand(id: CommandId): Promise<void> {
  // An open dialog holds input that a change of view would lose.
  if (document.querySelector("dialog[open]") && !id.startsWith("prefs.")) return;
  const home = HOME_VIEWS[id];
  if (home && !handlers.has(id)) useNavigation().show(home);
  await nextTick();
  await useFeedback().attempt(() => handlers.get(id)?.());
}

/** Whether a key press is the shortcut `keys`, written as in `CmdOrCtrl+Shift+L`. */
export function isShortcut(event: KeyboardEvent, keys: string): boolean {
  const parts = keys.split("+");
  const key = parts.at(-1)!;
  return (
    (event.key?.toLowerCase() === key.toLowerCase() || event.code === `Digit${key}`) &&
    (ON_MAC ? event.metaKey : event.ctrlKey) === parts.includes("CmdOrCtrl") &&
    event.shiftKey === parts.includes("Shift") &&
    !event.altKey
  );
}

export function runCommandOfKey(event: KeyboardEvent): void {
  const id = (Object.keys(COMMANDS) as CommandId[]).find((id) => isShortcut(event, COMMANDS[id].keys));
  if (!id || event.defaultPrevented) return;
  event.preventDefault();
  if (!event.repeat) void runCommand(id);
}

export function nameKeys(keys: string): string {
  return keys.replace("CmdOrCtrl", ON_MAC ? "⌘" : "Ctrl");
}

/** A tooltip such as `Start a run (Ctrl+Enter)`. */
export function commandHint(id: CommandId): string {
  return `${COMMANDS[id].label} (${nameKeys(COMMANDS[id].keys)})`;
}
