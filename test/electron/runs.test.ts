import { describe, expect, it, vi } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { checkPlan } from "../../solver/rules/check.ts";
import { randomScenario } from "../support/scenarios.ts";
import { spawnJob, testService } from "../support/service.ts";

const small = randomScenario(3, { requests: 12, priorities: false });
/** Too hard to be solved to optimality while a test looks on. */
const hard = generateScenario("day-1");
const QUICK = { method: "scratch" };
const ENDLESS = { method: "best", timeLimitS: 1000, threads: 1 };

async function serviceWith(scenario, options) {
  const service = testService(options);
  const { id: scenarioId, latest } = await service.addScenario(scenario);
  const start = async (settings, more) =>
    (await service.call("runs.solve", { revisionId: latest.id, settings, ...more })).id;
  const plan = async (runId) => JSON.parse(await service.call("runs.planText", { runId }));
  const withPlan = (runId) => service.runWhen(runId, ({ hasPlan }) => hasPlan);
  return { ...service, scenarioId, revisionId: latest.id, start, plan, withPlan };
}

it("runs in order, and records settings, version, outcome and a valid plan", async () => {
  const { start, ended, plan, events, call, saved } = await serviceWith(small);
  const [first, second] = [await start(QUICK), await start({ method: "guided", seed: 7 })];
  const run = await ended(second);
  const { valid, value, images } = checkPlan(small, await plan(second));
  expect(valid).toBe(true);
  expect(run).toMatchObject({
    status: "finished",
    settings: { method: "guided", seed: 7 },
    outcome: { value, images },
  });
  expect(run.programVersion).toBe(manifest.version);

  const changes = events
    .filter(({ name }) => name === "runs.changed")
    .map(({ payload }) => `${payload.id} ${payload.status}`);
  expect([...new Set(changes)]).toEqual(["1 queued", "1 running", "2 queued", "1 finished", "2 running", "2 finished"]);
  await call("runs.savePlan", { runId: first });
  expect(JSON.parse(saved[0].content)).toEqual(await plan(first));
});

it("marks a run stale after a save, and runs it again on either revision", async () => {
  const { start, ended, call, scenarioId, plan } = await serviceWith(small);
  const runId = await start({ ...QUICK, seed: 5 });
  expect((await ended(runId)).stale).toBe(false);
  await call("library.save", { scenarioId, text: JSON.stringify({ ...small, credit: "edited" }) });

  const same = await ended((await call("runs.again", { runId })).id);
  expect(same).toMatchObject({ stale: true, revisionNumber: 1, settings: { seed: 5 } });
  expect(await plan(same.id)).toEqual(await plan(runId));
  expect(await call("runs.again", { runId, onLatestRevision: true })).toMatchObject({
    stale: false,
    revisionNumber: 2,
  });
});

it("knows the tightest bound of a revision, and takes none that holds only under pins", async () => {
  const { start, ended, call, revisionId } = await serviceWith(small);
  const tightest = () => call("runs.tightestBound", { revisionId });
  expect(await tightest()).toBeNull();
  const bound = await ended((await call("runs.bound", { revisionId, settings: { iterations: 50, threads: 1 } })).id);
  const pins = { forbidRequests: small.requests.map(({ id }) => id) };
  const pinned = await ended(await start({ method: "best", iterations: 50, threads: 1, pins }));
  expect(pinned.outcome).toMatchObject({ value: 0, pinnedUpperBound: 0 });
  expect((await tightest()).upperBound).toBe(Math.min(bound.outcome.upperBound, pinned.outcome.upperBound));
  expect((await tightest()).upperBound).toBeGreaterThan(0);
  expect(await call("runs.convergence", { runId: bound.id })).not.toEqual([]);
});

it("says by name which pins conflict", async () => {
  const { start, ended } = await serviceWith(small);
  const run = await ended(await start({ ...QUICK, pins: { requireRequests: ["R2"], forbidRequests: ["R2"] } }));
  expect(run).toMatchObject({ status: "failed", hasPlan: false, message: expect.stringContaining("R2") });
});

it("annotates and deletes", async () => {
  const { start, ended, call } = await serviceWith(small);
  const runId = await start(QUICK);
  await expect(call("runs.delete", { runId })).rejects.toThrow(/Stop the run/);
  await call("runs.annotate", { runId, note: "<b>" });
  expect((await ended(runId)).note).toBe("<b>");
  await call("runs.delete", { runId });
  expect(await call("runs.list")).toEqual([]);
  await expect(call("runs.planText", { runId })).rejects.toThrow(/no plan/);
});

describe("a run that is cut short", () => {
  it("keeps its best plan when stopped, and a later run starts from it", async () => {
    const { start, ended, withPlan, call, plan, events } = await serviceWith(hard);
    const [runId, queued] = [await start(ENDLESS), await start(QUICK)];
    const early = await withPlan(runId);
    expect(events.some(({ name, payload }) => name === "runs.progress" && payload.runId === runId)).toBe(true);
    await call("runs.stop", { runId: queued });
    await call("runs.stop", { runId });

    const { status, outcome } = await ended(runId);
    expect([status, (await ended(queued)).status]).toEqual(["stopped", "cancelled"]);
    expect(outcome.value).toBeGreaterThanOrEqual(early.outcome.value);
    expect(checkPlan(hard, await plan(runId))).toMatchObject({ valid: true, value: outcome.value });
    const next = await ended(await start({ method: "best", iterations: 1, threads: 1 }, { startFromRunId: runId }));
    expect(next.outcome.value).toBeGreaterThanOrEqual(outcome.value);
  });

  it("says that its process was killed and keeps its plan, and the next run works", async () => {
    let child;
    const { start, ended, withPlan, plan } = await serviceWith(hard, { spawn: () => (child = spawnJob()) });
    const [runId, next] = [await start(ENDLESS), await start(QUICK)];
    await withPlan(runId);
    child.kill();
    const run = await ended(runId);
    expect(run).toMatchObject({
      status: "failed",
      message: expect.stringMatching(/killed \(SIGKILL\).*plan so far is kept/),
    });
    expect(checkPlan(hard, await plan(runId))).toMatchObject({ valid: true, value: run.outcome.value });
    expect((await ended(next)).status).toBe("finished");
  });

  it("says that its process ran out of memory, and the next run works", async () => {
    // Harmless as text, but more than the smaller heap can hold as objects.
    const { start, ended } = await serviceWith({ ...small, ballast: Array(2_000_000).fill({}) });
    vi.stubEnv("NODE_OPTIONS", "--max-old-space-size=64");
    const runId = await start(QUICK);
    vi.unstubAllEnvs();
    expect(await ended(runId)).toMatchObject({ status: "failed", message: "The solver process ran out of memory." });
    expect((await ended(await start(QUICK))).status).toBe("finished");
  });

  it("shows as interrupted, with its plan, after the application closed", async () => {
    const { start, withPlan, close, folder } = await serviceWith(hard);
    const runId = await start(ENDLESS);
    await start(QUICK);
    await withPlan(runId);
    close();
    expect(await testService({ folder }).call("runs.list")).toMatchObject([
      { status: "interrupted", hasPlan: false },
      { status: "interrupted", hasPlan: true },
    ]);
  });
});
