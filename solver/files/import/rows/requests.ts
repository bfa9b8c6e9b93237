import type { Place } from "../../../geometry/earth.ts";
import { groupBy, indexById } from "../../../model/collections.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { highestUsed, idCounter } from "../../../model/ids.ts";
import { LIMITS } from "../../../model/limits.ts";
import { rowSchemasOf, type Mode, type Request } from "../../../model/scenario.ts";
import { formatNumber } from "../../../model/text/format.ts";
import { followsFromOrder, has } from "../../../model/versions.ts";
import { tooMany } from "../../limits.ts";
import type { Findings } from "../findings.ts";
import type { Shape, SourceRow } from "../sources/table.ts";
import type { ImportBatch, ImportContext, ImportOptions } from "../types.ts";
import { boxOf, middleOf, middleOfShape, positionOf } from "./boxes.ts";
import { checked, withoutBlanks, type Cells } from "./cells.ts";
import { coverShape, sceneSideKm } from "./cover.ts";
import { DemandReader } from "./demands.ts";
import { trustedIds, type Look } from "./identity.ts";
import { Ids, uniqueIds } from "./names.ts";
import { distanceKm, PLACE_FIELDS, shapeOf } from "./places.ts";
import { TermReader } from "./terms.ts";

const SCENE_NAME = / \(scene \d+\)$/;
/** The scenes of one split lie closer than this. A group that spreads farther is more likely a category. */
const SPLIT_REACH_KM = 500;

const samenessOf = (name: string | undefined, mode: string, target?: Place): string =>
  JSON.stringify([name?.replace(SCENE_NAME, ""), mode, target?.latDeg, target?.lonDeg]);

/** Turns rows into requests. */
export class RequestReader {
  private readonly requests: Request[] = [];
  private readonly superseded: string[] = [];
  private readonly cancelled: string[] = [];
  private readonly cells: Cells;
  private readonly context: ImportContext;
  private readonly options: ImportOptions;
  private readonly findings: Findings;
  private readonly terms: TermReader;
  private readonly demands?: DemandReader;
  private readonly existing: Map<string, Request>;
  private readonly lookalikes: Map<string, Request[]>;
  private readonly scenesOfGroup: Map<string | undefined, Request[]>;
  private readonly sizeOfMode: Map<string, number>;
  private readonly ids: Record<"requests" | "groups", Ids>;
  private readonly claim = uniqueIds();
  private readonly idOf: (row: SourceRow, look: Look) => string | undefined;

  constructor(cells: Cells, context: ImportContext, options: ImportOptions, findings: Findings) {
    this.cells = cells;
    this.context = context;
    this.options = options;
    this.findings = findings;
    this.terms = new TermReader(cells, context, options, findings);
    if (has(context, "limits")) this.demands = new DemandReader(cells, context, options, findings);
    const { requests } = context;
    this.existing = indexById(requests);
    const own = requests.filter((request) => !followsFromOrder(context, request)).reverse();
    this.lookalikes = groupBy(own, ({ name, mode, target }) => samenessOf(name, mode, target));
    this.scenesOfGroup = groupBy(
      requests.filter(({ id, group }) => id.startsWith(`${group}-`)),
      ({ group }) => group,
    );
    this.sizeOfMode = new Map(requests.map(({ mode, sizeMbit }) => [mode, sizeMbit]));
    this.ids = {
      requests: new Ids([...this.existing.keys(), ...([...this.scenesOfGroup.keys()] as string[])]),
      groups: new Ids(requests.flatMap(({ group }) => group ?? [])),
    };
    this.idOf = trustedIds(cells, findings, (id) => {
      const earlier = options.replace ? [] : this.earlierUnder(this.ids.requests.find(id) ?? id);
      const positions = earlier.flatMap(({ target }) => (target ? [positionOf(target)] : []));
      const place = positions.length > 0 ? middleOf(boxOf(positions)) : undefined;
      return earlier[0] && { name: earlier[0].name?.replace(SCENE_NAME, ""), place };
    });
  }

  readAll(): ImportBatch {
    const { cells, context } = this;
    const nextId = idCounter(
      "R",
      [
        ...context.requests,
        ...context.requests.map(({ group }) => ({ id: group })),
        ...cells.givenIds("id"),
        ...cells.givenIds("group"),
      ],
      highestUsed(context, "R"),
    );
    cells.eachRow((row) => this.read(row, nextId));
    if (this.requests.length > LIMITS.requests) throw tooMany("requests", LIMITS.requests);
    if (cells.columns.group) this.checkGroups();
    return {
      requests: this.requests,
      users: this.terms.newUsers(this.requests),
      supersededRequests: this.superseded,
      cancelled: this.cancelled,
    };
  }

  /** The request with an id, or the scenes of the area that had it. */
  private earlierUnder(id: string): Request[] {
    return [this.existing.get(id) ?? [], this.scenesOfGroup.get(id) ?? []].flat();
  }

  /** The request that was split into the scenes under an id. */
  private areaUnder(id: string): Request | undefined {
    const scenes = this.scenesOfGroup.get(id);
    if (!scenes) return undefined;
    const [{ name, value }] = scenes;
    return {
      ...scenes[0],
      id,
      name: name?.replace(SCENE_NAME, ""),
      value: value && value * scenes.length,
      group: undefined,
    };
  }

  private read(row: SourceRow, nextId: () => string): void {
    const { cells, findings } = this;
    if (this.requests.length > LIMITS.requests) return;
    const shape = shapeOf(cells, row, findings);
    const name = cells.text(row, "name");
    const typedId = this.idOf(row, { name, place: shape && middleOfShape(shape) });
    const givenId = typedId && this.ids.requests.findOrAdd(typedId);
    const named = givenId && !this.options.replace ? this.existing.get(givenId) : undefined;
    if (named && followsFromOrder(this.context, named))
      throw new InputError(
        `id: ${quoted(named.id)} follows from the order ${quoted(named.order)}: import the row as an order`,
      );
    const isOutline = !!(row.shape ?? shape?.polygons.length);
    const area = givenId && isOutline && !this.options.replace ? this.areaUnder(givenId) : undefined;
    const mode = this.terms.modeOf(row, (named ?? area)?.mode);
    const scenes = shape ? this.scenesOf(shape, mode, row.line) : [];
    if (!givenId && scenes.length === 0) throw new InputError("the row has neither an id nor a position");
    // A list with no ids can be imported again without doubling its requests.
    const twin = givenId ? undefined : this.lookalikes.get(samenessOf(name, mode.id, scenes[0]))?.pop();
    const id = this.claim(givenId ?? (scenes.length > 1 ? twin?.group : twin?.id) ?? nextId(), row.line);
    const old = named ?? area ?? (this.options.replace || scenes.length > 1 ? undefined : twin);
    const request = this.requestOf(row, id, mode, old, scenes[0]);
    const parts = scenes.length > 1 ? this.split(request, scenes, row.line) : [request];
    this.requests.push(
      ...parts.map((part) => checked(rowSchemasOf(this.context.version).requests!, withoutBlanks(part))),
    );
    if (this.terms.isCancelled(row)) this.cancelled.push(...parts.map((part) => part.id));
    if (!request.target) findings.noteRow(row.line, "no position, so access cannot be computed for the request");
    if (isOutline)
      this.superseded.push(
        ...this.earlierUnder(id).flatMap((other) => (parts.some((part) => part.id === other.id) ? [] : other.id)),
      );
  }

  private scenesOf(shape: Shape, mode: Mode, line: number): Place[] {
    const sideKm = this.options.sceneKm ?? sceneSideKm(mode);
    if (shape.lines.length > 0)
      throw new InputError("a line is not one image: import it as an order, which is covered by strips");
    const scenes = coverShape(shape, sideKm);
    if (shape.polygons.length > 0) {
      const cover = scenes.length > 1 ? "is covered by a split request of scenes" : "fits in one scene";
      this.findings.noteRow(line, `the polygon ${cover} ${sideKm} km wide`);
    } else if (shape.points.length > 1)
      this.findings.noteRow(
        line,
        scenes.length > 1 ? "several points become one split request" : `the points fit in one scene ${sideKm} km wide`,
      );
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
    const sizeMbit =
      cells.number(row, "sizeMbit") ??
      (old?.mode === mode.id ? old.sizeMbit : (mode.sizeMbit ?? this.sizeOfMode.get(mode.id)));
    if (sizeMbit === undefined)
      throw new InputError(`sizeMbit: is empty, and the mode ${quoted(mode.id)} has no size of its own`);
    const { name, value, priority, user, deadline, stations, window } = this.terms.read(row, old);
    const label = cells.text(row, "group");
    const group = cells.kept("group", label && this.ids.groups.findOrAdd(label), old?.group);
    return {
      ...old,
      ...{ id, name, mode: mode.id, sizeMbit, value, priority, user, group, deadline, stations },
      target: target ?? (PLACE_FIELDS.some((field) => cells.has(field)) ? undefined : old?.target),
      window,
      ...this.demands?.read(row, mode, old),
    };
  }

  private checkGroups(): void {
    const placed = this.requests.filter(({ group, target }) => group && target);
    for (const [group, [first, ...others]] of groupBy(placed, ({ group }) => group)) {
      const reachKm = others.reduce((most, { target }) => Math.max(most, distanceKm(first.target!, target!)), 0);
      if (reachKm <= SPLIT_REACH_KM) continue;
      const heading = this.cells.headingOf("group");
      const effect = `ties the requests of ${quoted(group)}, ${formatNumber(reachKm, 0)} km apart, into one split, which is taken together or not at all`;
      // Sarplan's own heading, and any that says "split", mean just that.
      if (this.cells.columns.group!.how === "chosen" || /^group$|[Ss]plit/.test(heading))
        this.findings.note(`The column ${quoted(heading)} ${effect}.`);
      else this.findings.ask("group", `the column ${quoted(heading)} ${effect}, though it may be only a category`);
      return;
    }
  }
}
