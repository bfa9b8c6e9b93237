// The library. Every name here is a promise to programs that use it, so the list stays short.
export { bound } from "./operations/bound.ts";
export { whatIf, type Case, type WhatIfOptions } from "./what-if/cases.ts";
export type { CaseResult, Change } from "./model/what-if.ts";
export { readPlanFile, readScenarioFile } from "./files/files.ts";
export { InputError, type Fault } from "./model/errors.ts";
export { gapOf, type ValueByPriority } from "./model/objective.ts";
export type { Pins } from "./model/pins.ts";
export type { Plan } from "./model/plan.ts";
export type { BoundOptions, BoundResult, Progress, SolveOptions, SolveResult } from "./model/run.ts";
export type { Scenario } from "./model/scenario.ts";
export { parsePlan, parseScenario } from "./model/validate.ts";
export { checkPlan, type Verdict } from "./rules/check.ts";
export type { Rule, Violation } from "./rules/violation.ts";
export type { Flown, History } from "./model/history.ts";
export type { RollOptions } from "./model/campaign.ts";
export { roll } from "./operations/rolling/roll.ts";
export { upgradeScenario } from "./operations/rolling/upgrade.ts";
export { solve } from "./operations/solve.ts";
