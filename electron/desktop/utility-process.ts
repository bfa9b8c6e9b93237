import { utilityProcess } from "electron";
import type { JobProcess } from "../jobs/job.ts";

export function spawnUtilityProcess(entry: string): JobProcess {
  const child = utilityProcess.fork(entry, [], { serviceName: "Sarplan solver", stdio: ["ignore", "ignore", "pipe"] });
  return {
    stderr: child.stderr,
    send: (message) => child.postMessage(message),
    kill() {
      // A process that is still starting cannot be killed.
      if (!child.kill()) child.once("spawn", () => child.kill());
    },
    onMessage: (listener) => child.on("message", listener),
    onExit: (listener) => child.on("exit", (code) => listener(`exit code ${code}`)),
  };
}
