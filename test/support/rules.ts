import { checkPlan } from "../../solver/rules/check.ts";
import { at, contact, opportunity, request, satellite, scenarioOf, span } from "./scenarios.ts";

/** The rules broken by taking each of `takes`, written as [start, end, request's fields, opportunity's fields]. */
export function broken(takes, { own = {}, sends = [], windows = [], plan = {}, untaken = [], ...tables } = {}) {
  const scenario = scenarioOf({
    satellites: [satellite("S1", own), satellite("S2")],
    requests: [...takes.map(([, , fields], index) => request(`R${index}`, fields)), ...untaken],
    opportunities: takes.map(([startS, endS, , fields], index) =>
      opportunity(`D${index}`, `R${index}`, startS, endS, fields),
    ),
    contacts: [
      contact("C1", 100, 200),
      contact("C2", 100, 200, { satellite: "S2" }),
      contact("C3", 100, 200, { station: "G2" }),
    ],
    ...tables,
  });
  const { violations } = checkPlan(scenario, {
    version: scenario.version,
    value: takes.length,
    acquisitions: takes.map((_, index) => ({ opportunity: `D${index}` })),
    peakWindows: windows.map(([kind, startS]) => ({ satellite: "S1", kind, start: at(startS) })),
    downlinks: sends.map(([index, startS, endS, id = "C1"]) => ({
      request: `R${index}`,
      contact: id,
      ...span(startS, endS),
    })),
    ...plan,
  });
  return [...new Set(violations.map(({ rule }) => rule))];
}
