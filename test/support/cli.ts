import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const SOURCE = fileURLToPath(new URL("../../solver/cli/main.ts", import.meta.url));
export const BUILT = fileURLToPath(new URL("../../dist/sarplan.cjs", import.meta.url));
// `npm test` has just built the bundle, which starts sooner.
export const MAIN = process.env.SARPLAN_TEST_BUILT ? BUILT : SOURCE;

/** Runs the command line, and gives its `status`, `stdout` and `stderr`. `options` go to `spawnSync`. */
export const sarplanWith = (options, ...args) =>
  spawnSync(process.execPath, [MAIN, ...args], { encoding: "utf8", maxBuffer: 2 ** 28, ...options });

export const sarplan = (...args) => sarplanWith({}, ...args);
