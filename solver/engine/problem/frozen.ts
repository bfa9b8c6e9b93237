import { groupBy, indexById, sumBy } from "../../model/collections.ts";
import { commandedIn, frozenRowsOf } from "../../model/freezes.ts";
import type { ImageOnBoard } from "../../model/history.ts";
import { type Scenario, valueOf } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";

/** An image that a run only has to send. A frozen one still earns its value. */
export type CarriedImage = ImageOnBoard & { value?: number };

/**
 * To the engine, what is frozen has happened already: its acquisitions are past work, their images are on board with
 * what the frozen downlinks leave of them, and the satellite is unavailable until it can be told.
 */
export function withFrozenAsPast(scenario: Scenario): Scenario {
  const commanded = commandedIn(scenario);
  if (commanded.length === 0) return scenario;
  const { history = {}, horizon } = scenario;
  const [requests, satellites] = [indexById(scenario.requests), indexById(scenario.satellites)];
  const frozen = commanded.flatMap(({ opportunities }) =>
    opportunities.map((row) => ({ row, request: requests.get(row.request)! })),
  );
  const { downlinks, peakWindows } = frozenRowsOf(commanded);
  const sendsOf = groupBy(downlinks, ({ request }) => request);
  const afterSends = (image: CarriedImage): CarriedImage => {
    const sentMs = sumBy(sendsOf.get(image.request) ?? [], ({ start, end }) => Date.parse(end) - Date.parse(start));
    const leftMbit = image.leftMbit - (sentMs * satellites.get(image.satellite)!.downlinkMbps) / 1000;
    return { ...image, leftMbit: Math.max(0, leftMbit) };
  };
  const used = new Map(history.quotaUsed?.map((row) => [row.user, row]));
  for (const { user, sizeMbit } of frozen.map(({ request }) => request)) {
    const { images = 0, mbit = 0 } = used.get(user!) ?? {};
    if (user !== undefined) used.set(user, { user, images: images + 1, mbit: mbit + sizeMbit });
  }
  const untilOf = new Map(commanded.map(({ satellite, untilMs }) => [satellite, toIso(untilMs)]));

  return {
    ...scenario,
    satellites: scenario.satellites.map((row) =>
      untilOf.has(row.id)
        ? { ...row, unavailable: [...(row.unavailable ?? []), { start: horizon.start, end: untilOf.get(row.id)! }] }
        : row,
    ),
    history: {
      ...history,
      acquisitions: [
        ...(history.acquisitions ?? []),
        ...frozen.map(({ row, request }) => ({ ...row, mode: request.mode })),
      ],
      peakWindows: [...(history.peakWindows ?? []), ...peakWindows],
      onBoard: [
        ...(history.onBoard ?? []),
        ...frozen.map(({ row, request }) => ({
          request: request.id,
          satellite: row.satellite,
          leftMbit: request.sizeMbit,
          acquired: row.end,
          value: valueOf(request, row),
        })),
      ].map(afterSends),
      quotaUsed: [...used.values()],
      variants: [
        ...(history.variants ?? []),
        ...frozen.flatMap(({ request: { order, variant } }) => (order && variant ? { order, variant } : [])),
      ],
    },
  };
}
