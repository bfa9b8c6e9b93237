import { indexById } from "../../../model/collections.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { LOWEST_PRIORITY } from "../../../model/fields.ts";
import type { Order } from "../../../model/order.ts";
import type { Interval, Mode, User } from "../../../model/scenario.ts";
import { parseDuration } from "../../../model/text/durations.ts";
import type { Findings } from "../findings.ts";
import { suggests } from "../headings.ts";
import type { SourceRow } from "../sources/table.ts";
import type { ImportContext, ImportOptions } from "../types.ts";
import { endAfter, type Cells } from "./cells.ts";
import { Ids, References, mappedName } from "./names.ts";

export type Terms = Pick<Order, "name" | "value" | "priority" | "user" | "deadline" | "stations" | "window">;

const OPEN_END = /^(\.\.)?$/;
const ISO_PERIOD = /^ ?PT?\d/i;
const NUMBERED_PRIORITY = /^(?:p|prio|priority)? ?([1-9])(?: ?[-–:(] ?\D+)?$/i;
const USERS_NAMED = 10;

/** Reads what requests and orders have in common. A row that is already there keeps the fields for which the file has no column. */
export class TermReader {
  private readonly cells: Cells;
  private readonly context: ImportContext;
  private readonly options: ImportOptions;
  private readonly findings: Findings;
  private readonly modeById: Map<string, Mode>;
  private readonly modes: References;
  private readonly stations: References;
  private readonly users: Ids;

  constructor(cells: Cells, context: ImportContext, options: ImportOptions, findings: Findings) {
    this.cells = cells;
    this.context = context;
    this.options = options;
    this.findings = findings;
    this.modeById = indexById(context.modes);
    this.modes = new References("modes", context, options, findings);
    this.stations = new References("stations", context, options, findings);
    const { users = [], requests } = context;
    this.users = new Ids([...users.map(({ id }) => id), ...requests.flatMap(({ user }) => user ?? [])]);
  }

  modeOf(row: SourceRow, before?: string): Mode {
    const id = this.cells.read(row, "mode", (cell) => this.modes.resolve(String(cell))) ?? before;
    if (id) return this.modeById.get(id)!;
    const [first, second] = this.context.modes;
    if (!first) throw new InputError("mode: the scenario has no modes");
    if (second) this.findings.noteRow(row.line, `no mode, so ${first.id} is used`);
    return first;
  }

  /** Where a cell lists several, of which any will do. */
  severalModesOf(row: SourceRow): Mode[] | undefined {
    const ids = this.cells.read(row, "mode", (cell) =>
      /[;,|]/.test(String(cell)) ? this.modes.resolveAll(String(cell)) : undefined,
    );
    return ids && ids.length > 1 ? ids.map((id) => this.modeById.get(id)!) : undefined;
  }

  /** With `mayStayOpen`, a start with no end makes no window. */
  read(row: SourceRow, old?: Terms, mayStayOpen = false): Terms {
    const { cells } = this;
    const user = cells.text(row, "user");
    return {
      name: cells.kept("name", cells.text(row, "name"), old?.name),
      value: cells.kept("value", cells.number(row, "value"), old?.value),
      priority: this.priorityOf(row, old),
      user: cells.kept("user", user && this.users.findOrAdd(user), old?.user),
      deadline: cells.kept("deadline", cells.time(row, "deadline"), old?.deadline),
      stations: cells.kept(
        "stations",
        cells.read(row, "stations", (cell) => this.stations.resolveAll(String(cell))),
        old?.stations,
      ),
      window: ["window", "windowStart", "windowEnd", "windowLength"].some((field) => cells.has(field))
        ? this.windowOf(row, old?.window, mayStayOpen)
        : old?.window,
    };
  }

  isCancelled(row: SourceRow): boolean {
    const status = this.cells.text(row, "status");
    if (suggests(status, "cancelled")) return true;
    if (status && !suggests(status, "live"))
      this.findings.noteRow(row.line, `the status is ${quoted(status)}, and the row is imported like the others`);
    return false;
  }

  /** With no table of users there are no quotas, and a user is only a label. */
  newUsers(rows: Terms[]): User[] {
    const known = indexById(this.context.users);
    const ids = this.context.users
      ? [...new Set(rows.flatMap(({ user }) => user ?? []))].filter((id) => !known.has(id))
      : [];
    if (ids.length > 0)
      this.findings.note(
        `New users, with no quota: ${ids.slice(0, USERS_NAMED).join(", ")}${ids.length > USERS_NAMED ? ", …" : ""}.`,
      );
    return ids.map((id) => ({ id }));
  }

  private priorityOf(row: SourceRow, old?: Terms): number | undefined {
    const priority = this.cells.read(row, "priority", (cell, isOwn) => {
      const text = String(cell);
      const isWord = /\p{L}/u.test(text) && !NUMBERED_PRIORITY.test(text);
      if (isWord && !this.findings.strangers.some(({ table, name }) => table === "priorities" && name === text))
        this.findings.stranger({ table: "priorities", name: text, addable: false });
      const digit = NUMBERED_PRIORITY.exec(mappedName(this.options, text) ?? text)?.[1];
      if (digit) return Number(digit);
      if (isWord)
        throw new InputError(`${quoted(text)} is not a priority from 1, the most urgent, to ${LOWEST_PRIORITY}`);
      return this.cells.numberIn(cell, "priority", isOwn);
    });
    return this.cells.kept("priority", priority, old?.priority);
  }

  /** An open end becomes the horizon's. */
  private windowOf(row: SourceRow, old: Interval | undefined, mayStayOpen: boolean): Interval | undefined {
    const { cells, context } = this;
    let [start, end] = [cells.time(row, "windowStart"), cells.timeAfter(row, "windowEnd", "windowStart")];
    // A STAC item gives one moment beside its start and end.
    if (!start || !end)
      cells.read(row, "window", (cell) => {
        const ends = String(cell).split(/ \/ | to | [-–] /);
        const texts = ends.length === 2 ? ends : String(cell).split(/[/;]/);
        if (texts.length !== 2) throw new InputError(`${quoted(cell)} is not an interval written as start/end`);
        const times = texts.map((text) =>
          OPEN_END.test(text.trim()) || ISO_PERIOD.test(text) ? undefined : cells.timeIn(row, "window", text),
        );
        if (ISO_PERIOD.test(texts[0])) throw new InputError("give the start first, and then the end or the duration");
        if (times[0] && ISO_PERIOD.test(texts[1])) times[1] = endAfter(times[0], parseDuration(texts[1]));
        [start, end] = [start ?? times[0], end ?? times[1]];
      });
    if (start && !end) {
      // Vendors give one name to the window of a single image and to that of each image of a series.
      const lengthS =
        cells.number(row, "windowLength") ?? (mayStayOpen ? undefined : cells.number(row, "repeatWindow"));
      end = lengthS === undefined ? undefined : endAfter(start, lengthS);
      if (end) this.findings.noteRow(row.line, "the window's end comes from its duration");
    } else if (!start && cells.text(row, "windowLength"))
      this.findings.noteRow(row.line, "the duration is not used, as the window has no start");
    if (!cells.has("window"))
      [start, end] = [cells.kept("windowStart", start, old?.start), end ?? cells.kept("windowEnd", end, old?.end)];
    if (!end && (!start || mayStayOpen)) return undefined;
    const window = { start: start ?? context.horizon.start, end: end ?? context.horizon.end };
    if (Date.parse(window.end) > Date.parse(window.start)) return window;
    throw new InputError(
      start && end
        ? "window: the end must be after the start"
        : "window: it lies outside the horizon, so it needs both ends",
    );
  }
}
