import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";
import { spawnChildProcess } from "../../electron/loopback/child-process.ts";
import { openService } from "../../electron/service/service.ts";

// `npm test` has just built the bundle, which starts three times as fast as the source.
const JOBS = process.env.SARPLAN_TEST_BUILT ? "../../dist/jobs.cjs" : "../../electron/jobs/main.ts";
export const spawnJob = () => spawnChildProcess(fileURLToPath(new URL(JOBS, import.meta.url)));

/** A new folder, removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sarplan-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The real service with real job processes, closed when the test ends. What it saves is collected in `saved`. */
export function testService({ folder = scratchFolder(), spawn = spawnJob } = {}) {
  const events = [];
  const saved = [];
  const service = openService(folder, spawn, (event) => events.push(event));
  onTestFinished(service.close);
  const save = async (name, content) => (saved.push({ name, content }), { location: name });
  async function saveWritten(name, write) {
    const path = join(scratchFolder(), "written");
    await write(path);
    return save(name, readFileSync(path));
  }

  async function call(method, args = {}, { signal = new AbortController().signal, onProgress = () => {} } = {}) {
    const reply = await service.call(method, args, {
      signal,
      onProgress,
      saveFile: save,
      saveFolder: save,
      saveWritten,
    });
    if (reply.failure) throw Object.assign(new Error(), reply.failure);
    return reply.result;
  }
  const runWhen = (runId, condition) =>
    vi.waitUntil(
      async () => {
        const run = await call("runs.get", { runId });
        return condition(run) && run;
      },
      { timeout: 100_000 },
    );
  return {
    folder,
    events,
    saved,
    call,
    runWhen,
    close: service.close,
    addScenario: (scenario) => call("library.create", { text: JSON.stringify(scenario) }),
    ended: (runId) => runWhen(runId, ({ status }) => status !== "queued" && status !== "running"),
  };
}
