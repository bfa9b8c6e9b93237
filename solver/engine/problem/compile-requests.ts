import { groupBy } from "../../model/collections.ts";
import { priorityOf, valueOf, type Scenario } from "../../model/scenario.ts";
import type { CarriedImage } from "./frozen.ts";
import { NONE, type Problem, type Requests } from "./problem.ts";

export type RequestTables = Pick<Problem, "requests" | "groups" | "quotas" | "stationSets">;

export const positions = (rows: readonly { id: string }[]): Map<string, number> =>
  new Map(rows.map((row, index) => [row.id, index]));

/** Numbers each distinct key from 0, and no key as NONE. */
function numbering(): (key: string | undefined) => number {
  const numbers = new Map<string, number>();
  return (key) => (key === undefined ? NONE : (numbers.get(key) ?? numbers.set(key, numbers.size).size - 1));
}

/** An image on board is a request too: of the size that is left, worth nothing unless it is frozen, and in no quota, split or order. */
export function compileRequests({ requests: given, users = [], stations, history }: Scenario): RequestTables {
  const leftMbitOf = new Map(history?.onBoard?.map(({ request, leftMbit }) => [request, leftMbit]));
  const underWay = new Set<string | undefined>(history?.splitsUnderWay);
  const earning = new Set(history?.onBoard?.flatMap(({ request, value }: CarriedImage) => (value ? request : [])));
  const priorities = given.filter(({ id }) => !leftMbitOf.has(id) || earning.has(id)).map(priorityOf);
  const rows = given.map((row): typeof row => {
    const { id, mode, stations } = row;
    if (leftMbitOf.has(id))
      return {
        id,
        mode,
        stations,
        sizeMbit: leftMbitOf.get(id)!,
        value: 0,
        priority: earning.has(id) ? priorityOf(row) : (priorities[0] ?? 1),
      };
    // The rest of a split under way is due part by part.
    return underWay.has(row.group) ? { ...row, group: undefined } : row;
  });
  const limited = users.filter((user) => user.maxImages !== undefined || user.maxMbit !== undefined);
  const quotaOf = positions(limited);
  const partsOf = groupBy(rows.keys(), (request) => rows[request].group);
  partsOf.delete(undefined);
  const groups = [...partsOf.values()].filter((parts) => parts.length > 1).map((parts) => Int32Array.from(parts));
  const group = new Int32Array(rows.length).fill(NONE);
  groups.forEach((parts, index) => parts.forEach((part) => (group[part] = index)));

  const stationSets = [new Uint8Array(stations.length).fill(1)];
  const setOfKey = new Map([[JSON.stringify(stations.map(({ id }) => id).sort()), 0]]);
  const stationSetOf = (allowed: string[]): number => {
    const key = JSON.stringify([...new Set(allowed)].sort());
    if (!setOfKey.has(key)) {
      setOfKey.set(key, stationSets.length);
      stationSets.push(Uint8Array.from(stations, ({ id }) => Number(allowed.includes(id))));
    }
    return setOfKey.get(key)!;
  };

  const [orderNumber, variantNumber] = [numbering(), numbering()];
  const requests: Requests = {
    count: rows.length,
    value: Float64Array.from(rows, (row) => valueOf(row)),
    priority: Uint8Array.from(rows, priorityOf),
    sendPriority: Uint8Array.from(given, priorityOf),
    sizeMbit: Float64Array.from(rows, (row) => row.sizeMbit),
    quota: Int32Array.from(rows, (row) => quotaOf.get(row.user ?? "") ?? NONE),
    group,
    order: Int32Array.from(rows, (row) => orderNumber(row.variant && row.order)),
    variant: Int32Array.from(rows, (row) => variantNumber(row.variant)),
    stationSet: Int32Array.from(rows, (row) => (row.stations ? stationSetOf(row.stations) : 0)),
    required: new Uint8Array(rows.length),
    isObligation: Uint8Array.from(given, (row) => Number(leftMbitOf.has(row.id) || underWay.has(row.group))),
    firstOption: new Int32Array(rows.length + 1),
    options: new Int32Array(0),
  };
  const usedBy = new Map(history?.quotaUsed?.map((used) => [used.user, used]));
  const quotas = {
    maxImages: Float64Array.from(limited, ({ id, maxImages = Infinity }) =>
      Math.max(0, maxImages - (usedBy.get(id)?.images ?? 0)),
    ),
    maxMbit: Float64Array.from(limited, ({ id, maxMbit = Infinity }) => {
      const usedMbit = usedBy.get(id)?.mbit ?? 0;
      // What the subtraction rounds off must not be lost to a bound.
      return usedMbit > 0 ? Math.max(0, maxMbit * (1 + 1e-12) - usedMbit) : maxMbit;
    }),
    usedMbit: Float64Array.from(limited, ({ id }) => usedBy.get(id)?.mbit ?? 0),
    wholeMbit: Float64Array.from(limited, ({ maxMbit = Infinity }) => maxMbit),
  };
  return { requests, groups, quotas, stationSets };
}
