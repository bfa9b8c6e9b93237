const ON_MAC = navigator.userAgent.includes("Macintosh");
const NAMED_PLACES: Partial<Record<string, string>> = { Period: ".", Minus: "-", Equal: "=" };

type Press = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">;

/** What a key means for shortcuts, in lower case: its character or, in a script other than Latin, that of its place. */
export function keyOf({ key = "", code = "" }: Press): string {
  const ofPlace = /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? NAMED_PLACES[code];
  return ((/[^ -~]/.test(key) && ofPlace) || key).toLowerCase();
}

/** Whether a key press is the shortcut `keys`, written as in `CmdOrCtrl+Shift+L`. */
export function isShortcut(event: Press, keys: string): boolean {
  const parts = keys.split("+");
  const key = parts.at(-1)!.toLowerCase();
  // On AZERTY, digits and the full stop need Shift, and the stop shares the semicolon's key.
  const isOnKey = event.code === `Digit${key}` || (key === "." && event.key === ";" && event.code === "Comma");
  const shiftFits = event.shiftKey === parts.includes("Shift") || (/^[\d.]$/.test(key) && event.key === key);
  return (
    (keyOf(event) === key || isOnKey) &&
    (ON_MAC ? event.metaKey : event.ctrlKey) === parts.includes("CmdOrCtrl") &&
    shiftFits &&
    !event.altKey
  );
}

export function nameKeys(keys: string): string {
  return keys.replace("CmdOrCtrl", ON_MAC ? "⌘" : "Ctrl");
}
