import { setMaxListeners } from "node:events";
import { Option, type Command } from "commander";
import { formatDuration, formatNumber } from "../../model/text/format.ts";
import { bound } from "../../operations/bound.ts";
import { jsonText, readScenarioFile } from "../../files/files.ts";
import {
  boundSettingsSchema,
  DEFAULT_SEED,
  DEFAULT_TIME_LIMIT_S,
  RELAXATIONS,
  type Relaxation,
} from "../../model/run.ts";
import { checkSettings } from "../../model/validate.ts";
import { studyReport } from "../../files/export/study.ts";
import { STUDY_FORMATS, type ScenarioStudy, type StepResult, type StudyFormat } from "../../operations/study/steps.ts";
import { studyScenario } from "../../operations/study/study.ts";
import { positiveNumber, say, stopOnInterrupt, wholeNumber, writeResult } from "../io.ts";

interface BoundFlags {
  relaxation: Relaxation;
  trains?: number;
  timeLimit?: number;
  iterations?: number;
  threads?: number;
  out?: string;
}

interface StudyFlags {
  timeLimit: number;
  seed: number;
  threads?: number;
  format: StudyFormat;
  out?: string;
}

function summary({ value, upperBound, elapsedS, stopReason, labelling }: StepResult): string {
  const figure = value === undefined ? `bound ${formatNumber(upperBound)}` : `value ${formatNumber(value)}`;
  const how = labelling ? `${stopReason}, ${labelling.exact ? "exact" : "relaxed"} labelling` : stopReason;
  return `${figure} in ${formatDuration(elapsedS)} (${how})`;
}

async function runBound(path: string, { timeLimit, out, ...settings }: BoundFlags): Promise<void> {
  const { relaxation, trains = 1 } = settings;
  if (trains !== 1 && (relaxation === "full" || relaxation === "memory"))
    say(`--trains is ignored: ${relaxation} has no trains of orbits.`);
  const signal = stopOnInterrupt();
  const scenario = readScenarioFile(path);
  const result = await bound(scenario, { ...settings, timeLimitS: timeLimit, signal });
  writeResult(out, jsonText({ scenario: scenario.name, ...result }));
  say(`${relaxation}: ${summary(result)}`);
}

async function runStudy(paths: string[], { timeLimit, format, out, ...flags }: StudyFlags): Promise<void> {
  const settings = { ...flags, timeLimitS: timeLimit };
  // A bad setting or file should show now, and not after minutes of work.
  checkSettings(boundSettingsSchema, settings);
  const scenarios = paths.map((path) => readScenarioFile(path));
  const signal = stopOnInterrupt();
  // Every run of the study listens to it.
  setMaxListeners(Infinity, signal);
  const studies: ScenarioStudy[] = [];
  for (const scenario of scenarios) {
    const onStep = (step: string, result: StepResult): void => say(`${scenario.name}, ${step}: ${summary(result)}`);
    studies.push(await studyScenario(scenario, { ...settings, signal, onStep }));
  }
  writeResult(out, studyReport(studies, format));
}

export function addBoundCommands(program: Command): void {
  program
    .command("bound")
    .description("prove a figure that no valid plan exceeds")
    .argument("<scenario>", "scenario file (.json or .json.gz)")
    .addOption(
      new Option("--relaxation <name>", "full, or one of the paper's four").choices(RELAXATIONS).default("full"),
    )
    .option("--trains <count>", "trains of orbits for profiles, peak and combined (default: 1)", wholeNumber)
    .option("--time-limit <seconds>", `stop after this long (default: ${DEFAULT_TIME_LIMIT_S})`, positiveNumber)
    .option("--iterations <count>", "a budget in place of the clock, so that a run repeats", wholeNumber)
    .option("--threads <count>", "worker threads (default: all cores)", wholeNumber)
    .option("--out <file>", "write the result here, not to standard output")
    .action(runBound);

  program
    .command("study")
    .description("redo the paper's four tables")
    .argument("<scenarios...>", "scenario files (.json or .json.gz)")
    .option("--time-limit <seconds>", "for each of a scenario's six bounds", positiveNumber, DEFAULT_TIME_LIMIT_S)
    .option("--seed <number>", "seed of the two heuristics", wholeNumber, DEFAULT_SEED)
    .option("--threads <count>", "worker threads of each bound (default: all cores)", wholeNumber)
    .addOption(new Option("--format <name>", "form of the tables").choices(STUDY_FORMATS).default("text"))
    .option("--out <file>", "write the tables here, not to standard output")
    .action(runStudy);
}
