import type { Place } from "../../../geometry/earth.ts";
import { highestUsed, idCounter } from "../../../model/ids.ts";
import { groupBy, indexById } from "../../../model/collections.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { LIMITS } from "../../../model/limits.ts";
import { requestSchema, type Interval, type Mode, type Request } from "../../../model/scenario.ts";
import { tooMany } from "../../limits.ts";
import type { Findings } from "../findings.ts";
import type { SourceRow } from "../sources/table.ts";
import type { ImportBatch, ImportContext, ImportOptions } from "../types.ts";
import { checked, checkedPlace, withoutBlanks, type Cells } from "./cells.ts";
import { MOST_SCENES, coverPolygon, sceneSideKm, tooManyScenes } from "./cover.ts";
import { Ids, References, uniqueIds } from "./names.ts";

const OPEN_END = /^(\.\.)?$/;
const SCENE_NAME = / \(scene \d+\)$/;

const samenessOf = (name: string | undefined, mode: string, target?: Place): string =>
  JSON.stringify([name?.replace(SCENE_NAME, ""), mode, target?.latDeg, target?.lonDeg]);

/** Turns rows into requests. A request that is already there keeps the fields for which the file has no column. */
export class RequestReader {
  private readonly requests: Request[] = [];
  private readonly superseded: string[] = [];
  private readonly cells: Cells;
  private readonly context: ImportContext;
  private readonly options: ImportOptions;
  private readonly findings: Findings;
  private readonly existing: Map<string, Request>;
  private readonly lookalikes: Map<string, Request[]>;
  private readonly scenesOfGroup: Map<string | undefined, Request[]>;
  private readonly sizeOfMode: Map<string, number>;
  private readonly modeById: Map<string, Mode>;
  private readonly modes: References;
  private readonly stations: References;
  private readonly ids: Record<"requests" | "users" | "groups", Ids>;
  private readonly claim = uniqueIds();

  constructor(cells: Cells, context: ImportContext, options: ImportOptions, findings: Findings) {
    this.cells = cells;
    this.context = context;
    this.options = options;
    this.findings = findings;
    const { requests, users = [] } = context;
    this.existing = indexById(requests);
    this.lookalikes = groupBy([...requests].reverse(), ({ name, mode, target }) => samenessOf(name, mode, target));
    this.scenesOfGroup = groupBy(
      requests.filter(({ id, group }) => id.startsWith(`${group}-`)),
      ({ group }) => group,
    );
    this.sizeOfMode = new Map(requests.map(({ mode, sizeMbit }) => [mode, sizeMbit]));
    this.modeById = indexById(context.modes);
    this.modes = new References("modes", context, options, findings);
    this.stations = new References("stations", context, options, findings);
    this.ids = {
      requests: new Ids([...this.existing.keys(), ...([...this.scenesOfGroup.keys()] as string[])]),
      users: new Ids([...users.map(({ id }) => id), ...requests.flatMap(({ user }) => user ?? [])]),
      groups: new Ids(requests.flatMap(({ group }) => group ?? [])),
    };
  }

  readAll(rows: SourceRow[]): ImportBatch {
    const { cells, context } = this;
    const givenIds = rows.map((row) => ({ id: cells.text(row, "id") }));
    const nextId = idCounter(
      "R",
      [...context.requests, ...[...this.scenesOfGroup.keys()].map((id) => ({ id })), ...givenIds],
      highestUsed(context, "R"),
    );
    cells.eachRow((row) => this.read(row, nextId));
    const known = indexById(context.users);
    // With no table of users there are no quotas, and a user is only a label.
    const users = context.users
      ? [...new Set(this.requests.flatMap(({ user }) => user ?? []))].filter((id) => !known.has(id))
      : [];
    if (users.length > 0)
      this.findings.note(
        `New users, with no quota: ${users.slice(0, 10).join(", ")}${users.length > 10 ? ", …" : ""}.`,
      );
    return { requests: this.requests, users: users.map((id) => ({ id })), supersededRequests: this.superseded };
  }

  private read(row: SourceRow, nextId: () => string): void {
    const { cells, findings } = this;
    if (this.requests.length > LIMITS.requests) throw tooMany("requests", LIMITS.requests);
    const typedId = cells.text(row, "id");
    const givenId = typedId && this.ids.requests.findOrAdd(typedId);
    const named = givenId && !this.options.replace ? this.existing.get(givenId) : undefined;
    const mode = this.modeOf(row, named);
    const scenes = this.scenesOf(row, mode);
    const name = cells.text(row, "name");
    if (!givenId && scenes.length === 0) throw new InputError("the row has neither an id nor a position");
    // A list with no ids can be imported again without doubling its requests.
    const twin = givenId ? undefined : this.lookalikes.get(samenessOf(name, mode.id, scenes[0]))?.pop();
    const id = this.claim(givenId ?? (scenes.length > 1 ? twin?.group : twin?.id) ?? nextId(), row.line);
    const old = named ?? (this.options.replace || scenes.length > 1 ? undefined : twin);
    const request = this.requestOf(row, id, mode, old, scenes[0]);
    if (!request.target) findings.noteRow(row.line, "no position, so access cannot be computed for the request");
    const parts = scenes.length > 1 ? this.split(request, scenes, row.line) : [request];
    for (const part of parts) this.requests.push(checked(requestSchema, withoutBlanks(part)));
    if (row.shape && (this.existing.has(id) || this.scenesOfGroup.has(id))) {
      const earlier = [id, ...(this.scenesOfGroup.get(id) ?? []).map((scene) => scene.id)];
      this.superseded.push(
        ...earlier.filter((other) => this.existing.has(other) && !parts.some((part) => part.id === other)),
      );
    }
  }

  private modeOf(row: SourceRow, old?: Request): Mode {
    const id = this.cells.read(row, "mode", (cell) => this.modes.resolve(String(cell))) ?? old?.mode;
    if (id) return this.modeById.get(id)!;
    const [first, second] = this.context.modes;
    if (!first) throw new InputError("mode: the scenario has no modes");
    if (second) this.findings.noteRow(row.line, `no mode, so ${first.id} is used`);
    return first;
  }

  private scenesOf(row: SourceRow, mode: Mode): Place[] {
    const { points = [], polygons = [] } = row.shape ?? {};
    if (points.length + polygons.length === 0) {
      const place = this.cells.place(row);
      if (!place && row.shape) throw new InputError("there is no point or polygon");
      return place ? [place] : [];
    }
    const sideKm = this.options.sceneKm ?? sceneSideKm(mode);
    const scenes = points.map(checkedPlace);
    for (const polygon of polygons) if (scenes.length <= MOST_SCENES) scenes.push(...coverPolygon(polygon, sideKm));
    if (scenes.length > MOST_SCENES) throw tooManyScenes(sideKm);
    if (polygons.length > 0) {
      const cover = scenes.length > 1 ? "is covered by a split request of scenes" : "fits in one scene";
      this.findings.noteRow(row.line, `the polygon ${cover} ${sideKm} km wide`);
    } else if (scenes.length > 1) this.findings.noteRow(row.line, "several points become one split request");
    return scenes;
  }

  /** The scenes share the request's value, where it has one, and each has the size of one image. */
  private split(request: Request, scenes: Place[], line: number): Request[] {
    return scenes.map((target, index) => ({
      ...request,
      id: this.claim(this.ids.requests.findOrAdd(`${request.id}-${index + 1}`), line),
      name: request.name && `${request.name} (scene ${index + 1})`,
      value: request.value && request.value / scenes.length,
      group: request.group ?? request.id,
      target,
    }));
  }

  private requestOf(row: SourceRow, id: string, mode: Mode, old: Request | undefined, target?: Place): Request {
    const { cells } = this;
    const kept = <Value>(field: string, value: Value, before?: Value): Value | undefined =>
      cells.has(field) ? value : before;
    const label = (field: string, ids: Ids): string | undefined => {
      const text = cells.text(row, field);
      return text && ids.findOrAdd(text);
    };
    const sizeMbit =
      cells.number(row, "sizeMbit") ??
      (old?.mode === mode.id ? old.sizeMbit : (mode.sizeMbit ?? this.sizeOfMode.get(mode.id)));
    if (sizeMbit === undefined)
      throw new InputError(`sizeMbit: is empty, and the mode ${quoted(mode.id)} has no size of its own`);
    return {
      ...old,
      id,
      name: kept("name", cells.text(row, "name"), old?.name),
      mode: mode.id,
      sizeMbit,
      value: kept("value", cells.number(row, "value"), old?.value),
      priority: kept("priority", cells.number(row, "priority"), old?.priority),
      user: kept("user", label("user", this.ids.users), old?.user),
      group: kept("group", label("group", this.ids.groups), old?.group),
      deadline: kept("deadline", cells.time(row, "deadline"), old?.deadline),
      stations: kept(
        "stations",
        cells.read(row, "stations", (cell) => this.stationsIn(String(cell))),
        old?.stations,
      ),
      target: target ?? kept("lat", undefined, old?.target),
      window: ["window", "windowStart", "windowEnd"].some((field) => cells.has(field))
        ? this.windowOf(row)
        : old?.window,
    };
  }

  private stationsIn(text: string): string[] {
    const isOne = (name: string): boolean => this.stations.find(name) !== undefined;
    const names = isOne(text) ? [text] : text.split(/[;,|]/).map((name) => name.trim());
    const words = names.flatMap((name) => (!isOne(name) && name.split(" ").every(isOne) ? name.split(" ") : name));
    return [...new Set(words.filter(Boolean).map((name) => this.stations.resolve(name)))];
  }

  /** An open end becomes the horizon's. */
  private windowOf(row: SourceRow): Interval | undefined {
    const { cells, context } = this;
    const interval = cells.read(row, "window", (cell) => {
      const ends = String(cell).split("/");
      if (ends.length !== 2) throw new InputError(`${quoted(cell)} is not an interval written as start/end`);
      return ends.map((end) => (OPEN_END.test(end.trim()) ? undefined : cells.timeIn(row, end)));
    });
    const [start = interval?.[0], end = interval?.[1]] = [cells.time(row, "windowStart"), cells.time(row, "windowEnd")];
    if (!start && !end) return undefined;
    const window = { start: start ?? context.horizon.start, end: end ?? context.horizon.end };
    if (Date.parse(window.end) > Date.parse(window.start)) return window;
    throw new InputError(
      start && end
        ? "window: the end must be after the start"
        : "window: it lies outside the horizon, so it needs both ends",
    );
  }
}
