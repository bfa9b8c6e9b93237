import { utilityProcess } from "electron";
import type { JobProcess } from "../jobs/job.ts";

export function spawnUtilityProcess(entry: string): JobProcess {
  const child = utilityProcess.fork(entry, [], { serviceName: "Sarplan solver", stdio: ["ignore", "ignore", "pipe"] });
  // A fatal error of V8, such as a lack of memory, comes as an event, which unheard would throw in the main process.
  let fatal = "";
  child.on("error", (type, location) => (fatal = `${type} in ${location}, `));
  return {
    stderr: child.stderr,
    send: (message) => child.postMessage(message),
    kill() {
      // A process that is still starting cannot be killed.
      if (!child.kill()) child.once("spawn", () => child.kill());
    },
    onMessage: (listener) => child.on("message", listener),
    onExit: (listener) => child.on("exit", (code) => listener(`${fatal}exit code ${code}`)),
  };
}
