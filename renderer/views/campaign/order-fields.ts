import type { ImageRecord, OrderRecord } from "../../../solver/campaign/records.ts";
import { freshIds } from "../../../solver/editing/blank.ts";
import { text, type Field } from "../../../solver/editing/fields.ts";
import { fieldsOf } from "../../../solver/editing/table-fields.ts";
import type { Order } from "../../../solver/model/order.ts";
import type { Interval, Scenario } from "../../../solver/model/scenario.ts";
import type { Tone } from "../../stores/feedback.ts";

const ALL_FIELDS = fieldsOf({ version: 3 }, "orders");
const MAIN_KEYS = [
  "id",
  "name",
  "user",
  "mode",
  "target.latDeg",
  "target.lonDeg",
  "value",
  "priority",
  "window.start",
  "window.end",
  "deadline",
];

/** What most orders need. A customer may be a new one, so the field offers no list. */
export const MAIN_FIELDS: Field[] = MAIN_KEYS.map((key) =>
  key === "user" ? text(key, "Customer", { whenEmpty: "" }) : ALL_FIELDS.find((field) => field.key === key)!,
);
export const OTHER_FIELDS = ALL_FIELDS.filter(({ key }) => !MAIN_KEYS.includes(key));

export const STATUS_TONES: Record<OrderRecord["status"] | ImageRecord["status"], Tone> = {
  delivered: "success",
  acquired: "info",
  planned: "info",
  open: "neutral",
  cancelled: "neutral",
  partial: "warning",
  expired: "danger",
  failed: "danger",
};

/** An order with an id that the campaign has not had. */
export function blankOrder(context: Scenario, window: Interval, taken: string[] = []): Order {
  return { id: freshIds(context, "orders", taken)(), mode: context.modes[0].id, value: 1, priority: 1, window };
}

/** As an order goes through them. */
export const COUNT_ORDER: OrderRecord["status"][] = [
  "open",
  "planned",
  "acquired",
  "delivered",
  "partial",
  "expired",
  "cancelled",
];
