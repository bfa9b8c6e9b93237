import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { electronBinary, hasDisplay, packageFolder } from "../solver/cli/desktop.ts";
import "./build.ts";

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;

// Electron's package comes without its binary. If this fails, `sarplan app` says so and serves a browser instead.
if (hasDisplay() && !electronBinary() && !process.argv.includes("--browser")) {
  console.error("Fetching Electron's binary. With no network, `npm start -- --browser` skips this.");
  const installer = join(packageFolder("electron")!, "install.js");
  spawnSync(process.execPath, [installer], { stdio: "ignore", timeout: DOWNLOAD_TIMEOUT_MS });
}

process.argv.splice(2, 0, "app");
await import("../solver/cli/main.ts");
