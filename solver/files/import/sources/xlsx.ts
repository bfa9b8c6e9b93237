import { InputError } from "../../../model/errors.ts";
import { MS_PER_DAY, toIso } from "../../../model/time.ts";
import { MOST_VALUES, tooMany } from "../../limits.ts";
import { toUtf8 } from "../../text/decode.ts";
import { cleanText } from "../../text/lines.ts";
import { walkXml, type XmlElement, type XmlVisitor } from "../../text/xml.ts";
import { MOST_COLUMNS, SPARE_ROWS, isBlank, type Cell, type SourceRow } from "./table.ts";

export const WORKBOOK_PART = "xl/workbook.xml";
const LINKS_PART = "xl/_rels/workbook.xml.rels";
const STYLES_PART = "xl/styles.xml";
/** For each part that lists sheets or styles. */
const LARGEST_INDEX_MB = 32;
const MOST_TEXTS = 4_000_000;
/** Excel's built-in number formats for dates and times, with those of East Asian editions. */
const BUILT_IN_DATE_FORMAT = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;
const LAST_SERIAL_DAY = 2_900_000;

export const UNCALCULATED = "#formula with no saved result";

/** What a number format shows: a day, a day or a time of day, or a time that has passed. */
type TimeFormat = "date" | "moment" | "elapsed";

function timeFormatOf(code: string): TimeFormat | undefined {
  // `_` pads by the width of the next character, and `*` repeats it.
  const active = code.slice(0, 255).replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/i.test(active)) return "elapsed";
  const letters = active.replace(/\[[^\]]*\]|general|standard/gi, "");
  return /[hs]/i.test(letters) ? "moment" : /[ymd]/i.test(letters) ? "date" : undefined;
}

function builtInTimeFormat(id: string): TimeFormat | undefined {
  if (!BUILT_IN_DATE_FORMAT.test(id)) return undefined;
  return id === "46" ? "elapsed" : /^1[4-7]$/.test(id) ? "date" : "moment";
}

const isTrue = (attribute?: string): boolean => attribute === "1" || attribute === "true";
/** Phonetic guides are marked up like the text itself. */
const isText = ({ name, parent }: XmlElement): boolean => name === "t" && parent?.name !== "rPh";
const unescaped = (text: string): string =>
  cleanText(text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))));

/** `B7` is column 1 of line 7. */
function addressOf(reference = ""): { column: number; line: number } | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference) ?? [];
  if (!letters) return undefined;
  return { column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1, line: +digits };
}

/** The cell values of an Excel workbook. Parts are streamed, so that limits hold before memory is spent. */
export class Workbook {
  /** The part that holds each visible sheet, by the sheet's name. */
  readonly sheets = new Map<string, string>();
  private readonly parts: Map<string, Uint8Array>;
  private readonly texts: string[] = [];
  private readonly timeFormats: (TimeFormat | undefined)[] = [];
  /** Programs that cannot calculate store 0 for each formula, and ask Excel to calculate on opening. */
  private awaitsCalculation = false;
  private dayZeroMs = Date.UTC(1899, 11, 30);

  constructor(parts: Map<string, Uint8Array>) {
    this.parts = parts;
    for (const part of [WORKBOOK_PART, LINKS_PART, STYLES_PART])
      if ((parts.get(part)?.length ?? 0) > LARGEST_INDEX_MB * 2 ** 20)
        throw new InputError(`${part} is larger than the limit of ${LARGEST_INDEX_MB} MB`);
    this.readSheetNames();
    this.readStyles();
    this.readTexts();
    if (this.sheets.size === 0) throw new InputError("the workbook has no sheet that can be read");
  }

  private walk(part: string, visitor: XmlVisitor): void {
    const bytes = this.parts.get(part);
    if (bytes) walkXml(toUtf8(bytes), visitor);
  }

  private readSheetNames(): void {
    const partOfLink = new Map<string | undefined, string>();
    this.walk(LINKS_PART, {
      open: ({ attributes: { Id, Target = "" } }) => {
        const part = (/^[/\\]/.test(Target) ? Target.slice(1) : `xl/${Target}`).replaceAll("\\", "/");
        if (this.parts.has(part)) partOfLink.set(Id, part);
      },
    });
    const unnamed = new Set(partOfLink.values());
    this.walk(WORKBOOK_PART, {
      open: ({ name, attributes }) => {
        if (name === "workbookPr" && isTrue(attributes.date1904)) this.dayZeroMs = Date.UTC(1904, 0, 1);
        if (name === "calcPr") this.awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
        if (name !== "sheet" || /hidden/i.test(attributes.state ?? "")) return;
        const part = partOfLink.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
        if (part && attributes.name && unnamed.delete(part)) this.sheets.set(attributes.name, part);
      },
    });
  }

  private readStyles(): void {
    const ownFormats = new Map<string, TimeFormat | undefined>();
    this.walk(STYLES_PART, {
      open: ({ name, parent, attributes: { numFmtId = "0", formatCode = "" } }) => {
        if (name === "numFmt" && parent?.name === "numFmts") ownFormats.set(numFmtId, timeFormatOf(formatCode));
        if (parent?.name === "cellXfs")
          this.timeFormats.push(ownFormats.has(numFmtId) ? ownFormats.get(numFmtId) : builtInTimeFormat(numFmtId));
      },
    });
  }

  private readTexts(): void {
    let text = "";
    this.walk("xl/sharedStrings.xml", {
      close: (element) => {
        if (isText(element)) text += element.text;
        if (element.name !== "si") return;
        if (this.texts.push(unescaped(text)) > MOST_TEXTS) throw tooMany("texts in the workbook", MOST_TEXTS);
        text = "";
      },
    });
  }

  private valueOf({ attributes: { t: type = "n", s: style = "0" } }: XmlElement, stored: string): Cell {
    if (type === "s") return this.texts[Number(stored)] ?? "#REF!";
    if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
    const number = Number(stored);
    if (type !== "n" || !stored || !Number.isFinite(number)) return unescaped(stored);
    const format = this.timeFormats[Number(style)];
    if (!format || number < 0 || number > LAST_SERIAL_DAY) return number;
    // A cell has no zone, so the text gets none.
    const [date, clock] = toIso(this.dayZeroMs + Math.round(number * MS_PER_DAY))
      .slice(0, -1)
      .split("T");
    if (number < 1) return clock;
    if (format === "elapsed")
      return `${24 * Math.floor(number + 0.5 / MS_PER_DAY) + Number(clock.slice(0, 2))}${clock.slice(2)}`;
    return format === "date" && Number.isInteger(number) ? date : `${date}T${clock}`;
  }

  /** The rows that are not blank. The lower cells of a merged range take its value. */
  rowsOf(sheet: string, mostRows: number, enoughRows = Infinity): SourceRow[] {
    const rows = new Map<number, SourceRow>();
    let [line, column, work] = [0, -1, 0];
    let stored: string | undefined;
    let inline: string | undefined;
    let [hasFormula, isHidden] = [false, false];
    const spend = (cells: number): void => {
      if ((work += cells) > MOST_VALUES) throw tooMany("cells", MOST_VALUES);
    };
    const put = (cell: Cell): void => {
      if (isBlank(cell) || column >= MOST_COLUMNS) return;
      const row = rows.get(line) ?? { line, cells: [], ...(isHidden && { isHidden }) };
      if (rows.set(line, row).size > mostRows + SPARE_ROWS) throw tooMany("rows", mostRows);
      spend(Math.max(1, column - row.cells.length));
      row.cells[column] = cell;
    };
    const fillDown = (range = ""): void => {
      const [from, to] = range.split(":").map(addressOf);
      const cell = from && rows.get(from.line)?.cells[from.column];
      if (!from || !to || cell === undefined) return;
      spend(Math.abs(to.line - from.line));
      for (column = from.column, line = from.line + 1; line <= to.line; line++) if (rows.has(line)) put(cell);
    };
    this.walk(this.sheets.get(sheet)!, {
      hasEnough: () => rows.size > enoughRows,
      open: ({ name, attributes }) => {
        if (name === "row")
          [line, column, isHidden] = [Number(attributes.r) || line + 1, -1, isTrue(attributes.hidden)];
        else if (name === "c")
          [column, stored, inline, hasFormula] = [
            addressOf(attributes.r)?.column ?? column + 1,
            undefined,
            undefined,
            false,
          ];
        else if (name === "f") hasFormula = true;
        else if (name === "mergeCell") fillDown(attributes.ref);
      },
      close: (element) => {
        if (element.name === "v") stored = element.text;
        else if (isText(element)) inline = (inline ?? "") + element.text;
        if (element.name !== "c") return;
        const value = inline ?? stored;
        const isEmptyText = value === "" && element.attributes.t === "str";
        if (hasFormula && (value ? value === "0" && this.awaitsCalculation : !isEmptyText)) put(UNCALCULATED);
        else if (value !== undefined)
          put(inline === undefined || !element.attributes.t ? this.valueOf(element, value) : unescaped(value));
      },
    });
    return [...rows.values()];
  }
}
