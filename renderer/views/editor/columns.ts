import { computed } from "vue";
import { readableOrbitOf } from "../../../solver/geometry/orbit.ts";
import { cellReader } from "../../../solver/editing/cell-text.ts";
import { type Field } from "../../../solver/editing/fields.ts";
import type { Order } from "../../../solver/model/order.ts";
import { kindOf } from "../../../solver/operations/analysis/orders.ts";
import { rowsOf, type Row } from "../../../solver/editing/tables.ts";
import type { Contact, Satellite, Scenario, TableName } from "../../../solver/model/scenario.ts";
import type { Column } from "../../components/grid/column.ts";
import { usePreferences } from "../../stores/preferences.ts";

const WIDTHS_PX: Record<string, number> = {
  name: 170,
  request: 96,
  satellite: 104,
  mode: 136,
  user: 104,
  group: 84,
  side: 70,
};
const ID_WIDTHS_PX: Partial<Record<TableName, number>> = { orders: 84, requests: 84, opportunities: 90, contacts: 90 };

export function columnOf(field: Field, scenario: () => Scenario): Column<object> {
  const { refersTo } = field;
  const { key, label, unit, help, kind, whenEmpty, choices = kind === "flag" ? ["yes", "no"] : undefined } = field;
  const value = cellReader(field);
  const fixed = (row: object): string => (value(row) as number | undefined)?.toFixed(4).replace("-", "−") ?? "";
  return {
    key,
    label,
    unit,
    help,
    kind: kind === "number" || kind === "time" ? kind : "text",
    widthPx: WIDTHS_PX[key],
    value,
    text: unit === "°N" || unit === "°E" ? fixed : undefined,
    placeholder: whenEmpty,
    editable: true,
    choices: refersTo ? () => rowsOf(scenario(), refersTo).map(({ id }) => id) : choices && (() => choices),
  };
}

function windowCount(key: "opportunities" | "contacts", scenario: () => Scenario, label: string): Column<Row> {
  const windows = computed(() => scenario()[key]);
  const counts = computed(() => {
    const byId = new Map<string, number>();
    for (const row of windows.value) {
      const id = "request" in row ? row.request : row.station;
      byId.set(id, (byId.get(id) ?? 0) + 1);
    }
    return byId;
  });
  return { key, label, kind: "number", help: "Enter lists them.", value: ({ id }) => counts.value.get(id) ?? 0 };
}

function orbitColumn(): Column<Row> {
  const { formatTime } = usePreferences();
  const value = (row: Row): number | undefined => readableOrbitOf(row as Satellite)?.epochMs;
  const text = (row: Row): string => (value(row) === undefined ? "" : formatTime(value(row)!, "minute"));
  return {
    key: "orbit",
    label: "Orbit of",
    unit: "UTC",
    kind: "time",
    widthPx: 148,
    placeholder: "no orbit",
    value,
    text,
  };
}

/** Some of a table's fields, and the read-only figures that help to judge them. */
export function columnsOf(table: TableName, fields: Field[], scenario: () => Scenario): Column<Row>[] {
  const columns: Column<Row>[] = fields.map((field) => columnOf(field, scenario));
  columns[0].widthPx = ID_WIDTHS_PX[table] ?? 150;
  if (table === "satellites") columns.splice(1, 0, orbitColumn());
  if (table === "requests") columns.push(windowCount("opportunities", scenario, "Opportunities"));
  if (table === "orders")
    columns.splice(3, 0, { key: "kind", label: "Kind", widthPx: 96, value: (row) => kindOf(row as Order) });
  if (table === "stations") columns.push(windowCount("contacts", scenario, "Contacts"));
  if (table === "opportunities" || table === "contacts")
    columns.push({
      key: "source",
      label: "Source",
      widthPx: 90,
      help: "Compute access replaces computed windows, and keeps the others unless told otherwise.",
      value: (row) => ((row as Contact).computed ? "computed" : "imported"),
    });
  return columns;
}
