// The attributes of a shapefile. A RangeError means that the file is damaged.
import { isUtf8 } from "node:buffer";
import { numberWith } from "../../../model/text/numbers.ts";
import { UnknownEncodingError, isEncoding, toUtf8 } from "../../text/decode.ts";
import { cleanText } from "../../text/lines.ts";
import type { Cell } from "./table.ts";

const DESCRIPTOR_BYTES = 32;
const [END_OF_FIELDS, DELETED_MARK, SPACE] = [0x0d, 0x2a, 0x20];
/** By the header's language byte. 0x57 stands for whatever page the writer's computer had, so it tells nothing. */
// prettier-ignore
const CODE_PAGES: Partial<Record<number, number>> = {
  0x01: 437, 0x02: 850, 0x03: 1252, 0x13: 932, 0x1f: 852, 0x26: 866, 0x4d: 936, 0x4e: 949, 0x4f: 950, 0x50: 874,
  0x58: 1252, 0x59: 1252, 0x64: 852, 0x65: 866, 0x78: 950, 0x79: 949, 0x7a: 936, 0x7b: 932, 0x7c: 874, 0x7d: 1255,
  0x7e: 1256, 0xc8: 1250, 0xc9: 1251, 0xca: 1254, 0xcb: 1253, 0xcc: 1257,
};
const LAST_CHARACTER_CUT = /([\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

/** A .cpg file has names such as `88591`, `ANSI 1251` and `65001`. */
function encodingIn(cpg: string): string | undefined {
  const name = cpg.replace(/^(ansi|oem|cp) ?/i, "").replace(/^(?:8859[-_]?|2859)(\d+)$/, "iso-8859-$1");
  return /^(65001|utf[-_ ]?8)$/i.test(name) ? "utf-8" : [`cp${name}`, name].find(isEncoding);
}

export interface Attributes {
  /** Counts deleted records too. */
  count: number;
  names: string[];
  /** Nothing for a record that is marked as deleted. */
  cellsOf: (record: number) => Cell[] | undefined;
}

export function readDbf(
  dbf: Buffer,
  cpg: string,
  chosen: string | undefined,
  notes: string[],
  countCells: (count: number) => void,
): Attributes {
  const [count, headerBytes, recordBytes] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
  /** A character for each byte, without the padding. */
  const rawAt = (at: number, width: number): string => {
    while (width > 0 && (dbf[at + width - 1] === SPACE || dbf[at + width - 1] === 0)) width--;
    return dbf.toString("latin1", at, at + width).split("\0")[0];
  };
  const fields: { name: string; type: string; offset: number; width: number }[] = [];
  for (
    let at = DESCRIPTOR_BYTES, offset = 1;
    at + DESCRIPTOR_BYTES <= headerBytes && dbf[at] !== END_OF_FIELDS;
    at += DESCRIPTOR_BYTES
  ) {
    const width = dbf.readUInt8(at + 16);
    fields.push({ name: rawAt(at, 11), type: rawAt(at + 11, 1), offset, width });
    if ((offset += width) > recordBytes) throw new RangeError();
  }
  if (headerBytes + count * recordBytes > dbf.length) throw new RangeError();
  countCells(count * fields.length);
  const startOf = (record: number): number => headerBytes + record * recordBytes;

  // Each text that is not ASCII, as it would be in UTF-8, where a field's end may cut a character in two.
  const foreign = new Map<string, string>();
  const collect = (raw: string, width: number): unknown =>
    /[\x80-\xff]/.test(raw) && foreign.set(raw, raw.length < width ? raw : raw.replace(LAST_CHARACTER_CUT, ""));
  for (const { name, type, offset, width } of fields) {
    collect(name, 10);
    for (let record = 0; type === "C" && record < count; record++)
      collect(rawAt(startOf(record) + offset, width), width);
  }
  const joined = (texts: Iterable<string>): Buffer =>
    Buffer.from(Array.from(texts, (text) => text.replaceAll("\n", " ")).join("\n"), "latin1");
  const [asUtf8, marked] = [joined(foreign.values()), encodingIn(cpg)];
  const fitsUtf8 = isUtf8(asUtf8) && (marked === "utf-8" || asUtf8.some((byte) => byte > 0x7f));
  const page = CODE_PAGES[dbf[29]] && `cp${CODE_PAGES[dbf[29]]}`;
  const encoding =
    fitsUtf8 && marked === "utf-8" ? marked : (chosen ?? marked ?? (fitsUtf8 ? "utf-8" : page || undefined));
  let texts: string[];
  try {
    texts = toUtf8(encoding === "utf-8" ? asUtf8 : joined(foreign.keys()), encoding, notes)
      .toString()
      .split("\n");
  } catch (error) {
    if (error instanceof UnknownEncodingError)
      error.message = "the shapefile's names are in an unknown encoding; export it as UTF-8";
    throw error;
  }
  const decoded = new Map([...foreign.keys()].map((raw, index) => [raw, texts[index]]));
  const textOf = (raw: string): string => cleanText(decoded.get(raw) ?? raw);

  const cellOf = (type: string, text: string): Cell => {
    if (type === "D") return /^0*$/.test(text) ? "" : text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
    if (type === "L") return /^[ty]/i.test(text) ? "true" : /^[fn]/i.test(text) ? "false" : "";
    if (type !== "N" && type !== "F") return text;
    // Stars stand for no value.
    return text.includes(",") || Number.isNaN(numberWith(text, "point")) ? text.replace(/^\*+$/, "") : Number(text);
  };
  return {
    count,
    names: fields.map(({ name }) => textOf(name)),
    cellsOf: (record) =>
      dbf[startOf(record)] === DELETED_MARK
        ? undefined
        : fields.map(({ type, offset, width }) => cellOf(type, textOf(rawAt(startOf(record) + offset, width)))),
  };
}
