import { fileURLToPath } from "node:url";
import { messageOf } from "../../solver/model/errors.ts";
import { homeFolder } from "../home.ts";
import { spawnChildProcess } from "./child-process.ts";
import { serveLoopback } from "./server.ts";

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

serveLoopback(homeFolder(), beside("page"), () => spawnChildProcess(beside("jobs.cjs"))).then(
  ({ url, close }) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, close);
    console.error("Open this address in a browser on this computer. Ctrl-C ends Sarplan.");
    console.log(url);
  },
  (error: unknown) => {
    console.error(`sarplan: ${messageOf(error)}`);
    process.exitCode = 2;
  },
);
