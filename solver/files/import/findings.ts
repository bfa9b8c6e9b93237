import { groupBy } from "../../model/collections.ts";
import { InputError } from "../../model/errors.ts";
import { formatCount } from "../../model/text/format.ts";
import { AmbiguousNumberError } from "../../model/text/numbers.ts";
import { AmbiguousDateError } from "../../model/text/times.ts";
import { quoted } from "../../model/faults.ts";
import type { LineFault, Question, Stranger } from "./types.ts";

export const MOST_FAULTS = 1000;

const NAMED = 12;

export const listOf = (texts: string[]): string =>
  texts.slice(0, NAMED).map(quoted).join(", ") + (texts.length > NAMED ? ", …" : "");

/** What a row cannot be read without, and that an option settles for the whole file. */
export class Doubt extends InputError {
  readonly option: Question["option"];

  constructor(option: Question["option"], text: string) {
    super(text);
    this.option = option;
  }
}

/** Faults by cause, each with its lines in words, such as "lines 4, 9–12". */
export function faultsByCause(faults: LineFault[]): { firstLine: number; lines: string; cause: string }[] {
  return [...groupBy(faults, ({ cause }) => cause)].map(([cause, group]) => {
    const runs: [first: number, last: number][] = [];
    for (const { line } of group) {
      const run = runs.at(-1);
      if (run && (line === run[1] || line === run[1] + 1)) run[1] = line;
      else runs.push([line, line]);
    }
    const list = runs.map(([first, last]) => (first === last ? first : `${first}–${last}`)).join(", ");
    return { firstLine: group[0].line, lines: `${/\D/.test(list) ? "lines" : "line"} ${list}`, cause };
  });
}

export const faultLines = ({ faults }: { faults: LineFault[] }): string[] =>
  faultsByCause(faults).map(({ lines, cause }) => `${lines}: ${cause}`);

export function skippedLines(found: { faults: LineFault[]; faultCount: number }): string[] {
  const listed = found.faultCount > MOST_FAULTS ? `, of which the first ${MOST_FAULTS} are` : "";
  return found.faultCount === 0
    ? []
    : [
        `Skipped ${formatCount(found.faultCount, "faulty row")}${listed}:`,
        ...faultLines(found).map((line) => `  ${line}`),
      ];
}

/** What reading a file turns up beside its rows. */
export class Findings {
  readonly notes: string[] = [];
  readonly faults: LineFault[] = [];
  readonly questions: Question[] = [];
  readonly strangers: Stranger[] = [];
  private readonly tallies = new Map<string, { count: number; firstLine: number }>();
  /** Counts on where `faults` is full. */
  faultCount = 0;
  private readonly skipsFaulty: boolean;
  private refusals = 0;

  constructor(skipsFaulty = false) {
    this.skipsFaulty = skipsFaulty;
  }

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  /** A note that holds for some rows. It is given once, with their number. */
  noteRow(line: number, text: string): void {
    const tally = this.tallies.get(text);
    if (tally) tally.count++;
    else this.tallies.set(text, { count: 1, firstLine: line });
  }

  ask(option: Question["option"], text: string): void {
    if (!this.questions.some((question) => question.option === option)) this.questions.push({ option, text });
  }

  fault(line: number, cause: string): void {
    if (++this.faultCount <= MOST_FAULTS) this.faults.push({ line, cause });
  }

  stranger(stranger: Stranger): void {
    if (this.strangers.length < MOST_FAULTS) this.strangers.push(stranger);
  }

  /** Reads each row, and turns what `read` refuses into a fault or a question. It gives up on a hopeless file. */
  eachRow<Row extends { line: number }>(rows: Iterable<Row>, read: (row: Row) => void): void {
    for (const row of rows) {
      try {
        read(row);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (error instanceof AmbiguousDateError) this.ask("dateOrder", `line ${row.line}: ${error.message}`);
        else if (error instanceof AmbiguousNumberError) this.ask("decimal", `line ${row.line}: ${error.message}`);
        else if (error instanceof Doubt) this.ask(error.option, `line ${row.line}: ${error.message}`);
        else this.fault(row.line, error.message);
        if (++this.refusals >= MOST_FAULTS && !this.isClear) return;
      }
    }
  }

  get isClear(): boolean {
    return this.questions.length === 0 && (this.skipsFaulty || this.faults.length === 0);
  }

  allNotes(): string[] {
    const tallied = [...this.tallies].map(([text, { count, firstLine }]) => {
      const others = count > 1 ? ` and ${(count - 1).toLocaleString("en")} more` : "";
      return `Line ${firstLine}${others}: ${text}.`;
    });
    return [...this.notes, ...tallied];
  }
}
