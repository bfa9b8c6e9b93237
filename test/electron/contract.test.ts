import { expect, it } from "vitest";
import { safeFileName } from "../../electron/file-name.ts";
import { contract } from "../../electron/service/contract/index.ts";
import { testService } from "../support/service.ts";

const METHODS = Object.entries(contract).flatMap(([domain, methods]) =>
  Object.keys(methods).map((name) => `${domain}.${name}`),
);

it.each(["library.nothing", "library.constructor", "__proto__", "library", "", 7, null, ["library.list"]])(
  "has no method %j",
  async (method) => {
    await expect(testService().call(method)).rejects.toThrow(/has no method/);
  },
);

it("refuses, for every method, arguments that are not an object or that name a path", async () => {
  const { call } = testService();
  for (const method of METHODS) {
    for (const args of [null, 7, "text", []])
      await expect(call(method, args), method).rejects.toThrow(/arguments of .* are not valid/);
    await expect(call(method, { path: "plan.json" }), method).rejects.toThrow(/has no field "path"/);
  }
});

it.each([
  ["runs.get", { runId: "1 OR 1=1" }, /runId: must be a number/],
  ["runs.get", { runId: 1.5 }, /runId: must be a whole number/],
  ["runs.get", { runId: 5 }, /The library has no run 5/],
  ["runs.solve", { revisionId: 1, settings: { timeLimitS: -1 } }, /settings.timeLimitS: must be above 0/],
  ["runs.solve", { revisionId: 1, settings: {} }, /The library has no revision 1/],
  ["library.createFromFile", { file: { name: "a.json", bytes: "a.json" } }, /file.bytes/],
  ["library.create", { text: "{" }, /line 1/],
  ["library.rename", { scenarioId: 1, name: " " }, /name: must/],
])("refuses %s with %j, and names the cause", async (method, args, message) => {
  const refusal = { name: "InputError", message: expect.stringMatching(message) };
  await expect(testService().call(method, args)).rejects.toMatchObject(refusal);
});

it("suggests plain file names, whatever a scenario is called", () => {
  expect(safeFileName("../../up.json")).toBe("_.._up.json");
  expect(safeFileName('C:\\a\n"b".json')).toBe("C_a_b_.json");
  expect(safeFileName("Tromsø 北.json")).toBe("Tromsø 北.json");
  const long = safeFileName(`${"😀".repeat(500)}.plan.json`);
  expect(long).toMatch(/^😀+\.plan\.json$/u);
  expect(Buffer.byteLength(long)).toBeLessThan(255);
});
