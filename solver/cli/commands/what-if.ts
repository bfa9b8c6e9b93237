import { InvalidArgumentError, type Command } from "commander";
import { whatIf } from "../../what-if/cases.ts";
import { byGain, easingsOf } from "../../what-if/series.ts";
import { describeChange, formatFound, formatRange, verdictOn } from "../../what-if/words.ts";
import { jsonText, readPlanFile, readScenarioFile } from "../../files/files.ts";
import { isAccessStale } from "../../geometry/digest.ts";
import { CAUTION_WORDS } from "../../model/approval.ts";
import { InputError } from "../../model/errors.ts";
import { DEFAULT_TIME_LIMIT_S } from "../../model/run.ts";
import { LIMITS_TIME_S, SCALED_FIELDS, type CaseResult, type Change } from "../../model/what-if.ts";
import { requireValid } from "../../rules/require-valid.ts";
import { positiveNumber, refusingInvalidPlans, say, stopOnInterrupt, wholeNumber, writeResult } from "../io.ts";

interface Flags {
  limits?: boolean;
  base?: string;
  timeLimit?: number;
  iterations?: number;
  threads?: number;
  seed?: number;
  out?: string;
}

function parted(text: string): [name: string, value?: string] {
  const at = text.lastIndexOf("=");
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1)];
}

function factorIn(text = ""): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text))))
    throw new InvalidArgumentError("The factor must be a number above 0.");
  return Number(text);
}

/** The flags that each give one case, with their help. */
const CASE_FLAGS: [flag: string, help: string, read: (text: string) => Change][] = [
  [
    "--scale <field=factor...>",
    `scale a limit on every satellite: ${SCALED_FIELDS.join(", ")}`,
    (text) => {
      const [name, factor] = parted(text);
      const field = SCALED_FIELDS.find((own) => own === name);
      if (!field)
        throw new InvalidArgumentError(`Give FIELD=FACTOR, where the field is one of ${SCALED_FIELDS.join(", ")}.`);
      return { kind: "scale", field, factor: factorIn(factor) };
    },
  ],
  [
    "--add-station <id=lat,lon[,mask]>",
    "add a station, with its lowest elevation (default: 5)",
    (text) => {
      const [id, place = ""] = parted(text);
      const [latDeg, lonDeg, minElevationDeg = 5] = place.split(",").map((part) => (part.trim() ? Number(part) : NaN));
      if (!Number.isFinite(latDeg + lonDeg + minElevationDeg))
        throw new InvalidArgumentError("Give it as TROLL=-72.0,2.5.");
      return { kind: "add-stations", stations: [{ id, latDeg, lonDeg, minElevationDeg }] };
    },
  ],
  ["--remove-station <id>", "do without a station", (id) => ({ kind: "remove-stations", ids: [id] })],
  [
    "--add-satellite <id[=count]>",
    "add copies of a satellite, in the widest gaps of its plane",
    (text) => ({ kind: "add-satellites", like: parted(text)[0], count: wholeNumber(parted(text)[1] ?? "1") }),
  ],
  ["--remove-satellite <id>", "do without a satellite", (id) => ({ kind: "remove-satellites", ids: [id] })],
  [
    "--lift-quota <user[=factor]>",
    "drop a user's quota, or scale it",
    (text) => {
      const [user, factor] = parted(text);
      return { kind: "lift-quotas", ids: [user], ...(factor !== undefined && { factor: factorIn(factor) }) };
    },
  ],
];

async function run(path: string, given: Change[], flags: Flags): Promise<void> {
  if (given.length === 0 && !flags.limits)
    throw new InputError("Give a case, such as --scale memoryMbit=2, or --limits.");
  const signal = stopOnInterrupt();
  const scenario = readScenarioFile(path);
  if (isAccessStale(scenario)) say(`Warning: ${CAUTION_WORDS.access}`);
  const base = flags.base === undefined ? undefined : readPlanFile(flags.base);
  if (base) requireValid(scenario, base);
  const {
    iterations,
    threads,
    seed,
    timeLimit: timeLimitS = flags.limits && !iterations ? LIMITS_TIME_S : undefined,
  } = flags;
  const changes = [...given, ...(flags.limits ? easingsOf(scenario) : [])];
  const cases: (CaseResult & { change: Change })[] = [];
  const options = { base, timeLimitS, iterations, threads, seed, signal };
  for await (const { change, result } of whatIf(scenario, changes, options)) {
    cases.push({ change, ...result });
    say(
      `${describeChange(change)}: ${verdictOn(result.gain).toLowerCase()}, ${formatRange(result.gain)} (found ${formatFound(result)})`,
    );
  }
  const inOrder = [...cases.slice(0, given.length), ...cases.slice(given.length).sort(byGain)];
  const header = { format: "sarplan-what-if", version: 1, scenario: scenario.name, base: cases[0]?.base };
  writeResult(flags.out, jsonText({ ...header, cases: inOrder.map(({ base: _, ...own }) => own) }));
}

export function addWhatIfCommand(program: Command): void {
  const changes: Change[] = [];
  const command = program
    .command("what-if")
    .description("say what a change would gain, as a range that the bounds prove; each change is one case")
    .argument("<scenario>", "scenario file");
  for (const [flag, help, read] of CASE_FLAGS) command.option(flag, help, (text: string) => changes.push(read(text)));
  command
    .option("--limits", "ease each limit twofold, and rank them by what that buys")
    .option("--base <plan>", "a plan to start from")
    .option(
      "--time-limit <seconds>",
      `for each case, and twice over for the base (default: ${DEFAULT_TIME_LIMIT_S}, or ${LIMITS_TIME_S} with --limits)`,
      positiveNumber,
    )
    .option("--iterations <count>", "a budget in place of the clock, so that the cases repeat", wholeNumber)
    .option("--threads <count>", "worker threads (default: all cores)", wholeNumber)
    .option("--seed <number>", "seed of the random choices", wholeNumber)
    .option("--out <file>", "write the JSON here, not to standard output")
    .action(refusingInvalidPlans((path: string, flags: Flags) => run(path, changes, flags)));
}
