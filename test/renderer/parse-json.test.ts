import fc from "fast-check";
import { expect, test } from "vitest";
import { parsingJson } from "../../renderer/parse-json.ts";
import { completed } from "../../solver/model/steps.ts";

test("parsing in pieces gives what JSON.parse gives", () => {
  const awkward = fc.constantFrom('"', "\\", '\\"', "],[", "},{", "__proto__");
  const cell = fc.oneof(fc.integer(), fc.string(), awkward, fc.record({ id: awkward, list: fc.array(awkward) }));
  const value = fc.oneof(cell, fc.array(cell));
  const documents = fc.dictionary(fc.constantFrom("a", "b", "", '"', "],[", "__proto__"), value);
  fc.assert(
    fc.property(documents, fc.nat(2), fc.integer({ min: 1, max: 40 }), (document, indent, pieceLength) => {
      const text = JSON.stringify(document, null, indent);
      expect(JSON.stringify(completed(parsingJson(text, pieceLength)))).toBe(JSON.stringify(JSON.parse(text)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a long list gives the page its pauses", () => {
  expect([...parsingJson(JSON.stringify({ rows: Array(100).fill({ id: "R1" }) }), 100)].length).toBeGreaterThan(9);
});
