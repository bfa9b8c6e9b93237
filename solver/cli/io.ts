import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { InvalidArgumentError } from "commander";
import { writeFile } from "../files/files.ts";
import { InputError, messageOf } from "../model/errors.ts";
import { parseTime } from "../model/text/times.ts";
import { toIso } from "../model/time.ts";
import { InvalidPlanError } from "../rules/require-valid.ts";

export const EXIT_INVALID_PLAN = 1;
export const EXIT_BAD_INPUT = 2;

/** Progress and messages go to standard error, so that results can be piped. */
export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}

export function writeResult(out: string | undefined, content: string | Uint8Array): void {
  if (out === undefined || out === "-") process.stdout.write(content);
  else writeFile(out, content);
}

/** A mistyped path should show before a long run, not after it. */
export function checkOutFolder(out: string | undefined): void {
  if (out !== undefined && !existsSync(dirname(out)))
    throw new InputError(`Cannot write ${out}: its folder does not exist.`);
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}

export function numberFromZero(text: string): number {
  if (text.trim() === "" || !(Number(text) >= 0 && Number.isFinite(Number(text))))
    throw new InvalidArgumentError("Give a number from 0.");
  return Number(text);
}

export function wholeNumber(text: string): number {
  if (!/^-?\d{1,15}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

/** Turns the first Ctrl-C into a request to stop with the best result so far. The second ends the program. */
export function stopOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  process.once("SIGINT", () => {
    say("Stopping with the best result so far.");
    controller.abort();
  });
  return controller.signal;
}

/** An invalid plan has an exit code of its own, apart from bad input. */
export function refusingInvalidPlans<Args extends unknown[]>(
  action: (...args: Args) => unknown,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    try {
      await action(...args);
    } catch (error) {
      if (!(error instanceof InvalidPlanError)) throw error;
      say(`sarplan: ${error.message}`);
      process.exitCode = EXIT_INVALID_PLAN;
    }
  };
}

export function utcTime(text: string): string {
  try {
    return toIso(parseTime(text));
  } catch (error) {
    throw new InvalidArgumentError(`${messageOf(error)}. Give a time such as 2026-01-31T12:00:00Z.`);
  }
}
