import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { messageOf } from "../../solver/model/errors.ts";
import type { SpawnJob } from "../jobs/job.ts";
import { SECURITY_HEADERS, pageFile } from "../page-files.ts";
import type { CallLine } from "../service/contract/index.ts";
import { openService } from "../service/service.ts";
import { Downloads } from "./downloads.ts";
import { readCall } from "./read-call.ts";

const LOOPBACK = "127.0.0.1";

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(reason);
}

/** Serves the application on a free port. Its address holds a random token, without which nothing is answered. */
export async function serveLoopback(
  home: string,
  pageFolder: string,
  spawnJob: SpawnJob,
): Promise<{ url: string; close(): void }> {
  const listeners = new Set<ServerResponse>();
  const service = openService(home, spawnJob, (event) => {
    for (const listener of listeners) listener.write(`data: ${JSON.stringify(event)}\n\n`);
  });
  const downloads = new Downloads(join(home, "sarplan-outbox"));
  // The token is in the path, not a cookie, which a browser would also send to other ports.
  const prefix = Buffer.from(`/${randomBytes(24).toString("hex")}/`);
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const host = `${LOOPBACK}:${(server.address() as AddressInfo).port}`;

  function refusal({ headers, url = "" }: IncomingMessage): string | undefined {
    if (headers.host !== host) return "This is not Sarplan's address.";
    if (headers.origin !== undefined && headers.origin !== `http://${host}`) return "Other sites may not call Sarplan.";
    const given = Buffer.from(url).subarray(0, prefix.length);
    if (given.length < prefix.length || !timingSafeEqual(given, prefix))
      return "Open the whole address that Sarplan printed when it started.";
  }

  async function answerCall(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, args } = await readCall(request);
    const cancelling = new AbortController();
    response.on("close", () => cancelling.abort());
    response.writeHead(200, { "content-type": "application/x-ndjson" });
    const send = (line: CallLine): void => void response.write(`${JSON.stringify(line)}\n`);
    const saver = downloads.saver((download) => send({ download }));
    const onProgress = (progress: unknown): void => send({ progress });
    send(await service.call(method, args, { ...saver, onProgress, signal: cancelling.signal }));
    response.end();
  }

  function streamEvents(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
    listeners.add(response.on("close", () => listeners.delete(response)));
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    response.setHeader("cache-control", "no-store");
    const reason = refusal(request);
    if (reason) return refuse(response, 403, reason);
    const [path] = request.url!.slice(prefix.length - 1).split("?");
    if (request.method === "POST" && path === "/call") return answerCall(request, response);
    if (request.method !== "GET") return refuse(response, 405, "Method not allowed.");
    if (path === "/events") return streamEvents(response);
    if (downloads.send(path, response)) return;
    const file = await pageFile(pageFolder, path);
    if (file) response.writeHead(200, file.headers).end(file.body);
    else refuse(response, 404, "Not found.");
  }

  server.on("request", (request, response) =>
    answer(request, response).catch((error) =>
      response.headersSent ? response.destroy() : refuse(response, 400, messageOf(error)),
    ),
  );
  return {
    url: `http://${host}${prefix}`,
    close() {
      service.close();
      server.close().closeAllConnections();
    },
  };
}
