// Finds the orders that matter at a time from the indexes of the facts alone, so that a long campaign stays quick.
import { MS_PER_DAY, overlaps, secondsToMs, spanOf, type Span } from "../model/time.ts";
import { beginningOf, factsOf, type Adoption, type Campaign } from "./facts.ts";
import { orderIdOf } from "./flight-log.ts";
import { NEVER_S } from "./listing.ts";
import { systemOf } from "./system.ts";
import { timetableOf } from "./timetable.ts";

/** Work this recent can bear on the profiles of any satellite, with room to spare. */
const RECENT_ORBITS = 4;

/** The orders whose own time overlaps a span, by their latest terms. */
export function ordersDuring(campaign: Campaign, { startMs, endMs }: Span): Set<string> {
  const ids = new Set<string>();
  for (const [{ entries }] of factsOf(campaign, "orders")) {
    const { orders, fromS, untilS } = entries;
    for (let row = 0; row < orders.length; row++)
      if (1000 * untilS[row] > startMs && 1000 * fromS[row] < endMs) ids.add(orders[row]);
      else if (ids.size > 0) ids.delete(orders[row]);
  }
  return ids;
}

/**
 * The orders whose images may be on board at a cut, or may have been taken since `sinceMs`. It may name too many, and
 * never too few. An image is in doubt from when a plan leaves it on board, or it is lost, until a later plan sends it.
 */
export function ordersInFlight(campaign: Campaign, cutMs: number, sinceMs: number): Set<string> {
  const ids = new Set(beginningOf(campaign).onBoard.map(orderIdOf));
  /** By start and order: the order, and the position of the last fact that casts doubt on the image. */
  const doubts = new Map<string, [order: string, position: number]>();
  const doubt = (order: string, startS: number, position: number): void => {
    const key = `${startS} ${order}`;
    doubts.set(key, [order, Math.max(position, doubts.get(key)?.[1] ?? 0)]);
  };
  for (const [{ results }, position] of factsOf(campaign, "report"))
    results.untilS.forEach(
      (untilS, row) => untilS === NEVER_S && doubt(results.orders[row], results.fromS[row], position),
    );
  const outages = factsOf(campaign, "outages").flatMap(([fact, position]) =>
    fact.outages.map((own) => ({ ...spanOf(own), position })),
  );

  let before: Adoption | undefined;
  for (const inForce of timetableOf(campaign)) {
    const { adoption, position } = inForce;
    const { orders, fromS, untilS } = adoption.images;
    // A plan keeps clear of an outage that was known and still to come.
    const surprises = outages.filter(
      (outage) =>
        (outage.position > position || outage.startMs < Date.parse(adoption.at ?? adoption.start)) &&
        overlaps(outage, inForce),
    );
    const sendsWhatIsLeft = adoption.follows === before?.id;
    for (let row = 0; row < orders.length; row++) {
      const [startMs, downMs] = [1000 * fromS[row], 1000 * untilS[row]];
      if (startMs >= inForce.endMs) continue;
      // What a plan leaves on board is for the doubts to follow, or it would count as in flight for ever.
      if (Math.min(downMs, inForce.endMs) > sinceMs) ids.add(orders[row]);
      if (downMs > Math.min(inForce.endMs, cutMs)) doubt(orders[row], fromS[row], position);
      else if (startMs < inForce.startMs && sendsWhatIsLeft) {
        const key = `${fromS[row]} ${orders[row]}`;
        if (doubts.has(key) && doubts.get(key)![1] < position) doubts.delete(key);
      }
      for (const outage of surprises)
        if (outage.startMs < downMs && outage.endMs > startMs)
          doubt(orders[row], fromS[row], Math.max(position, outage.position));
    }
    before = adoption;
  }
  for (const [order] of doubts.values()) ids.add(order);
  return ids;
}

/** When the present quota period began. */
export function quotaStartMs(campaign: Campaign, cutMs: number): number {
  const startsMs = factsOf(campaign, "quota-period").map(([{ start }]) => Date.parse(start));
  return Math.max(-Infinity, ...startsMs.filter((startMs) => startMs <= cutMs));
}

/** Every order that bears on the state at a cut: through the memory, the profiles, or a quota. */
export function ordersBehind(campaign: Campaign, cutMs: number): Set<string> {
  const { satellites, users = [] } = systemOf(campaign);
  const orbitMs = secondsToMs(Math.max(0, ...satellites.map(({ orbitPeriodS }) => orbitPeriodS)));
  const ids = ordersInFlight(campaign, cutMs, cutMs - Math.max(MS_PER_DAY / 4, RECENT_ORBITS * orbitMs));
  const limited = new Set(
    users.filter(({ maxImages, maxMbit }) => (maxImages ?? maxMbit) !== undefined).map(({ id }) => id),
  );
  const sinceMs = quotaStartMs(campaign, cutMs);
  for (const { adoption, endMs } of limited.size > 0 ? timetableOf(campaign) : [])
    if (endMs > sinceMs)
      adoption.users.forEach((user, row) => limited.has(user) && ids.add(adoption.images.orders[row]));
  return ids;
}
