import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { UTC, zoneMentionIn, zoneNamed, type Zone } from "../../../model/text/zones.ts";
import type { Column } from "../columns.ts";
import { Doubt, type Findings } from "../findings.ts";
import { valuesIn, type SourceRow, type Table } from "../sources/table.ts";
import type { ImportOptions } from "../types.ts";
import { isZoneUnit } from "../units.ts";
import { mappedName } from "./names.ts";

const SAYS_UTC = /(utc|gmt|zulu)(?! ?[-+−–] ?\d)|\(z\)/i;
const ENDS_IN_OFFSET = /\d:\d\d(\.\d+)? ?(utc|gmt)? ?[-+−](?!0+(:00)?$)\d\d?(:?\d\d)?$/i;

/** The zone of a time that names none: by its row, its heading, the planner's choice, or the file's title, in that order. A heading that says UTC beats all. */
export class TimeZones {
  private readonly table: Table;
  private readonly zoneColumn: number;
  private readonly timeColumns: Column[];
  /** Those whose headings name a zone other than UTC. */
  private readonly zonedColumns: Set<Column>;
  private readonly options: ImportOptions;
  private readonly findings: Findings;
  private readonly known = new Map<string, Zone | undefined>();
  private readonly caption?: string;
  /** One choice cannot answer for several names. */
  private readonly mayFallBack: boolean;

  constructor(
    table: Table,
    zoneColumn: number | undefined,
    timeColumns: Column[],
    options: ImportOptions,
    findings: Findings,
  ) {
    this.table = table;
    this.zoneColumn = zoneColumn ?? -1;
    this.timeColumns = timeColumns;
    this.zonedColumns = new Set(timeColumns.filter((column) => this.headingsOf(column).some(zoneMentionIn)));
    this.options = options;
    this.findings = findings;
    if (options.timeZone && !this.named(options.timeZone))
      throw new InputError(`${quoted(options.timeZone)} is not a time zone such as UTC, +01:00 or Europe/Rome`);
    this.caption = table.captions?.find(zoneMentionIn);
    this.mayFallBack = [...new Set(valuesIn(table, this.zoneColumn))].filter((name) => !this.named(name)).length <= 1;
  }

  private named(name: string): Zone | undefined {
    if (!this.known.has(name)) this.known.set(name, zoneNamed(mappedName(this.options, name) ?? name));
    return this.known.get(name);
  }

  private settled(name: string, source: string, mayFallBack = true): Zone {
    const used = this.named(name) || !mayFallBack ? name : (this.options.timeZone ?? name);
    const zone = this.named(used);
    if (!zone)
      throw new Doubt(
        mayFallBack ? "timeZone" : "names",
        `${source} ${quoted(name)}, which does not settle the offset from UTC`,
      );
    if (zone !== UTC) this.findings.note(`Times are converted to UTC from ${mappedName(this.options, used) ?? used}.`);
    return zone;
  }

  private headingsOf(column?: Column): string[] {
    return [column?.index, ...Object.values(column?.companions ?? {})].map(
      (index) => this.table.headings[index ?? -1] ?? "",
    );
  }

  /** People write a zone once for the whole row, so a time beside it need not be UTC. */
  private checkNoZoneBeside(row: SourceRow): void {
    const zoned = this.timeColumns.find(
      (column) => ENDS_IN_OFFSET.test(String(row.cells[column.index] ?? "")) || this.zonedColumns.has(column),
    );
    if (zoned)
      throw new Doubt(
        "timeZone",
        `${quoted(this.table.headings[zoned.index])} has a time zone, and another time of the row has none`,
      );
  }

  zoneOf(row: SourceRow, column?: Column): Zone {
    const own = String(row.cells[this.zoneColumn] ?? "");
    const headings = this.headingsOf(column);
    if (headings.some((heading) => SAYS_UTC.test(heading))) return UTC;
    if (own) return this.settled(own, "the time zone is", this.mayFallBack);
    const inHeading =
      column && isZoneUnit(column.unit)
        ? column.unit
        : headings.map((heading) => zoneMentionIn(heading) ?? /\blocal\b/i.exec(heading)?.[0]).find(Boolean);
    if (inHeading) return this.settled(inHeading, "the heading says");
    if (this.options.timeZone) return this.settled(this.options.timeZone, "the time zone is");
    if (!this.caption) {
      if (column) this.checkNoZoneBeside(row);
      return UTC;
    }
    // A title with a time of its own may only tell when the file was written.
    if (/\d:\d\d/.test(this.caption.replace(zoneMentionIn(this.caption)!, "")))
      throw new Doubt(
        "timeZone",
        `the title ${quoted(this.caption)} names a time zone, which may or may not be that of the rows`,
      );
    return this.settled(zoneMentionIn(this.caption)!, "the title says");
  }
}
