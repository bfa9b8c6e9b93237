import { groupBy } from "../../model/collections.ts";
import { NONE } from "../problem/problem.ts";
import type { MoveRule } from "./rule.ts";
import type { Schedule } from "./schedule.ts";

/** The requests taken of one order all have the same variant. */
export class VariantRule implements MoveRule {
  private readonly schedule: Schedule;
  private readonly requestsOfOrder: Map<number, number[]>;

  constructor(schedule: Schedule) {
    const { order } = schedule.problem.requests;
    this.schedule = schedule;
    this.requestsOfOrder = groupBy(order.keys(), (request) => order[request]);
  }

  /** The requests of the same order and variant, itself included. */
  siblingsOf(request: number): number[] {
    const { order, variant } = this.schedule.problem.requests;
    return this.requestsOfOrder.get(order[request])!.filter((other) => variant[other] === variant[request]);
  }

  isBrokenAt(take: number): boolean {
    return this.victimAt(take) !== NONE;
  }

  victimAt(take: number): number {
    const { problem, takeOf } = this.schedule;
    const { order, variant } = problem.requests;
    const request = problem.nodes.request[take];
    if (order[request] === NONE) return NONE;
    for (const other of this.requestsOfOrder.get(order[request])!)
      if (takeOf[other] !== NONE && variant[other] !== variant[request]) return takeOf[other];
    return NONE;
  }
}
