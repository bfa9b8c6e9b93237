import { compileProblem } from "../../engine/problem/compile.ts";
import { indexById, sumBy } from "../../model/collections.ts";
import type { Scenario } from "../../model/scenario.ts";
import { buildGraph, commodityOf } from "../../paper/relaxations/graph.ts";
import type { Sizes } from "./steps.ts";

export function sizesOf(scenario: Scenario): Sizes {
  const problem = compileProblem(scenario);
  const modes = indexById(scenario.modes);
  const spotlight = scenario.requests.filter(({ mode }) => modes.get(mode)!.class === "spotlight").length;
  const arcs = sumBy(
    problem.satellites.keys(),
    (satellite) => buildGraph(commodityOf(problem, satellite)).tails.length,
  );
  const mean = (total: number): number => total / Math.max(1, problem.satellites.length);
  return {
    requests: scenario.requests.length,
    spotlight,
    widefield: scenario.requests.length - spotlight,
    meanNodes: mean(scenario.opportunities.length),
    meanUsableNodes: mean(problem.nodes.count),
    meanArcs: mean(arcs),
  };
}
