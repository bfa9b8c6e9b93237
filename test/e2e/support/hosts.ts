import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { electronBinary, hasDisplay } from "../../../solver/cli/desktop.ts";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export const sevenZipPath = () => onPath("7za");
export const chromiumPath = () => onPath("chromium", "chromium-browser", "google-chrome", "chrome", "chrome.exe");

export const canRunElectron = () => Boolean(electronBinary() && (hasDisplay() || onPath("Xvfb")));

/** The first line that a process writes to `stream`, or an error if it ends without one. */
export async function firstLine(stream) {
  for await (const line of createInterface({ input: stream })) return line;
  throw new Error("The process ended before it was ready.");
}

/** Starts a virtual display where there is no real one. */
export async function openDisplay() {
  if (hasDisplay()) return { env: {}, close: async () => {} };
  const server = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "2560x1440x24", "-nolisten", "tcp", "-noreset"]);
  server.stderr.resume();
  return { env: { DISPLAY: `:${await firstLine(server.stdout)}` }, close: () => endProcess(server) };
}

export async function endProcess(child, signal = "SIGTERM") {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  await once(child, "exit");
}

/** Starts the built loopback host on the library in `home`. */
export async function startLoopback(home, env = {}) {
  const child = spawn(process.execPath, [join(ROOT, "dist/loopback.cjs")], {
    env: { ...process.env, SARPLAN_HOME: home, ...env },
    stdio: ["ignore", "pipe", "ignore"],
  });
  return { child, url: await firstLine(child.stdout) };
}
