import * as z from "zod";
import type { Order } from "../../model/order.ts";
import type { Contact, Opportunity, Request, Satellite, Scenario, Station, User } from "../../model/scenario.ts";
import { DECIMAL_MARKS } from "../../model/text/numbers.ts";
import { DATE_ORDERS } from "../../model/text/times.ts";

export const IMPORT_KINDS = ["requests", "orders", "orbits", "stations", "contacts", "opportunities"] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];
export type TableKind = Exclude<ImportKind, "orbits">;
/** Tables that tell what happened. They are read like the others, and add no rows to a scenario. */
export type RecordKind = "report" | "outages" | "charges" | "state";
export type FieldKind = TableKind | RecordKind;

const text = z.string().max(1000);

/** The choices that a planner can make about a file. The dialog and the command line offer the same ones. */
export const importOptionsSchema = z.strictObject({
  /** Told from the file where it is not given. */
  kind: z.enum(IMPORT_KINDS).optional(),
  /** A field's column, by heading or by number from 1. An empty text leaves the field without one. */
  columns: z.record(text, text).optional(),
  /** A field's value in the rows that have none. */
  defaults: z.record(text, text).optional(),
  /** Columns to leave out, by heading or by number. `*` consents to leaving out all that no field takes. */
  ignore: z.array(text).optional(),
  /** Pairs of a name in the file and the id, priority or time zone that it stands for. */
  names: z.array(z.tuple([text, text])).optional(),
  /** Adds the satellites and stations that windows name and the scenario lacks. */
  addMissing: z.boolean().optional(),
  /** Whose windows a section of an access report holds, by its number from 1. */
  sections: z.record(text, z.strictObject({ satellite: text.optional(), station: text.optional() })).optional(),
  /** Satellites of a catalogue, by name or catalogue number. `*` stands for any text. */
  select: z.array(text).optional(),
  /** The file stands for the whole table, so the rows that it lacks are deleted. */
  replace: z.boolean().optional(),
  /** The side of the square scenes that cover a polygon. */
  sceneKm: z.number().min(0.1).max(2000).optional(),
  /** A sheet of a workbook, or a layer of a zip archive. */
  sheet: text.optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  encoding: text.optional(),
  /** Of the times that name none. */
  timeZone: text.optional(),
  /** Consents to new rows none of which has a position. */
  withoutPositions: z.boolean().optional(),
  /** Imports the good rows of a file that has faulty ones. */
  skipFaulty: z.boolean().optional(),
});
export type ImportOptions = z.infer<typeof importOptionsSchema>;

/** What reading a file needs of the scenario. The windows, which are most of its size, are not part of it. */
export type ImportContext = Omit<Scenario, "opportunities" | "contacts"> & {
  /** When a series starts that names no start. By default, with the horizon. */
  present?: string;
};

export type NewWindow<Window> = Omit<Window, "id"> & { id?: string };

/** Whole, valid rows. Each takes the place of the scenario's row with its id, or else is added. */
export interface ImportBatch {
  satellites?: Satellite[];
  stations?: Station[];
  users?: User[];
  orders?: Order[];
  requests?: Request[];
  opportunities?: NewWindow<Opportunity>[];
  contacts?: NewWindow<Contact>[];
  /** The earlier scenes of an area that is now covered differently. */
  supersededRequests?: string[];
  /** The ids of the orders or requests above whose status says that they are cancelled. */
  cancelled?: string[];
  /** Bookings that are called off, by id or else by their pass. Those that the scenario has are deleted. */
  cancelledWindows?: ({ id: string } | NewWindow<Opportunity | Contact>)[];
  /** The rows rely on version 2, so an older scenario is upgraded first. */
  needsVersion2?: boolean;
}

export interface LineFault {
  line: number;
  cause: string;
}

/** Something that only the planner can settle, and the option that settles it. */
export interface Question {
  /** `group` and `priority` are settled by a choice for that field. */
  option: keyof ImportOptions | "group" | "priority";
  text: string;
}

export interface TablePreview {
  /** Empty texts where the file has no header. */
  headings: string[];
  /** The first rows, and the faulty ones. */
  rows: { line: number; cells: string[]; extra?: string }[];
  /** What each row's `extra` tells, in the formats whose rows have more than cells. */
  extraHeading?: "Place" | "Satellite and station";
  rowCount: number;
  /** The index of each field's column. */
  columns: Partial<Record<string, number>>;
  /** The field whose value each other used column holds a part of, by index. */
  parts: Partial<Record<number, string>>;
  /** Unused columns that look as if they matter. */
  suspects: number[];
  hasAreas: boolean;
}

export interface CatalogueRow {
  /** What names this satellite alone in `select`. */
  key: string;
  name: string;
  number?: number;
  epochMs?: number;
  /** The id of the scenario's satellite that it would update. */
  updates?: string;
  selected: boolean;
}

export interface SectionPreview {
  line: number;
  title?: string;
  windows: number;
  satellite?: string;
  station?: string;
}

export type NamedTable = "modes" | "satellites" | "stations" | "requests";

/** A name in the file that is not an id of the scenario, whether or not the options settle it. */
export interface Stranger {
  table: NamedTable | "priorities";
  name: string;
  /** Whether `addMissing` would let it in. */
  addable: boolean;
}

export interface ImportPreview {
  kind: ImportKind;
  format: string;
  sheets?: { names: string[]; current: string };
  table?: TablePreview;
  catalogue?: CatalogueRow[];
  sections?: SectionPreview[];
  strangers: Stranger[];
  questions: Question[];
  faults: LineFault[];
  /** Beyond those listed too. */
  faultCount: number;
  /** What was assumed or left out. */
  notes: string[];
  /** There only when no question is left, and no fault that is not to be skipped. */
  batch?: ImportBatch;
}
