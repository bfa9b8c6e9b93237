import type { Editor } from "../schedule/editor.ts";
import type { Snapshot } from "../schedule/schedule.ts";
import { NONE } from "../schedule/sequence.ts";
import { compareTiers } from "../schedule/tiers.ts";
import { glide, type Budget } from "../threads/budget.ts";
import { insertMove } from "./insert-move.ts";
import { Odds } from "./odds.ts";
import { windowMove } from "./window-move.ts";

/** An iteration tries one move for every so many candidate nodes, so its cost grows in step with the dual's. */
const NODES_PER_MOVE = 8;
const LEAST_MOVES = 100;
const MOVES_PER_WINDOW_MOVE = 150;
const CLAIM_CHANCE = 0.02;
const LEAST_ODDS = 0.03;
/** In weights of the tier's mean request. */
const FIRST_HEAT = 0.17;
/** The first tilt towards the guide, the last temperature, and what counts as heavy, in weights of a typical request. */
const TILT = 0.2;
const LAST_HEAT = 0.04;
const HEAVY = 8;
const LEAST_SHARE_TO_FOLLOW = 0.2;

// A small problem gets many runs, so it can afford costly moves and hot starts. It needs them to reach the optimum.
const SMALL_NODE_COUNT = 1000;
const SMALL_MOVES_PER_WINDOW_MOVE = 20;
const SMALL_FAR_WINDOW_CHANCE = 0.7;
const SMALL_CLAIM_CHANCE = 0.5;
const SMALL_HEAT_RANGE = 12;

/** What the search leans on. Each is from 0 to 1, by node. */
export interface Lead {
  /** The nodes of one nearly valid plan. */
  favoured: Float64Array;
  /** The nodes that any good plan might use. */
  plausible: Float64Array;
}

interface Stage {
  /** Requests of this tier and those above it are tried. */
  tier: number;
  iterations: number;
  allotted: number;
}

/** Simulated annealing on the full model. Every accepted move leaves a valid schedule. */
export class Annealer {
  /** The best schedule of the current stage. */
  best: Snapshot;
  /** The tier of the current stage. */
  tier = NONE;

  private readonly editor: Editor;
  private readonly budget: Budget;

  constructor(editor: Editor, budget: Budget) {
    this.editor = editor;
    this.budget = budget;
    this.best = editor.schedule.snapshot();
  }

  /** Adds what fits of a tier's favoured nodes, the most favoured first. */
  followLead({ favoured }: Lead, tier: number): void {
    const { problem, schedule } = this.editor;
    const { request } = problem.nodes;
    const nodes = Int32Array.from(favoured.keys())
      .filter((node) => favoured[node] > LEAST_SHARE_TO_FOLLOW && schedule.tiers.tierOf[request[node]] === tier)
      .sort((a, b) => favoured[b] - favoured[a] || a - b);
    const favourite = new Int32Array(problem.requests.count).fill(NONE);
    for (const node of nodes) if (favourite[request[node]] === NONE) favourite[request[node]] = node;
    for (const node of nodes) this.editor.add(node, (part) => favourite[part]);
  }

  /** Anneals from the current schedule, and ends at the best that it met. Pauses after each iteration. */
  *run({ favoured, plausible }: Lead, { tier, iterations, allotted }: Stage): Generator<void> {
    const { editor } = this;
    const { problem, schedule, random, victims } = editor;
    const { tiers } = schedule;
    const { request } = problem.nodes;
    const scale = tiers.typicalWeight[tier];
    const chances = favoured.map((share, node) => LEAST_ODDS + Math.sqrt((share + plausible[node]) / 2));
    const odds = new Odds(problem, random, chances, (node) => tiers.tierOf[request[node]] <= tier);
    for (let node = 0; node < request.length; node++)
      victims.lossOf[node] = tiers.weight[request[node]] * (1 + favoured[node]);
    const moves = Math.max(LEAST_MOVES, Math.ceil(odds.candidateCount / NODES_PER_MOVE));
    const isSmall = odds.candidateCount <= SMALL_NODE_COUNT;
    editor.stationTime.claimChance = isSmall ? SMALL_CLAIM_CHANCE : CLAIM_CHANCE;
    const firstTemperature =
      FIRST_HEAT * tiers.meanWeight[tier] * (isSmall ? glide(1, SMALL_HEAT_RANGE, random.next()) : 1);

    this.best = schedule.snapshot();
    this.tier = tier;
    for (const progress of this.budget.phase(iterations, allotted)) {
      if (this.best.tierTotals.every((total, own) => own > tier || total >= tiers.ceiling[own] * (1 - 1e-12))) break;
      const temperature = glide(firstTemperature, LAST_HEAT * scale, progress);
      const tilt = TILT * scale * (1 - progress);
      for (let node = 0; node < request.length; node++) schedule.tilt[node] = tilt * favoured[node];
      for (let move = 1; move <= moves; move++) {
        const leastGain = temperature * Math.log(random.next());
        const accepted =
          move % (isSmall ? SMALL_MOVES_PER_WINDOW_MOVE : MOVES_PER_WINDOW_MOVE) === 0
            ? windowMove(editor, odds, isSmall && random.chance(SMALL_FAR_WINDOW_CHANCE), leastGain)
            : insertMove(editor, odds, odds.drawNode(), leastGain, HEAVY * scale);
        if (accepted) this.keepIfBest();
      }
      yield;
    }

    schedule.tilt.fill(0);
    editor.restore(this.best);
    for (let node = 0; node < request.length; node++)
      if (schedule.takeOf[request[node]] === NONE && odds.isCandidate(node)) editor.add(node, () => NONE);
    this.keepIfBest();
  }

  private keepIfBest(): void {
    const { schedule } = this.editor;
    if (compareTiers(schedule.tierTotals, this.best.tierTotals) > 0) this.best = schedule.snapshot();
  }
}
