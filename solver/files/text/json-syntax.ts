import { quoted } from "../../model/faults.ts";
import { lineAt } from "./decode.ts";

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Where and why `text` is not JSON. The engine's own message gives no place in some versions. */
export function jsonSyntaxFault(text: string): string {
  let at = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const take = (mark: string): boolean => skip(SPACE) && text[at] === mark && ++at > 0;
  // Each of these returns what it expected, if it did not find it.
  const restOfText = (): string | undefined => {
    while (skip(PLAIN_TEXT) && skip(ESCAPE));
    if (text[at] !== '"') return text[at] === "\\" ? "an escape such as \\\\ or \\n" : "a closing quote";
    at++;
  };
  const member = (): string | undefined =>
    (take('"') ? restOfText() : "a name in double quotes") ?? (take(":") ? value() : "a colon");
  const items = (item: () => string | undefined, closer: string): string | undefined => {
    if (take(closer)) return undefined;
    do {
      const expected = item();
      if (expected) return expected;
    } while (take(","));
    return take(closer) ? undefined : `a comma or ${closer}`;
  };
  const value = (): string | undefined => {
    if (take("{")) return items(member, "}");
    if (take("[")) return items(value, "]");
    if (take('"')) return restOfText();
    return skip(SCALAR) ? undefined : "a value";
  };

  const expected = value() ?? (skip(SPACE) && "the end of the file");
  const lineStart = Math.max(text.lastIndexOf("\n", at - 1), text.lastIndexOf("\r", at - 1)) + 1;
  const word = /^(?:\w+|.)/su.exec(text.slice(at, at + 20))?.[0];
  const found = word === undefined ? "the file ends there, so it may be cut short" : `found ${quoted(word)}`;
  return `line ${lineAt(text, at)}, column ${at - lineStart + 1}: this is not valid JSON: expected ${expected}, but ${found}`;
}
