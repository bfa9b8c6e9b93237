import { once } from "node:events";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test as base } from "./support/app.ts";
import { ROOT } from "./support/hosts.ts";

/** A server of the test's own, which counts the connections that reach it. */
const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async witness({}, use) {
    const witness = { connections: 0 };
    const server = createServer((_, response) => response.end("elsewhere")).listen(0, "127.0.0.1");
    await once(
      server.on("connection", () => witness.connections++),
      "listening",
    );
    witness.url = `http://127.0.0.1:${server.address().port}/`;
    await use(witness);
    server.close().closeAllConnections();
  },
});
test.use({ host: "electron" });

test("the page has no Node, and only the service's bridge", async ({ app }) => {
  const reach = await app.page.evaluate(() => ({
    globals: ["require", "process", "module", "Buffer", "ipcRenderer"].filter((name) => name in window),
    bridge: Object.keys(window.sarplan).sort(),
  }));
  expect(reach).toEqual({ globals: [], bridge: ["call", "cancel", "onEvent", "onProgress"] });
  const preferences = await app.session.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
  });

  const inlineScriptRan = await app.page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    return "ran" in window;
  });
  expect(inlineScriptRan).toBe(false);
  expect(await app.page.evaluate(() => Notification.requestPermission())).toBe("denied");
});

test("the page cannot navigate away, open a window or reach a server", async ({ app, witness }) => {
  const { page, session } = app;
  const home = page.url();
  const attempts = await page.evaluate(async (url) => {
    const image = Object.assign(new Image(), { src: url });
    const loads = await Promise.allSettled([fetch(url, { mode: "no-cors" }), image.decode()]);
    return { opened: window.open(url), loads: loads.map(({ status }) => status) };
  }, witness.url);
  expect(attempts).toEqual({ opened: null, loads: ["rejected", "rejected"] });

  const navigation = await session.electron.evaluate(async ({ BrowserWindow, net }, url) => {
    const [window, ...others] = BrowserWindow.getAllWindows();
    const asked = new Promise((resolve) => window.webContents.once("will-navigate", resolve));
    await window.webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
    // The session refuses a request even where no content security policy stands before it.
    const fetched = await net.fetch(url).then(
      () => true,
      () => false,
    );
    return {
      prevented: (await asked).defaultPrevented,
      fetched,
      url: window.webContents.getURL(),
      others: others.length,
    };
  }, witness.url);
  expect(navigation).toEqual({ prevented: true, fetched: false, url: home, others: 0 });
  expect(witness.connections).toBe(0);
  await fetch(witness.url);
  expect(witness.connections).toBe(1);
});

test("the page cannot read or write a path of its choice", async ({ app }) => {
  const path = join(app.folder, "private.json");
  writeFileSync(path, "private");
  const statuses = await app.page.evaluate(
    (urls) =>
      Promise.all(
        urls.map((url) =>
          fetch(url).then(
            ({ status }) => status,
            () => "refused",
          ),
        ),
      ),
    ["index.html", pathToFileURL(path).href, path, "..%2f..%2fpackage.json", "%2e%2e/%2e%2e/package.json"],
  );
  expect(statuses).toEqual([200, "refused", 404, 404, 404]);
  await expect(app.call("library.createFromFile", { file: { name: path, path } })).rejects.toThrow(/not valid/);
  await expect(app.call("library.backUp", { path })).rejects.toThrow(/not valid/);
  expect(readFileSync(path, "utf8")).toBe("private");
});

test("another window cannot call the service", async ({ app }) => {
  const answer = await app.session.electron.evaluate(async ({ app: electron, BrowserWindow }, url) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${electron.getAppPath()}/dist/preload.cjs` },
    });
    await other.loadURL(`${url}missing.html`);
    return other.webContents.executeJavaScript("sarplan.call(1, 'library.list', {}).catch((error) => error.message)");
  }, app.page.url());
  expect(answer).toMatch(/Only Sarplan's own page/);
});

test("a full sitting makes no network request", async ({ app, witness }) => {
  const logFile = join(app.folder, "net-log.json");
  // From a fresh profile, since a first start is when dictionaries and components would be fetched.
  app.home = join(app.folder, "fresh");
  app.options.args = [`--log-net-log=${logFile}`];
  await app.restart();

  const { id: scenarioId, latest } = await app.call("library.createFromPreset", { preset: "small" });
  const { id: runId } = await app.call("runs.solve", { revisionId: latest.id, settings: { timeLimitS: 1 } });
  await app.ended(runId);
  await app.call("approvals.approve", { runId, person: "Test", note: "" });
  await app.save(() => app.call("exports.save", { runId, format: "folder" }));
  await app.call("app.setPreferences", { scenarioId });
  await app.page.reload();
  await app.page.getByRole("searchbox").first().pressSequentially("mispeled wurds ");
  for (const view of await app.page.getByRole("navigation").getByRole("button").all()) await view.click();

  // One request from a session of the test's own shows that the log would have caught any other.
  await app.session.electron.evaluate(
    ({ session }, url) =>
      session
        .fromPartition("control")
        .fetch(url)
        .then(
          () => {},
          () => {},
        ),
    witness.url,
  );
  await app.session.close();
  const { events } = JSON.parse(readFileSync(logFile, "utf8"));
  const addresses = events.flatMap(({ params }) => params?.url ?? params?.host ?? params?.address ?? []);
  expect(addresses).toContain(witness.url);
  expect(addresses.filter((address) => !witness.url.includes(address))).toEqual([]);
});

test("of the bundles, which Chromium's log does not cover, only the loopback host has any network code", () => {
  const networkCode = /require\("(node:)?(net|tls|dgram|dns|https?|http2)(\/\w+)?"\)|\bfetch\(|\bnew WebSocket\b/;
  const bundles = readdirSync(join(ROOT, "dist")).filter((name) => name.endsWith(".cjs"));
  expect(bundles.filter((name) => networkCode.test(readFileSync(join(ROOT, "dist", name), "utf8")))).toEqual([
    "loopback.cjs",
  ]);
});
