import { expect, test } from "vitest";
import { baseScenario } from "../support/imports.ts";
import { omm } from "../support/orbits.ts";
import { request, satellite, span } from "../support/scenarios.ts";
import { testService } from "../support/service.ts";

const geometry = (satellites, days) =>
  JSON.stringify(
    baseScenario({
      horizon: span(0, days * 86_400),
      satellites: Array.from({ length: satellites }, (_, index) => satellite(`S${index}`, { omm: omm() })),
      requests: [request("R1", { target: { latDeg: 60, lonDeg: 10 } })],
    }),
  );

test("a file is previewed for an unsaved scenario, and its refusal names it", async () => {
  const { call } = testService();
  const previewOf = (content) =>
    call("imports.preview", {
      scenario: geometry(1, 1),
      file: { name: "a.csv", bytes: new TextEncoder().encode(content) },
      options: {},
    });
  expect(JSON.parse(await previewOf("lat,lon\n1,2")).batch.requests).toMatchObject([{ id: "R2" }]);
  await expect(previewOf("")).rejects.toMatchObject({ name: "InputError", message: "a.csv: the file is empty" });
});

test("access reports progress, and can be cancelled", async () => {
  const { call } = testService();
  const controller = new AbortController();
  const cancelled = call(
    "access.compute",
    { scenario: geometry(500, 60) },
    { signal: controller.signal, onProgress: () => controller.abort() },
  );
  await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });
  expect(JSON.parse(await call("access.compute", { scenario: geometry(1, 1) })).opportunities[0]).toMatchObject({
    request: "R1",
  });
});
