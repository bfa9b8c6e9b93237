import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { chromiumPath, canRunElectron, endProcess, openDisplay } from "./hosts.ts";
import { electronSession, loopbackSession } from "./sessions.ts";

const bestHost = () => process.env.SARPLAN_E2E_HOST ?? (canRunElectron() ? "electron" : "loopback");

/** Runs in the page, and calls the service over whichever transport it has. */
async function callFromPage({ method, args, file }) {
  const bytes = file && Uint8Array.from(atob(file.base64), (character) => character.charCodeAt(0));
  if (window.sarplan)
    return window.sarplan.call(0, method, file ? { ...args, file: { name: file.name, bytes } } : args);
  if (file) args = { ...args, file: { name: file.name, bytes: { $bytes: bytes.length } } };
  const response = await fetch("call", {
    method: "POST",
    body: new Blob([JSON.stringify({ method, args }), "\n", bytes ?? ""]),
  });
  return JSON.parse((await response.text()).trim().split("\n").pop());
}

/** The built application on a fresh library. Tests get one as the `app` fixture, and scripts from `launchApp`. */
class App {
  /** Uncaught errors of the page. */
  errors = [];

  constructor(options, display) {
    this.host = options.host ?? bestHost();
    this.options = { ...options, env: { ...display.env, ...options.env } };
    this.display = display;
    /** A scratch folder, removed on close. */
    this.folder = mkdtempSync(join(tmpdir(), "sarplan-e2e-"));
    this.home = options.home ?? join(this.folder, "home");
  }

  /** A restart gives a new page, so read this again after one. */
  get page() {
    return this.session.page;
  }

  async start() {
    this.session = await (this.host === "electron" ? electronSession : loopbackSession)(this.home, this.options);
    this.page.setDefaultTimeout(60_000);
    this.page.on("pageerror", (error) => this.errors.push(error.stack ?? error.message));
    // Vue catches what its components throw, and logs it. The browser's own messages have no arguments.
    this.page.on("console", (message) => {
      if (message.type() === "error" && message.args().length > 0) this.errors.push(message.text());
    });
    await this.page.waitForSelector("[data-v-app]", { state: "attached" });
  }

  /** With `kill`, the application gets no chance to tidy up. */
  async restart({ kill = false } = {}) {
    if (kill) await endProcess(this.session.process, "SIGKILL");
    await this.session.close();
    await this.start();
  }

  resize(width, height) {
    return this.session.resize(width, height);
  }

  /** Does `action`, answers the save dialog or takes the download that follows, and returns the saved path. */
  save(action) {
    return this.session.save(action, mkdtempSync(join(this.folder, "saved-")));
  }

  /** Calls the service directly, to set a scene or check one. The file at `path` goes as the `file` argument. */
  async call(method, args = {}, path) {
    const file = path && { name: basename(path), base64: readFileSync(path).toString("base64") };
    const reply = await this.page.evaluate(callFromPage, { method, args, file });
    if (reply.failure) throw new Error(reply.failure.message);
    return reply.result;
  }

  /** Adds a scenario object, or the scenario file at a path, and returns its library entry. */
  addScenario(source) {
    if (typeof source === "string") return this.call("library.createFromFile", {}, source);
    return this.call("library.create", { text: JSON.stringify(source) });
  }

  /** Waits for a run to end, and returns it. */
  async ended(runId) {
    const run = () => this.call("runs.get", { runId });
    await expect.poll(async () => (await run()).status, { timeout: 170_000 }).not.toMatch(/queued|running/);
    return run();
  }

  async close() {
    await this.session?.close();
    await this.display.close();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Options: `host` ("electron" or "loopback"), `home`, `env`, and for Electron `target` and `args`. */
export async function launchApp(options = {}) {
  const needsDisplay = (options.host ?? bestHost()) === "electron";
  const app = new App(options, needsDisplay ? await openDisplay() : { close() {} });
  try {
    await app.start();
    return app;
  } catch (error) {
    await app.close();
    throw error;
  }
}

export const test = base.extend({
  /** `test.use({ host: "electron" })` is for tests that make sense on one host only. */
  host: [undefined, { option: true }],
  appOptions: [{}, { option: true }],
  async app({ host, appOptions }, use, testInfo) {
    const chosen = host ?? bestHost();
    if (chosen === "electron") testInfo.skip(!canRunElectron(), "Electron has no binary or no display here.");
    else testInfo.skip(!chromiumPath(), "There is no Chromium on the PATH.");
    const app = await launchApp({ host: chosen, ...appOptions });
    await use(app);
    if (testInfo.status !== testInfo.expectedStatus)
      await app.page.screenshot({ path: testInfo.outputPath("failure.png"), timeout: 5000 }).catch(() => {});
    await app.close();
    expect(app.errors, "uncaught errors in the page").toEqual([]);
  },
});

export { expect };
