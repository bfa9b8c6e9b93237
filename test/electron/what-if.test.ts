import { expect, it, vi } from "vitest";
import { generateScenario } from "../../solver/geometry/examples/generate.ts";
import { randomScenario } from "../support/scenarios.ts";
import { testService } from "../support/service.ts";

const change = { kind: "scale", field: "memoryMbit", factor: 3 };

async function planned(service, scenario) {
  const { latest } = await service.addScenario(scenario);
  return (
    await service.ended(
      (await service.call("runs.solve", { revisionId: latest.id, settings: { iterations: 2, threads: 1 } })).id,
    )
  ).id;
}
const statusesWhen = ({ call }, runId, pattern) =>
  vi.waitUntil(
    async () => {
      const cases = await call("whatIf.list", { runId });
      return pattern.test(cases.map(({ status }) => status).join()) && cases;
    },
    { timeout: 100_000 },
  );

it("stores a sweep with its base, makes a scenario of a case, and deletes the cases with the run", async () => {
  const service = testService();
  const runId = await planned(service, randomScenario(3));
  await expect(
    service.call("whatIf.add", { runId, change: { kind: "remove-stations", ids: ["X"] }, timeLimitS: 1 }),
  ).rejects.toThrow('no station "X"');
  await service.call("whatIf.add", { runId, change, steps: 2, timeLimitS: 1 });
  const [, last] = await statusesWhen(service, runId, /^finished,finished$/);
  service.close();

  const { call } = testService({ folder: service.folder });
  expect((await call("whatIf.list", { runId }))[1]).toEqual(last);
  const entry = await call("whatIf.makeScenario", { caseId: last.id });
  expect(entry.name).toContain("Memory × 3");
  expect(await call("runs.list", { scenarioId: entry.id })).toMatchObject([{ outcome: { value: last.result.value } }]);
  await call("runs.delete", { runId });
  expect(await call("whatIf.list", { runId })).toEqual([]);
});

it("stops a sweep, and marks as interrupted one that the application's end cut short", async () => {
  const service = testService();
  const runId = await planned(service, generateScenario("day-1"));
  const order = { runId, change, steps: 2, timeLimitS: 1000 };
  await service.call("whatIf.add", order);
  await service.call("whatIf.stop");
  await statusesWhen(service, runId, /^(stopped|cancelled),cancelled$/);
  await service.call("whatIf.add", order);
  service.close();
  await statusesWhen(testService({ folder: service.folder }), runId, /^interrupted,interrupted,/);
});
