import { expect, test } from "vitest";
import { Ledger } from "../../../../solver/engine/bound/ledger.ts";
import { compileProblem } from "../../../../solver/engine/problem/compile.ts";
import { opportunity, request, scenarioOf } from "../../../support/scenarios.ts";
import { seeds } from "../../../support/search.ts";

function ledgerOf(requests, fields) {
  const opportunities = requests.map(({ id }, index) => opportunity(id, id, 10 * index, 10 * index + 5));
  const problem = compileProblem(scenarioOf({ version: 2, requests, opportunities, ...fields }));
  return new Ledger({ planned: problem, pinned: problem, free: problem });
}

const FIVE = seeds(5).map((number) => request(`R${number}`, { value: 2, priority: number < 4 ? 1 : 2 }));
const exact = (priority, bound) => ({ scope: "free", weights: { [priority]: 1 }, bound, isNumerical: true });

test.each(["before", "after"])("a plan seen %s a bound that it beats voids all of the exact solver's", (when) => {
  const ledger = ledgerOf(FIVE);
  ledger.enter("true", exact(1, 4));
  expect(ledger.at(1, "free", {})).toBe(4);
  // The plan that refutes is not the best one, and the question is not about it.
  const steps = [() => ledger.witness({ 1: 0, 2: 4 }), () => ledger.enter("false", exact(2, 2))];
  ledger.witness({ 1: 4 });
  for (const step of when === "before" ? steps : steps.reverse()) step();
  expect([ledger.trustsExactSolver, ledger.at(1, "free", {}), ledger.at(2, "free", { 1: 4 })]).toEqual([false, 6, 4]);
});

test("a plan below a proof's floors says nothing against it", () => {
  const ledger = ledgerOf(FIVE);
  ledger.enter("true", { ...exact(2, 2), floors: { 1: 6 } });
  ledger.witness({ 1: 4, 2: 4 });
  expect(ledger.at(2, "free", { 1: 6 })).toBe(2);
});

test("an order counts as its richest variant, before anything is proven", () => {
  const variants = [
    ["a", 3],
    ["a", 3],
    ["b", 5],
    ["c", 4],
  ];
  const ordered = variants.map(([variant, value], index) => request(`R${index}`, { order: "O", variant, value }));
  expect(ledgerOf([...ordered, request("alone", { value: 10 })]).total("free", {})).toBe(16);
});

test.each([
  ["with a grain", [0.1, 0.7, 1.3]],
  ["with none", [Math.PI, Math.E, Math.SQRT2]],
])("a bound below every value is zero, %s", (_, values) => {
  const ledger = ledgerOf(values.map((value, index) => request(`R${index}`, { value })));
  ledger.enter("exact", exact(1, 1e-6));
  expect(ledger.byPriority("free", {})).toEqual([{ priority: 1, value: 0, upperBound: 0 }]);
});
