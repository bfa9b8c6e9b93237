import { Airtime } from "../../model/airtime.ts";
import { firstAtLeast } from "../../model/collections.ts";
import { MEMORY_ALLOWANCE_MBIT, type Problem } from "../problem/problem.ts";
import { ROWS } from "../tuning.ts";
import type { Family, Supply } from "./family.ts";
import type { Seats } from "./station-contest.ts";
import type { SatelliteView } from "./satellite-view.ts";

/** The images of one `stations` list, or all, with the airtime that they can use. */
interface Traffic {
  name: string;
  /** By node: 1 if it belongs. */
  member: Uint8Array;
  airtime: Airtime;
  /** By node: the airtime before its start. */
  beforeStartMs: Float64Array;
  /** Given where the traffic can use every seat. */
  seats?: Seats;
  /** By node: the first seat after its start. */
  firstSeat: Int32Array;
}

/** All images, and then those of each of the commonest lists, with the images whose own lists lie within it. */
function trafficOf({ nodes, satellite }: SatelliteView, { requests, stationSets }: Problem, seats: Seats): Traffic[] {
  const nodesOfSet = new Int32Array(stationSets.length);
  for (const request of nodes.request) nodesOfSet[requests.stationSet[request]]++;
  const lists = [...nodesOfSet.keys()]
    .filter((set) => set > 0 && nodesOfSet[set] > ROWS.leastListShare * nodes.count)
    .sort((a, b) => nodesOfSet[b] - nodesOfSet[a])
    .slice(0, ROWS.mostLists);
  const firstSeat = new Int32Array(nodes.count);
  for (let node = 0; node < nodes.count; node++) firstSeat[node] = firstAtLeast(seats.startMs, nodes.startMs[node]);
  return [0, ...lists].map((set) => {
    const accepts = stationSets[set];
    const liesWithin = stationSets.map((other) => Number(other.every((flag, station) => flag <= accepts[station])));
    const airtime = new Airtime(satellite.links.filter((link) => accepts[link.station]));
    return {
      name: set === 0 ? "" : " of a station list",
      member: new Uint8Array(nodes.count).map((_, node) => liesWithin[requests.stationSet[nodes.request[node]]]),
      airtime,
      beforeStartMs: nodes.startMs.map((startMs) => airtime.beforeMs(startMs)),
      seats: set === 0 && seats.count > 0 ? seats : undefined,
      firstSeat,
    };
  });
}

/** From the start of a run's first node to `untilMs` of its last. */
function supplyOf({ nodes }: SatelliteView, traffic: Traffic, perMs: number, untilMs: Float64Array): Supply {
  const { airtime, beforeStartMs, seats } = traffic;
  const { count } = nodes;
  const beforeLastMs = untilMs === nodes.startMs ? beforeStartMs : new Float64Array(count);
  const seatEnd = new Int32Array(seats ? count : 0);
  for (let node = 0; node < count; node++) {
    const isSame = node > 0 && untilMs[node] === untilMs[node - 1];
    if (beforeLastMs !== beforeStartMs)
      beforeLastMs[node] = isSame ? beforeLastMs[node - 1] : airtime.beforeMs(untilMs[node]);
    if (seats) seatEnd[node] = isSame ? seatEnd[node - 1] : firstAtLeast(seats.endMs, untilMs[node] + 1);
  }
  return {
    perMs,
    beforeFirstMs: beforeStartMs,
    beforeLastMs,
    seats: seats && { first: traffic.firstSeat, end: seatEnd },
  };
}

function family(name: string, use: Float64Array, limit: number, supply: Supply): Family {
  return { name, rule: "downlink", nominalUse: use, exemptUse: use, spanMs: Infinity, limit, supply };
}

/**
 * What is taken in a run fits in the memory, plus all that could be sent meanwhile. On a shared bus a take also costs
 * the airtime that it covers. That may be time which a rival has won, so the two are counted in separate rows.
 */
function memoryFamilies(view: SatelliteView, traffic: Traffic, { requests }: Problem): Family[] {
  const { nodes, satellite } = view;
  const mbitPerMs = satellite.downlinkMbps / 1000;
  const limit = satellite.mostStoredMbit + MEMORY_ALLOWANCE_MBIT;
  const sizeMbit = nodes.startMs.map((_, node) => traffic.member[node] * requests.sizeMbit[nodes.request[node]]);
  const families: Family[] = [];
  if (satellite.downlinkWhileImaging || traffic.seats)
    families.push(family(`memory${traffic.name}`, sizeMbit, limit, supplyOf(view, traffic, mbitPerMs, nodes.startMs)));
  if (satellite.downlinkWhileImaging) return families;

  const use = sizeMbit.map(
    (mbit, node) => mbit + mbitPerMs * traffic.airtime.betweenMs(nodes.startMs[node], nodes.endMs[node]),
  );
  let latestEndMs = -Infinity;
  const untilMs = nodes.endMs.map((endMs) => (latestEndMs = Math.max(latestEndMs, endMs)));
  const supply = supplyOf(view, { ...traffic, seats: undefined }, mbitPerMs, untilMs);
  return [...families, family(`memory${traffic.name} on a shared bus`, use, limit, supply)];
}

/** What is taken from some time on, and is due by a later one, fits in the airtime between. A few due times are tried. */
function deadlineFamilies(view: SatelliteView, traffic: Traffic): Family[] {
  const { nodes } = view;
  const sortedMs = nodes.deadlineMs.filter((dueMs, node) => dueMs < Infinity && traffic.member[node]).sort();
  if (sortedMs.length === 0) return [];
  const dueTimesMs = new Set(ROWS.dueQuantiles.map((share) => sortedMs[Math.ceil(share * sortedMs.length) - 1]));
  return [...dueTimesMs].map((dueMs) => {
    const use = nodes.sendMs.map((sendMs, node) =>
      nodes.deadlineMs[node] <= dueMs ? traffic.member[node] * sendMs : 0,
    );
    const supply = supplyOf(view, traffic, 1, new Float64Array(nodes.count).fill(dueMs));
    return family(`deadlines${traffic.name}`, use, 0, supply);
  });
}

/** The rows of the memory, deadline, station and bus rules. */
export function deliveryFamilies(view: SatelliteView, problem: Problem, seats: Seats): Family[] {
  return trafficOf(view, problem, seats).flatMap((traffic) => [
    ...memoryFamilies(view, traffic, problem),
    ...deadlineFamilies(view, traffic),
  ]);
}
