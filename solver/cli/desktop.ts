import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { messageOf } from "../model/errors.ts";
import { EXIT_BAD_INPUT, say } from "./io.ts";

export function packageFolder(name: string): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
  } catch {
    return undefined;
  }
}

export function hasDisplay(): boolean {
  return process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Electron's binary, if it is already there. Loading the `electron` package would try to download one. */
export function electronBinary(): string | undefined {
  const folder = packageFolder("electron");
  if (!folder) return undefined;
  const name = existsSync(join(folder, "path.txt")) ? readFileSync(join(folder, "path.txt"), "utf8") : "electron";
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(folder, "dist"), name);
  return existsSync(path) ? path : undefined;
}

/** Chromium refuses to start as root with its sandbox on. */
export const sandboxFlags = (): string[] => (process.getuid?.() === 0 ? ["--no-sandbox"] : []);

export function passSignalsTo(child: ChildProcess): void {
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.once(signal, () => child.kill(signal));
}

/** Runs the desktop app in `folder` to its end, or says why no window could open. */
export async function runDesktopApp(folder: string): Promise<{ exitCode: number } | { obstacle: string }> {
  const binary = electronBinary();
  if (!hasDisplay()) return { obstacle: "there is no display" };
  if (!binary) return { obstacle: "its binary is not installed" };
  // Editors built on Electron set this in their terminals, and it would start a plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const child = spawn(binary, [folder, ...sandboxFlags()], { env, stdio: ["ignore", "pipe", "pipe"] });
  passSignalsTo(child);
  // The app speaks on standard output once it is up. Standard error is Chromium's.
  let started = false;
  let log = "";
  child.stdout.on("data", (chunk) => {
    const message = String(chunk).trim();
    if (!message) return;
    started = true;
    say(message);
  });
  child.stderr.on("data", (chunk) => (log = (log + chunk).slice(-10_000)));
  try {
    const [code, signal] = await once(child, "close");
    if (started || child.killed) return { exitCode: code === 0 || child.killed ? 0 : EXIT_BAD_INPUT };
    const lines = log.trim().split("\n");
    const cause = lines.find((line) => /FATAL|display|shared librar/i.test(line)) ?? lines.at(-1);
    return { obstacle: cause?.replace(/^\[.*?\] /, "").replace(/\.$/, "") || `it ended with ${signal ?? code}` };
  } catch (error) {
    return { obstacle: messageOf(error) };
  }
}
