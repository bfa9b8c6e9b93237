import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { InputError } from "../../model/errors.ts";
import { quoted } from "../../model/faults.ts";
import { startsWith } from "../archives.ts";

/** Text in an encoding that the file does not mark and that cannot be told from its bytes. */
export class UnknownEncodingError extends InputError {}

const HEAD_BYTES = 200;
const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
/** Read as Latin-1: bytes that Windows-1252 lacks, runs that Western words lack, or a UTF-8 letter among others. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\x80-\x9f\xa1-\xff]{3}|[\xc2-\xc5][\x80-\xbf]/;

export const isEncoding = (name: string): boolean => iconv.encodingExists(name);

export function lineAt(text: string, index: number): number {
  let line = 1;
  for (const breaks = /\r\n?|\n/g; breaks.test(text) && breaks.lastIndex <= index;) line++;
  return line;
}

function markedEncoding(bytes: Buffer): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, ...mark));
  if (marked) return marked[0];
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return "utf-16le";
  if (bytes[0] === 0 && bytes[1] && bytes[2] === 0) return "utf-16be";
}

function unmarkedEncoding(bytes: Buffer, notes: string[]): string {
  if (isUtf8(bytes)) return "utf-8";
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, HEAD_BYTES))?.[1];
  if (declared && !/^utf/i.test(declared)) return declared;
  if (bytes.subarray(0, HEAD_BYTES).includes(0)) throw new InputError("this is not a text file");
  const text = bytes.toString("latin1");
  const suspect = text.search(NOT_WESTERN);
  if (suspect >= 0) throw unknownEncoding(bytes);
  notes.push("The file is not UTF-8, and is read as Windows-1252.");
  return "windows-1252";
}

function unknownEncoding(bytes: Buffer): UnknownEncodingError {
  const text = bytes.toString();
  const line = lineAt(text, text.indexOf("\ufffd"));
  return new UnknownEncodingError(`line ${line}: the text is in an unknown encoding; save the file as UTF-8`);
}

/** Any text file as UTF-8 with no byte-order mark. What the file marks wins over `encoding`. */
export function toUtf8(content: Uint8Array, encoding?: string, notes: string[] = []): Buffer {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const name = markedEncoding(bytes) ?? encoding ?? unmarkedEncoding(bytes, notes);
  if (!/^utf-?8$/i.test(name)) {
    if (!isEncoding(name)) throw new InputError(`${quoted(name)} is not a known encoding`);
    return Buffer.from(iconv.decode(bytes, name));
  }
  if (!isUtf8(bytes)) throw unknownEncoding(bytes);
  return startsWith(bytes, ...BYTE_ORDER_MARKS[0][1]) ? bytes.subarray(3) : bytes;
}
