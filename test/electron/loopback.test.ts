import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { beforeEach, expect, it } from "vitest";
import { serveLoopback } from "../../electron/loopback/server.ts";
import { randomScenario } from "../support/scenarios.ts";
import { scratchFolder, spawnJob } from "../support/service.ts";

const LIST = JSON.stringify({ method: "library.list", args: {} });
let url;

beforeEach(async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "page"));
  writeFileSync(join(folder, "page", "index.html"), "the page");
  writeFileSync(join(folder, "outside.html"), "outside the page");
  const server = await serveLoopback(join(folder, "home"), join(folder, "page"), spawnJob);
  url = new URL(server.url);
  return server.close;
});

/** Sends the path as it is written, to this test's own server whatever the headers say. */
async function ask(path, { body, headers, prefix = url.pathname } = {}) {
  const options = { host: url.hostname, port: url.port, path: prefix + path, method: body ? "POST" : "GET", headers };
  const [response] = await once(request(options).end(body), "response");
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

it("serves the page and the service on 127.0.0.1, behind a token", async () => {
  expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  const page = await ask("");
  expect(page).toMatchObject({ status: 200, text: "the page" });
  expect(page.headers["content-security-policy"]).toContain("default-src 'none'");
  expect((await ask("call", { body: LIST, headers: { origin: url.origin } })).text).toBe('{"result":[]}\n');
});

it.each([
  ["a missing token", () => ({ prefix: "/" })],
  ["a wrong token", () => ({ prefix: `/${"0".repeat(48)}/` })],
  ["half a token", () => ({ prefix: `${url.pathname.slice(0, 25)}/` })],
  ["a foreign Host", () => ({ headers: { host: `other.invalid:${url.port}` } })],
  ["a foreign Origin", () => ({ headers: { origin: "http://other.invalid" } })],
  ["the Origin of another port", () => ({ headers: { origin: "http://127.0.0.1" } })],
  ["an opaque Origin", () => ({ headers: { origin: "null" } })],
])("refuses %s", async (_, options) => {
  for (const [path, body] of [[""], ["events"], ["call", LIST]])
    expect((await ask(path, { ...options(), body })).status).toBe(403);
});

it.each(["../outside.html", "%2e%2e/outside.html", "..%2foutside.html", "..\\outside.html", "a/../../outside.html"])(
  "does not leave the page's folder for %s",
  async (path) => expect((await ask(path)).status).toBe(404),
);

it.each(["not JSON", "null", '{"method":"library.createFromFile","args":{"file":{"bytes":{"$bytes":9}}}}\nshort'])(
  "refuses the body %j, and goes on",
  async (body) => {
    expect((await ask("call", { body })).status).toBe(400);
    expect((await ask("call", { body: LIST })).status).toBe(200);
  },
);

it("takes a file as bytes, and gives it back as a download that works once", async () => {
  const scenario = { ...randomScenario(1), name: "Tromsø/1" };
  const bytes = Buffer.from(JSON.stringify(scenario, null, 2));
  const args = { file: { name: "a.json", bytes: { $bytes: bytes.length } } };
  await ask("call", { body: `${JSON.stringify({ method: "library.createFromFile", args })}\n${bytes}` });

  const reply = await ask("call", {
    body: JSON.stringify({ method: "library.exportRevision", args: { revisionId: 1 } }),
  });
  const path = JSON.parse(reply.text.split("\n")[0]).download.slice(1);
  const download = await ask(path);
  expect(JSON.parse(download.text)).toEqual(scenario);
  expect(download.headers["content-disposition"]).toBe("attachment; filename*=UTF-8''Troms%C3%B8_1.json");
  expect((await ask(path)).status).toBe(404);
});
