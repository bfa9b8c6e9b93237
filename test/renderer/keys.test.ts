import { expect, test } from "vitest";
import { isShortcut } from "../../renderer/shell/keys.ts";

const press = (key, code, shiftKey = false) => ({ key, code, shiftKey, ctrlKey: true, metaKey: false, altKey: false });

test.each([
  ["Russian", press("ы", "KeyS"), "CmdOrCtrl+S", true],
  ["Russian", press("ю", "Period"), "CmdOrCtrl+.", true],
  ["Greek", press("Λ", "KeyL", true), "CmdOrCtrl+Shift+L", true],
  ["AZERTY", press(".", "Comma", true), "CmdOrCtrl+.", true],
  ["AZERTY", press(";", "Comma"), "CmdOrCtrl+.", true],
  ["AZERTY", press("é", "Digit2"), "CmdOrCtrl+2", true],
  ["AZERTY", press("z", "KeyW"), "CmdOrCtrl+Z", true],
  ["AZERTY", press("w", "KeyZ"), "CmdOrCtrl+Z", false],
  ["QWERTY", press("Z", "KeyZ", true), "CmdOrCtrl+Z", false],
])("on a %s keyboard, %j is %s: %s", (_, event, keys, expected) => expect(isShortcut(event, keys)).toBe(expected));
