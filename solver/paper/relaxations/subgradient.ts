import { type Problem } from "../../engine/problem/problem.ts";
import { trivialBound } from "../../engine/problem/values.ts";
import { sumBy } from "../../model/collections.ts";
import { addLabelCounts, noLabels, type Answer, type Question } from "./subproblem.ts";

const FIRST_SCALE = 0.5;
/** The scale is halved after so many iterations with no better bound. */
const PATIENCE = { warm: 20, labelled: 10 };
/** A bound counts as better when it gains this share. */
const LEAST_GAIN = 1e-5;
const LEAST_SCALE = { warm: 0.0002, labelled: 0.0001 };
/** Labelling starts from good multipliers, which long steps would throw away. */
const FIRST_LABELLED_SCALE = 0.004;
/** Where the warm start missed much, as it does when memory binds, better bounds make the steps grow again. */
const LABELLED_GROWTH = 1.25;
/** Above this scale the warm start still gains far more in a second than labelling would. */
const SETTLED_SCALE = 0.02;
/** Added to each bound, as a share of it, so that rounding in its sums cannot take it below the truth. */
const ROUNDING_MARGIN = 1e-11;
const CLOSED_GAP = 1e-9;

/** The subgradient method on the multipliers of "a request at most once", with the step rule of Held, Wolfe and Crowder. */
export class Subgradient {
  upperBound: number;
  /** The best solution of the simplified problem so far. */
  lowerBound = 0;
  iterations = 0;
  converged = false;
  /** The counts cover all iterations, and it is exact where there were labelled iterations and all of them were. */
  readonly labelling = noLabels();
  readonly question: Question;
  private readonly values: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly slopes: Float64Array;
  private scale = FIRST_SCALE;
  private bestOfStage = Infinity;
  private stalledFor = 0;
  private everRelaxed = false;

  constructor(problem: Problem) {
    const { value, count, firstOption } = problem.requests;
    this.values = value;
    this.upperBound = trivialBound(problem);
    this.multipliers = value.map((worth, request) => (firstOption[request + 1] > firstOption[request] ? worth / 2 : 0));
    this.slopes = new Float64Array(count);
    const profits = value.map((worth, request) => worth - this.multipliers[request]);
    this.question = { profits, stepLength: 0, labelled: false };
  }

  get settled(): boolean {
    return this.scale < SETTLED_SCALE;
  }

  endWarmStart(): void {
    if (this.question.labelled) return;
    this.question.labelled = true;
    this.scale = Math.max(this.scale, FIRST_LABELLED_SCALE);
    this.bestOfStage = Infinity;
  }

  /** Takes in every satellite's answer to `question`, and moves on to the next question. */
  learn(answers: readonly Answer[]): void {
    const { values, multipliers, slopes, question } = this;
    this.iterations++;
    const bound = (sumBy(multipliers, Number) + sumBy(answers, (answer) => answer.bound)) * (1 + ROUNDING_MARGIN);
    for (const { labelling } of answers) addLabelCounts(this.labelling, labelling);
    this.everRelaxed ||= question.labelled && answers.some(({ labelling }) => !labelling.exact);
    this.labelling.exact = question.labelled && !this.everRelaxed;
    this.upperBound = Math.min(this.upperBound, bound);
    const takenOnce = new Set(answers.flatMap((answer) => answer.feasibleRequests));
    this.lowerBound = Math.max(
      this.lowerBound,
      sumBy(takenOnce, (request) => values[request]),
    );

    slopes.fill(1);
    for (const { requests } of answers) for (const request of requests) slopes[request]--;
    let squaredLength = sumBy(answers, (answer) => answer.squaredSlack);
    for (let request = 0; request < slopes.length; request++)
      if (slopes[request] < 0 || multipliers[request] > 0) squaredLength += slopes[request] ** 2;

    const stage = question.labelled ? "labelled" : "warm";
    this.adaptScale(bound, PATIENCE[stage]);
    question.stepLength = squaredLength > 0 ? (this.scale * Math.max(0, bound - this.lowerBound)) / squaredLength : 0;
    for (let request = 0; request < slopes.length; request++) {
      const moved = multipliers[request] - question.stepLength * slopes[request];
      multipliers[request] = Math.min(values[request], Math.max(0, moved));
      question.profits[request] = values[request] - multipliers[request];
    }

    const closed = this.upperBound - this.lowerBound <= CLOSED_GAP * this.upperBound;
    if (!closed && squaredLength > 0 && this.scale >= LEAST_SCALE[stage]) return;
    if (question.labelled) this.converged = true;
    else this.endWarmStart();
  }

  private adaptScale(bound: number, patience: number): void {
    this.stalledFor = bound < this.bestOfStage * (1 - LEAST_GAIN) ? 0 : this.stalledFor + 1;
    if (this.stalledFor === 0) {
      this.bestOfStage = bound;
      if (this.question.labelled) this.scale = Math.min(FIRST_SCALE, this.scale * LABELLED_GROWTH);
    }
    if (this.stalledFor < patience) return;
    this.scale /= 2;
    this.stalledFor = 0;
  }
}
