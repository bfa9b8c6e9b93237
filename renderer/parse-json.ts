import { inSlices } from "./in-slices.ts";

const PIECE_LENGTH = 2 ** 19;
const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('"\\,[]{}', (mark) =>
  mark.charCodeAt(0),
);

/** Parses the text of an object, which is known to be JSON. It takes the long lists among its members piece by piece. */
export function* parsingJson(text: string, pieceLength = PIECE_LENGTH): Generator<void, unknown> {
  if (text.length <= pieceLength) return JSON.parse(text);
  const members: [string, unknown][] = [];
  let rows: unknown[] = [];
  /** The member's key, up to its list's bracket. Empty where its value is no list. */
  let opening = "";
  let [depth, from] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      depth++;
      if (depth === 2 && code === OPEN_LIST) opening = text.slice(from, at + 1);
      if (depth === 1 || (depth === 2 && opening)) from = at + 1;
    } else if (depth === 1 && (code === COMMA || code === CLOSE_OBJECT)) {
      for (const [key, rest] of Object.entries(JSON.parse(`{${opening}${text.slice(from, at)}}`)))
        members.push([key, opening ? rows.concat(rest) : rest]);
      [rows, opening, from] = [[], "", at + 1];
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === COMMA && depth === 2 && opening && at - from >= pieceLength) {
      for (const row of JSON.parse(`[${text.slice(from, at)}]`)) rows.push(row);
      from = at + 1;
      yield;
    }
  }
  return Object.fromEntries(members);
}

/** As `JSON.parse`, for a document that would freeze the page. */
export const parseDocument = <Document>(text: string): Promise<Document> =>
  inSlices(parsingJson(text)) as Promise<Document>;
