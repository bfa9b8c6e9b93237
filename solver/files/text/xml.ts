import { SaxesParser } from "saxes";
import { InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { MOST_VALUES, tooDeep, tooMany } from "../limits.ts";

const PIECE_BYTES = 2 ** 18;
const LONGEST_TEXT_MB = 4;
const LONGEST_TEXT = LONGEST_TEXT_MB * 2 ** 20;

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Partial<Record<string, string>>;
  line: number;
  /** The element's own text, which is whole once it closes. */
  text: string;
  parent?: XmlElement;
}

export interface XmlVisitor {
  open?: (element: XmlElement) => void;
  close?: (element: XmlElement) => void;
  /** Asked now and then. The rest of the document is left unread once it is true. */
  hasEnough?: () => boolean;
}

/** Streams through a document, keeping only the open elements. No entity is ever defined or expanded. */
export function walkXml(utf8: Uint8Array, { open, close, hasEnough }: XmlVisitor): void {
  const parser = new SaxesParser();
  let current: XmlElement | undefined;
  let [depth, elements, lastTagAt] = [0, 0, 0];
  const addText = (text: string): void => {
    if (current) current.text += text;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > LIMITS.nestingDepth) throw tooDeep(parser.line);
    if (++elements > MOST_VALUES) throw tooMany("XML elements", MOST_VALUES);
    if (current) current.text = "";
    current = { name: name.slice(name.indexOf(":") + 1), attributes, line: parser.line, text: "", parent: current };
    lastTagAt = parser.position;
    open?.(current);
  });
  parser.on("closetag", () => {
    close?.(current!);
    current = current!.parent;
    depth--;
  });
  parser.on("doctype", (declaration) => {
    if (declaration.includes("<!ENTITY"))
      throw new InputError(`line ${parser.line}: the file defines XML entities, which Sarplan does not expand`);
  });
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^[\d:]+ /, "").slice(0, 200);
    throw new InputError(`line ${parser.line}, column ${parser.column}: this is not valid XML: ${cause}`);
  });

  const decoder = new TextDecoder();
  let written = 0;
  for (let at = 0; at < utf8.length; at += PIECE_BYTES) {
    const piece = decoder.decode(utf8.subarray(at, at + PIECE_BYTES), { stream: true });
    // Blank lines before the declaration are common, and XML allows them only where there is none.
    parser.write(at === 0 ? piece.replace(/^(\s+)<\?xml[^>]*>/, "$1") : piece);
    if (hasEnough?.()) return;
    written += piece.length;
    if (written - lastTagAt > LONGEST_TEXT)
      throw new InputError(`line ${parser.line}: an element is longer than the limit of ${LONGEST_TEXT_MB} MB`);
  }
  parser.close();
}
