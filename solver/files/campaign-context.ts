import { beginningOf, factsOf, type Campaign } from "../campaign/facts.ts";
import { systemIn } from "../campaign/system.ts";
import { indexById } from "../model/collections.ts";
import { highestNumber } from "../model/ids.ts";
import type { Order } from "../model/order.ts";
import { MS_PER_DAY } from "../model/time.ts";
import type { ImportContext } from "./import/types.ts";

/** Where a row leaves its window open, it ends here. */
const OPEN_END = "2090-01-01T00:00:00.000Z";
/** The campaign as the importer sees it. Its horizon is always the same, so that a row with an open window is too. */
export function contextOf(campaign: Campaign, present: string, orders: Order[] = []): ImportContext {
  const presentMs = Date.parse(present);
  const system = systemIn(campaign, { startMs: presentMs, endMs: presentMs + MS_PER_DAY });
  const names = new Set([...(system.users ?? []).map(({ id }) => id), ...orders.flatMap(({ user }) => user ?? [])]);
  const highestIds = {
    O: highestNumber(
      "O",
      factsOf(campaign, "orders").flatMap(([{ entries }]) =>
        entries.orders.filter((id) => /^O\d/i.test(id)).map((id) => ({ id: id.replace(/-\d+$/, "") })),
      ),
    ),
  };
  return {
    format: "sarplan-scenario",
    version: 3,
    name: campaign.name,
    horizon: { start: beginningOf(campaign).start, end: OPEN_END },
    present,
    ...system,
    users: system.users && [...indexById([...[...names].map((id) => ({ id })), ...system.users]).values()],
    orders,
    requests: [],
    history: { highestIds },
  };
}
