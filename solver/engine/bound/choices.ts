import { groupBy } from "../../model/collections.ts";
import { isStrip } from "../problem/cover.ts";
import { bundleOf, NONE, optionCount, type Problem } from "../problem/problem.ts";

/** The variants of one order, each as its bundles, by their first requests. A plan takes bundles of one at most. */
export type Choice = number[][];

/** A split counts where its first request does. What is required stays outside, as it is counted in any case. */
export function choicesOf(problem: Problem): Choice[] {
  const { requests } = problem;
  const bundles = [...requests.order.keys()].filter(
    (request) =>
      requests.order[request] !== NONE &&
      !requests.required[request] &&
      !isStrip(problem, request) &&
      optionCount(requests, request) > 0 &&
      bundleOf(problem, request)[0] === request,
  );
  return [...groupBy(bundles, (request) => requests.order[request]).values()]
    .map((own) => [...groupBy(own, (request) => requests.variant[request]).values()])
    .filter((variants) => variants.length > 1);
}
