import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { headingKey } from "../fields.ts";
import type { Findings } from "../findings.ts";
import type { ImportContext, ImportOptions, NamedTable } from "../types.ts";

const IDS_SHOWN = 6;

const withoutCase = (name: string): string => name.normalize("NFKC").toLowerCase();

/** What the planner has said that a name in the file stands for. */
export const mappedName = ({ names }: ImportOptions, name: string): string | undefined =>
  names?.find(([from]) => withoutCase(from) === withoutCase(name))?.[1];

/** Finds ids however they are typed. A spelling that fits two ids finds neither. */
export class Ids {
  private readonly exact = new Set<string>();
  private readonly folded = new Map<string, string | undefined>();
  private readonly fold: (name: string) => string;

  constructor(ids: Iterable<string>, fold: (name: string) => string = withoutCase) {
    this.fold = fold;
    for (const id of ids) this.add(id);
  }

  add(id: string): string {
    if (this.exact.has(id)) return id;
    const key = this.fold(id);
    this.exact.add(id);
    this.folded.set(key, this.folded.has(key) ? undefined : id);
    return id;
  }

  find(name: string): string | undefined {
    return this.exact.has(name) ? name : this.folded.get(this.fold(name));
  }

  /** The id as it was first spelled. */
  findOrAdd(name: string): string {
    return this.find(name) ?? this.add(name);
  }
}

/** STK writes underscores for spaces, so between words punctuation is ignored. Between digits it tells 1-11 from 11-1. */
const looseKey = (name: string): string => headingKey(name.replace(/(?<=\d)[^\p{L}\p{N}]+(?=\d)/gu, "ǀ")) || name;

/** Refuses an id that an earlier row of the file has used. */
export function uniqueIds(): (id: string, line: number) => string {
  const lineOfId = new Map<string, number>();
  return (id, line) => {
    if (lineOfId.has(id)) throw new InputError(`id: ${quoted(id)} is already used on line ${lineOfId.get(id)}`);
    lineOfId.set(id, line);
    return id;
  };
}

/** Turns the names in a file into the ids of one of the scenario's tables. */
export class References {
  /** The names that `addMissing` has let in. */
  readonly added: string[] = [];
  /** Whether a name alone makes a usable row of the table. */
  private readonly addable: boolean;
  private readonly table: NamedTable;
  private readonly rows: { id: string }[];
  private readonly ids: Ids[];
  private readonly newIds = new Ids([]);
  private readonly options: ImportOptions;
  private readonly findings: Findings;
  private readonly idOfName = new Map<string, string | undefined>();

  constructor(table: NamedTable, context: ImportContext, options: ImportOptions, findings: Findings, addable = false) {
    this.addable = addable;
    this.table = table;
    this.rows = context[table];
    this.ids = [withoutCase, looseKey].map(
      (fold) =>
        new Ids(
          this.rows.map(({ id }) => id),
          fold,
        ),
    );
    this.options = options;
    this.findings = findings;
  }

  private own(name: string): string | undefined {
    return this.ids[0].find(name) ?? this.ids[1].find(name);
  }

  private mapped(name: string): string | undefined {
    for (const [from, to] of this.options.names ?? []) {
      const id = withoutCase(from) === withoutCase(name) ? this.own(to) : undefined;
      if (id) return id;
    }
  }

  /** The id of the scenario that a name stands for. */
  find(name: string): string | undefined {
    return this.mapped(name) ?? this.own(name);
  }

  private admit(name: string): string | undefined {
    if (!this.options.addMissing || !this.addable) return undefined;
    if (!this.newIds.find(name)) this.added.push(name);
    return this.newIds.findOrAdd(name);
  }

  /** As `find`, but it reports a stranger, and lets one in where the options allow. */
  lookUp(name: string): string | undefined {
    if (!this.idOfName.has(name)) {
      if (!this.own(name)) this.findings.stranger({ table: this.table, name, addable: this.addable });
      this.idOfName.set(name, this.find(name) ?? this.admit(name));
    }
    return this.idOfName.get(name);
  }

  /** The ids of a list with commas, semicolons, bars or spaces between the names. */
  resolveAll(text: string): string[] {
    const isOne = (name: string): boolean => this.find(name) !== undefined;
    const names = isOne(text) ? [text] : text.split(/[;,|]/).map((name) => name.trim());
    const words = names.flatMap((name) => (!isOne(name) && name.split(" ").every(isOne) ? name.split(" ") : name));
    return [...new Set(words.filter(Boolean).map((name) => this.resolve(name)))];
  }

  resolve(name: string): string {
    const id = this.lookUp(name);
    if (id !== undefined) return id;
    const shown = this.rows.slice(0, IDS_SHOWN).map((row) => row.id);
    const known = shown.length > 0 ? ` (${shown.join(", ")}${this.rows.length > IDS_SHOWN ? ", …" : ""})` : "";
    throw new InputError(`${quoted(name)} is not one of the scenario's ${this.table}${known}`);
  }
}
