import { fork } from "node:child_process";
import type { JobProcess } from "../jobs/job.ts";

export function spawnChildProcess(entry: string): JobProcess {
  const child = fork(entry, { execArgv: [], serialization: "advanced", stdio: ["ignore", "ignore", "pipe", "ipc"] });
  // A failed start or send also closes the process, which is where it is reported.
  child.on("error", () => {});
  return {
    stderr: child.stderr,
    send: (message) => child.send(message),
    kill: () => child.kill("SIGKILL"),
    onMessage: (listener) => child.on("message", listener),
    onExit: (listener) => child.on("close", (code, signal) => listener(signal ?? `exit code ${code}`)),
  };
}
