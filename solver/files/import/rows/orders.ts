import { regionOf } from "../../../geometry/orders/areas.ts";
import { hasSwath } from "../../../geometry/swath.ts";
import { groupBy, indexById } from "../../../model/collections.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { highestUsed, idCounter } from "../../../model/ids.ts";
import { type Area, modesOf, type Order, orderSchema, outlinesOf, type Position } from "../../../model/order.ts";
import { isFromOrder, type Mode, ROWS_OF_NEWEST } from "../../../model/scenario.ts";
import { formatCount } from "../../../model/text/format.ts";
import { has } from "../../../model/versions.ts";
import type { Findings } from "../findings.ts";
import type { Shape, SourceRow } from "../sources/table.ts";
import type { ImportBatch, ImportContext, ImportOptions } from "../types.ts";
import { boxOf, middleOf, middleOfShape, positionOf, withoutLabels } from "./boxes.ts";
import { checked, withoutBlanks, type Cells } from "./cells.ts";
import { coverShape, sceneSideKm } from "./cover.ts";
import { DemandReader } from "./demands.ts";
import { isOwnName, trustedIds, type Look } from "./identity.ts";
import { Ids, uniqueIds } from "./names.ts";
import { distanceKm, shapeOf } from "./places.ts";
import { flagOf, isSeries, seriesOf } from "./series.ts";
import { TermReader } from "./terms.ts";

type Where = Pick<Order, "target" | "area">;

/** The id under which several places of one row came in, as `O1` for `O1-2`. */
const stemOf = ({ id }: Order): string => id.replace(/^(O\d+)-\d+$/, "$1");
/** An order that is drawn anew stays this near. One of its name that lies farther is another place. */
const SAME_ORDER_KM = 200;

const lookOf = ({ name, target, area }: Order): Look => ({
  name,
  place: target ?? middleOf(boxOf(outlinesOf(area!).flat())),
});
const placeKeyOf = ({ name, place }: Look): string => `${name} ${place?.latDeg.toFixed(3)} ${place?.lonDeg.toFixed(3)}`;
/** To about a metre, and with no height. */
const flat = (line: Position[]): Position[] =>
  line.map((position) => position.slice(0, 2).map((degrees) => Number(degrees.toFixed(6))));

function areaOf({ polygons, lines }: Shape): Area {
  if (polygons.length > 0 && lines.length > 0)
    throw new InputError("an order is an area or a line, and this is both: give each its own row");
  const rings = polygons.map((polygon) => polygon.map(flat));
  if (rings.length > 0)
    return rings.length > 1 ? { type: "MultiPolygon", coordinates: rings } : { type: "Polygon", coordinates: rings[0] };
  return lines.length > 1
    ? { type: "MultiLineString", coordinates: lines.map(flat) }
    : { type: "LineString", coordinates: flat(lines[0]) };
}

/** Turns rows into orders. One that comes again, by its id, its place, or its name nearby, replaces its earlier self. */
export class OrderReader {
  private readonly orders: Order[] = [];
  private readonly cancelled: string[] = [];
  private readonly cells: Cells;
  private readonly context: ImportContext;
  private readonly options: ImportOptions;
  private readonly findings: Findings;
  private readonly terms: TermReader;
  private readonly demands: DemandReader;
  private readonly existing: Map<string, Order>;
  private readonly namesakes: Map<string | undefined, Order[]>;
  private readonly lookalikes: Map<string, Order[]>;
  private readonly rowsOfName: Map<string, SourceRow[]>;
  private readonly requestIds: Set<string>;
  private readonly ids: Ids;
  private readonly claim = uniqueIds();
  private readonly idOf: (row: SourceRow, look: Look) => string | undefined;

  constructor(cells: Cells, context: ImportContext, options: ImportOptions, findings: Findings) {
    this.cells = cells;
    this.context = context;
    this.options = options;
    this.findings = findings;
    this.terms = new TermReader(cells, context, options, findings);
    this.demands = new DemandReader(cells, context, options, findings);
    const { orders = [], requests } = context;
    this.existing = indexById(orders);
    this.namesakes = groupBy(orders, ({ name }) => name?.toLowerCase());
    this.lookalikes = groupBy([...orders].reverse(), (order) => placeKeyOf(lookOf(order)));
    this.rowsOfName = groupBy(cells.table.rows, (row) =>
      String(row.cells[cells.columns.name?.index ?? -1]).toLowerCase(),
    );
    this.requestIds = new Set(requests.filter((request) => !isFromOrder(request)).map(({ id }) => id));
    this.ids = new Ids(this.existing.keys());
    this.idOf = trustedIds(cells, findings, (id) => {
      const earlier = options.replace ? undefined : this.existing.get(this.ids.find(id) ?? id);
      return earlier ? lookOf(earlier) : this.requestIds.has(id) ? "taken" : undefined;
    });
  }

  readAll(): ImportBatch {
    const { cells, context } = this;
    const nextId = idCounter(
      "O",
      [
        ...[...this.existing.values()].map((order) => ({ id: stemOf(order) })),
        ...context.requests,
        ...cells.givenIds("id"),
      ],
      highestUsed(context, "O"),
    );
    cells.eachRow((row) => this.read(row, nextId));
    this.checkPriorities();
    return { orders: this.orders, users: this.terms.newUsers(this.orders), cancelled: this.cancelled };
  }

  /** A name tells only where one order has it, on either side. */
  private twinIdOf(look: Look): string | undefined {
    const name = look.name?.toLowerCase();
    const kin = (isOwnName(name) && this.rowsOfName.get(name!)?.length === 1 && this.namesakes.get(name)) || [];
    if (new Set(kin.map(stemOf)).size === 1) {
      const middle = middleOf(boxOf(kin.map((order) => positionOf(lookOf(order).place!))));
      if (!look.place || distanceKm(middle, look.place) < SAME_ORDER_KM)
        return kin.length > 1 ? stemOf(kin[0]) : kin[0].id;
    }
    return this.lookalikes.get(placeKeyOf(look))?.pop()?.id;
  }

  private read(row: SourceRow, nextId: () => string): void {
    const { cells, findings } = this;
    const shape = shapeOf(cells, row, findings);
    const look = { name: cells.text(row, "name"), place: shape && middleOfShape(shape) };
    const typedId = this.idOf(row, look);
    const id = typedId ? this.ids.findOrAdd(typedId) : (this.twinIdOf(look) ?? nextId());
    if (this.requestIds.has(id)) throw new InputError(`id: ${quoted(id)} is already that of a request`);
    const old = this.options.replace ? undefined : this.existing.get(id);
    const modes = has(this.context, "regions") ? this.terms.severalModesOf(row) : undefined;
    const mode = modes?.[0] ?? this.terms.modeOf(row, old && modesOf(old)[0]);
    if (!shape && !old)
      throw new InputError(
        typedId
          ? `there is no order ${quoted(id)} yet, and the row has no position or area`
          : "the order has no position or area",
      );
    const { name, ...terms } = this.terms.read(row, old, isSeries(cells, row));
    // A priority for the rows that have none must not change that of an order which has one.
    if (!cells.columns.priority) terms.priority = old?.priority ?? terms.priority;
    const order: Order = {
      ...old,
      ...{ id, name, mode: mode.id, ...terms },
      ...this.demands.read(row, mode, old),
      ...this.newerTermsOf(row, modes),
      ...seriesOf(
        cells,
        row,
        terms.window,
        { ...this.context.horizon, start: this.context.present ?? this.context.horizon.start },
        findings,
        old?.repeat,
      ),
    };
    const places = shape ? this.placesOf(shape, mode, row.line) : [{ target: old!.target, area: old!.area }];
    const parts = places.map(({ target, area }, index) => {
      const own = places.length > 1 && {
        id: this.ids.findOrAdd(`${id}-${index + 1}`),
        value: order.value && order.value / places.length,
      };
      if (area && !hasSwath(mode))
        findings.note(`The mode ${mode.id} has no swath, which an area needs: give it one before you compute access.`);
      if (area) regionOf(area, mode);
      return checked(
        has(this.context, "regions") ? ROWS_OF_NEWEST.orders : orderSchema,
        withoutBlanks({ ...order, ...own, target, area }),
      );
    });
    for (const part of parts) this.claim(part.id, row.line);
    this.orders.push(...parts);
    if (this.terms.isCancelled(row)) this.cancelled.push(...parts.map((part) => part.id));
  }

  private newerTermsOf(row: SourceRow, modes: Mode[] | undefined): Pick<Order, "modes" | "mixPasses"> {
    const { cells } = this;
    if (!has(this.context, "regions")) return {};
    return {
      ...(cells.text(row, "mode") && { modes: modes?.map(({ id }) => id) }),
      ...(cells.has("mixPasses") && { mixPasses: flagOf(cells, row, "mixPasses") }),
    };
  }

  private placesOf(shape: Shape, mode: Mode, line: number): Where[] {
    const outlines = [...shape.polygons.map(([outline]) => outline), ...shape.lines];
    const targets = coverShape(
      { points: withoutLabels(shape.points, outlines), polygons: [] },
      (mode.swathKm ?? sceneSideKm(mode)) / Math.SQRT2,
    );
    const places = [
      ...(outlines.length > 0 ? [{ area: areaOf(shape) }] : []),
      ...targets.map((target) => ({ target })),
    ];
    if (places.length > 1)
      this.findings.noteRow(line, "places that lie apart become an order each, and share the value");
    return places;
  }

  /** An order with no priority has the most urgent. */
  private checkPriorities(): void {
    const incoming = indexById(this.orders);
    const others = this.options.replace ? [] : [...this.existing.values()].filter(({ id }) => !incoming.has(id));
    const rivals = [...this.orders, ...others, ...this.context.requests.filter((request) => !isFromOrder(request))];
    const unranked = this.orders.filter(
      ({ id, priority }) =>
        priority === undefined && (this.options.replace || !this.existing.has(id) || this.existing.get(id)!.priority),
    );
    if (unranked.length > 0 && rivals.some(({ priority = 1 }) => priority > 1))
      this.findings.ask(
        "priority",
        `${formatCount(unranked.length, "order has", "orders have")} no priority, and would count as priority 1, above others that have one`,
      );
  }
}
