import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const MAIN = fileURLToPath(new URL("../../solver/cli/main.ts", import.meta.url));

/** Runs the command line from source, and gives its `status`, `stdout` and `stderr`. `options` go to `spawnSync`. */
export const sarplanWith = (options, ...args) =>
  spawnSync(process.execPath, [MAIN, ...args], { encoding: "utf8", maxBuffer: 2 ** 28, ...options });

export const sarplan = (...args) => sarplanWith({}, ...args);
