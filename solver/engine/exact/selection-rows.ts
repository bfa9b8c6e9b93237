import { groupBy, indices } from "../../model/collections.ts";
import { splitRowsOf } from "../bound/split-rows.ts";
import { cliquesAmong } from "../problem/cliques.ts";
import { NONE, optionCount, optionsOf, type Problem, type SatelliteData } from "../problem/problem.ts";
import type { Milp, Term } from "./milp.ts";

/** A column for each node, with the once and split rules. Parts that have no choice share their split's column. */
export function addTakes(milp: Milp, problem: Problem): Int32Array {
  const { nodes, requests, groups } = problem;
  const columnOf = new Int32Array(nodes.count);
  const columnOfGroup = groups.map((parts) =>
    optionCount(requests, parts[0]) > 0 ? milp.integer(requests.required[parts[0]], 1) : NONE,
  );
  for (let request = 0; request < requests.count; request++) {
    const options = optionsOf(requests, request);
    const split = requests.group[request] === NONE ? NONE : columnOfGroup[requests.group[request]];
    if (options.length === 0) continue;
    if (options.length === 1 && split !== NONE) {
      columnOf[options[0]] = split;
      continue;
    }
    const terms = Array.from(options, (node): Term => [(columnOf[node] = milp.binary()), 1]);
    if (split === NONE) milp.between(requests.required[request], terms, 1);
    else milp.equal([...terms, [split, -1]], 0);
  }
  for (const { group, nodes: members, limit } of splitRowsOf(problem))
    milp.atMost([...members.map((node): Term => [columnOf[node], 1]), [columnOfGroup[group], -limit]], 0);
  return columnOf;
}

export function addQuotas(milp: Milp, { nodes, requests, quotas }: Problem, columnOf: Int32Array): void {
  for (const [quota, own] of groupBy(nodes.request.keys(), (node) => requests.quota[nodes.request[node]])) {
    if (quota === NONE) continue;
    const termsOf = (use: (request: number) => number): Term[] =>
      own.map((node) => [columnOf[node], use(nodes.request[node])]);
    milp.atMost(
      termsOf(() => 1),
      quotas.maxImages[quota],
    );
    milp.atMost(
      termsOf((request) => requests.sizeMbit[request]),
      quotas.maxMbit[quota],
    );
  }
}

/** Looking at a pair of nodes costs this share of a term. */
const COST_OF_A_PAIR = 0.02;

/** No two takes may clash. Cliques say so most tightly. */
export function addSetup(milp: Milp, problem: Problem, satellite: SatelliteData, columnOf: Int32Array): void {
  const members = indices(satellite.endNode - satellite.firstNode).map((at) => satellite.firstNode + at);
  const spend = (pairs: number): boolean => (milp.spend(COST_OF_A_PAIR * pairs), true);
  for (const clique of cliquesAmong(problem, satellite, members, spend))
    milp.atMost(
      clique.map((node) => [columnOf[node], 1]),
      1,
    );
}

/** A column for each variant, of which an order has one at most. */
export function addVariants(milp: Milp, { requests }: Problem, columnOf: Int32Array): void {
  for (const [order, members] of groupBy(requests.order.keys(), (request) => requests.order[request])) {
    if (order === NONE) continue;
    const choices = [...groupBy(members, (request) => requests.variant[request]).values()].map((own): Term => {
      const isChosen = milp.binary();
      for (const request of own)
        milp.atMost(
          [...Array.from(optionsOf(requests, request), (node): Term => [columnOf[node], 1]), [isChosen, -1]],
          0,
        );
      return [isChosen, 1];
    });
    milp.atMost(choices, 1);
  }
}
