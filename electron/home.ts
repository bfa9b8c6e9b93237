import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** Where the library lives. The desktop app and the loopback host share it. */
export function homeFolder(): string {
  const { SARPLAN_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (SARPLAN_HOME) return resolve(SARPLAN_HOME);
  if (process.platform === "win32") return join(APPDATA || join(homedir(), "AppData", "Roaming"), "Sarplan");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Sarplan");
  return join(XDG_CONFIG_HOME || join(homedir(), ".config"), "Sarplan");
}
