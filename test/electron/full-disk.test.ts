import { expect, it, vi } from "vitest";
import { pack } from "../../db/document.ts";
import { Library } from "../../db/library.ts";
import { getRun } from "../../db/runs.ts";
import { addScenario } from "../../db/scenarios.ts";
import { createJobRunner } from "../../electron/jobs/runner.ts";
import { RunQueue } from "../../electron/service/run-queue.ts";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { scratchFolder, spawnJob } from "../support/service.ts";

it("holds a run's result while the disk is full, and saves it once there is room", async () => {
  const library = new Library(scratchFolder());
  const { db } = library;
  addScenario(db, "day", { ...pack(JSON.stringify(generateScenario("day-1"))), summary: {} }, "");
  const emit = vi.fn();
  const queue = new RunQueue({ library, emit, runJob: createJobRunner(spawnJob, new AbortController().signal) });
  const { id } = queue.add({ revisionId: 1, kind: "solve", settings: { method: "scratch" } });

  db.pragma("max_page_count = 1");
  const fault = { message: expect.stringMatching(/keeps trying to save.*is full/) };
  await vi.waitFor(() => expect(emit).toHaveBeenCalledWith("app.fault", fault), { timeout: 100_000 });
  expect(getRun(db, id).hasPlan).toBe(false);
  db.pragma("max_page_count = 1000000");
  await vi.waitUntil(() => !queue.busy, { timeout: 100_000 });
  expect(getRun(db, id)).toMatchObject({ status: "finished", hasPlan: true });
  library.close();
});
