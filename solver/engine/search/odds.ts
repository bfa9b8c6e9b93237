import { indices } from "../../model/collections.ts";
import type { Random } from "../../model/random.ts";
import type { Problem } from "../problem/problem.ts";
import { ANNEALING } from "../tuning.ts";

/** The deck holds this many cards for each node that can be drawn. */
const CARDS_PER_NODE = 4;

/** Draws nodes in proportion to their odds: from all of them, or from those of one request. */
export class Odds {
  /** Whether `drawNode` may return a node. */
  readonly isCandidate: (node: number) => boolean;
  private readonly problem: Problem;
  private readonly random: Random;
  private readonly deck: Int32Array;
  /** Running totals over each request's options. */
  private readonly totals: Float64Array;
  private firstCard = 0;
  private drawsLeftHere = 0;

  constructor(problem: Problem, random: Random, odds: Float64Array, isCandidate: (node: number) => boolean) {
    const { firstOption, options, count } = problem.requests;
    this.isCandidate = isCandidate;
    this.problem = problem;
    this.random = random;
    this.totals = new Float64Array(options.length);
    for (let request = 0; request < count; request++) {
      let total = 0;
      for (let option = firstOption[request]; option < firstOption[request + 1]; option++)
        this.totals[option] = total += odds[options[option]];
    }

    const candidates = indices(odds.length).filter(isCandidate);
    const cardsPerOdds =
      (CARDS_PER_NODE * candidates.length) / candidates.reduce((total, node) => total + odds[node], 0);
    const cards: number[] = [];
    for (const node of candidates)
      for (let left = odds[node] * cardsPerOdds - random.next(); left > 0; left--) cards.push(node);
    this.deck = Int32Array.from(cards);
  }

  get candidateCount(): number {
    return Math.ceil(this.deck.length / CARDS_PER_NODE);
  }

  /** Draws stay in one stretch of the deck for a while, so that what they touch is in the processor's cache. */
  drawNode(): number {
    const { deck, random } = this;
    if (this.drawsLeftHere-- === 0) {
      this.drawsLeftHere = ANNEALING.drawsPerStretch;
      this.firstCard = random.below(deck.length);
    }
    return deck[(this.firstCard + random.below(ANNEALING.cardsPerStretch)) % deck.length];
  }

  drawOption(request: number): number {
    const { firstOption, options } = this.problem.requests;
    const last = firstOption[request + 1] - 1;
    const target = this.random.next() * this.totals[last];
    let option = firstOption[request];
    while (option < last && this.totals[option] < target) option++;
    return options[option];
  }
}
