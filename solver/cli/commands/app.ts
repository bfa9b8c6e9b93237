import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../model/errors.ts";
import { packageFolder, passSignalsTo, runDesktopApp } from "../desktop.ts";
import { say } from "../io.ts";

/** On an older Node, better-sqlite3 crashes the process. */
const OLDEST_NODE = 22;

async function openApp({ browser }: { browser?: boolean }): Promise<void> {
  const folder = packageFolder("sarplan")!;
  const ending = browser ? undefined : await runDesktopApp(folder);
  if (ending && "exitCode" in ending) {
    process.exitCode = ending.exitCode;
    return;
  }
  const isTooOld = parseInt(process.versions.node) < OLDEST_NODE;
  // In a checkout, build/install.js puts a newer Node here.
  const ownNode = join(folder, "node_modules", ".bin", process.platform === "win32" ? "node.exe" : "node");
  if (isTooOld && !existsSync(ownNode))
    throw new InputError(
      `The app needs Node ${OLDEST_NODE} or later, and this is Node ${process.versions.node}. Install a newer Node, ` +
        "use the desktop package, or run `npm start` in a checkout. The other commands work as they are.",
    );
  if (ending) say(`Electron cannot start (${ending.obstacle}), so Sarplan is served to a browser instead.`);
  const host = join(folder, "dist", "loopback.cjs");
  if (!isTooOld) return createRequire(import.meta.url)(host);
  const child = spawn(ownNode, [host], { stdio: "inherit" });
  passSignalsTo(child);
  process.exitCode = (await once(child, "close"))[0] ?? 0;
}

export function addAppCommand(program: Command): void {
  program
    .command("app")
    .description("open the application, in a window or else at an address on 127.0.0.1")
    .option("--browser", "serve it to a browser even where a window could open")
    .action(openApp);
}
