import { InputError } from "../../model/errors.ts";
import { MOST_VALUES, tooMany } from "../limits.ts";

const MOST_LINES = 5_000_000;
const LONGEST_LINE_MB = 1;
const [LINE_FEED, RETURN, COMMA, SEMICOLON, TAB, BAR] = Buffer.from("\n\r,;\t|");
const CODE_FENCE = /^```\w*$/gm;

/** The text of a file of lines, with one kind of line end. It is refused here if splitting it would cost too much. */
export function linedText(utf8: Uint8Array): string {
  const plain = Buffer.allocUnsafe(utf8.length);
  let [length, lines, lineStart, separators] = [0, 1, 0, 0];
  for (let at = 0; at < utf8.length; at++) {
    const byte = utf8[at];
    if (byte === RETURN && utf8[at + 1] === LINE_FEED) continue;
    if (byte === RETURN || byte === LINE_FEED) {
      if (++lines > MOST_LINES) throw tooMany("lines", MOST_LINES);
      lineStart = at;
    } else if (byte === COMMA || byte === SEMICOLON || byte === TAB || byte === BAR) {
      if (++separators > MOST_VALUES) throw tooMany("cells", MOST_VALUES);
    }
    if (at - lineStart > LONGEST_LINE_MB * 2 ** 20)
      throw new InputError(`line ${lines} is longer than the limit of ${LONGEST_LINE_MB} MB`);
    plain[length++] = byte === RETURN ? LINE_FEED : byte;
  }
  return plain.toString("utf8", 0, length).replace(CODE_FENCE, "");
}

/** The lines that are not blank, trimmed, with their numbers. */
export function* linesOf(text: string): Generator<{ line: number; text: string }> {
  for (let line = 1, start = 0; start < text.length; line++) {
    const end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    const content = cleanText(text.slice(start, end));
    if (content) yield { line, text: content };
    start = end + 1;
  }
}

/** Text as it looks: trimmed, with composed accents and plain spaces, and no invisible characters. */
export function cleanText(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return text
    .normalize("NFC")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/[\s\p{Cc}]/gu, " ")
    .trim();
}
