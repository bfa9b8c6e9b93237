import { closesFrom, type Family, limitOf, opensBefore } from "../bound/family.ts";
import { profileFamilies } from "../bound/profile-families.ts";
import type { SatelliteView } from "../bound/satellite-view.ts";
import { negated, scaled, type Milp, type Term } from "./milp.ts";
import { WindowColumns } from "./window-columns.ts";

type Run = [from: number, to: number];

/** A window that is given, with its nodes numbered as the satellite's. */
export interface HeldWindow {
  opens: number;
  closes: number;
  workloadMs: number;
}

/** Whether some takes of a run could use more than `limit`. A request counts once. */
function canExceed({ nodes }: SatelliteView, use: Float64Array, [from, to]: Run, limit: number): boolean {
  const mostOf = new Map<number, number>();
  let total = 0;
  for (let node = from; node < to && total <= limit; node++) {
    const earlier = mostOf.get(nodes.request[node]) ?? 0;
    total += Math.max(0, use[node] - earlier);
    mostOf.set(nodes.request[node], Math.max(earlier, use[node]));
  }
  return total > limit;
}

/** The runs that could exceed their limit, and that no further user could join without changing it. */
function tightRuns(view: SatelliteView, use: Float64Array, family: Family): Run[] {
  const { startMs } = view.nodes;
  const users = [...use.keys()].filter((node) => use[node] > 0);
  const runs: Run[] = [];
  for (let first = 0, end = 0; end < users.length; first++) {
    const before = end;
    while (end < users.length && startMs[users[end]] - startMs[users[first]] < family.spanMs) end++;
    if (end > before) runs.push([users[first], users[end - 1] + 1]);
  }
  const prefixes = users.map((last): Run => [users[0], last + 1]);
  return (family.supply ? prefixes : runs).filter((run) => canExceed(view, use, run, limitOf(family, ...run)));
}

function useOver(use: Float64Array, [from, to]: Run, termsOf: (node: number) => Term[]): Term[] {
  const terms: Term[] = [];
  for (let node = from; node < to; node++) if (use[node] > 0) terms.push(...scaled(termsOf(node), use[node]));
  return terms;
}

const isNominal = ({ exemptUse }: Family): boolean => !exemptUse;
const isForAll = ({ nominalUse, exemptUse }: Family): boolean => nominalUse === exemptUse;

/** The profiles with the windows given or, without `windows`, just the rows that hold wherever they are. */
export function addHeldProfiles(
  milp: Milp,
  view: SatelliteView,
  columnOf: Int32Array,
  windows?: readonly HeldWindow[],
): void {
  const take = (node: number): Term[] => [[columnOf[node], 1]];
  const isExempt = new Uint8Array(view.nodes.count);
  for (const { opens, closes, workloadMs } of windows ?? []) {
    isExempt.fill(1, opens, closes);
    milp.atMost(useOver(view.nodes.workloadMs, [opens, closes], take), workloadMs);
  }
  for (const family of profileFamilies(view)) {
    if (!isForAll(family) && !(isNominal(family) && windows)) continue;
    const use = family.nominalUse!.map((own, node) => (isNominal(family) && isExempt[node] ? 0 : own));
    for (const run of tightRuns(view, use, family)) milp.atMost(useOver(use, run, take), limitOf(family, ...run));
  }
}

/** The profiles with the windows left to the programme. Returns nothing where no window is ever needed. */
export function addFreeProfiles(milp: Milp, view: SatelliteView, columnOf: Int32Array): WindowColumns | undefined {
  const { nodes, satellite } = view;
  const families = profileFamilies(view);
  const nominal = families
    .filter(isNominal)
    .map((family) => ({ family, runs: tightRuns(view, family.nominalUse!, family) }));
  const needsWindows = satellite.peak && nominal.some(({ runs }) => runs.length > 0);
  addHeldProfiles(milp, view, columnOf, needsWindows ? undefined : []);
  if (!needsWindows) return undefined;

  const windows = new WindowColumns(milp, view);
  const nominalOf = Array.from(columnOf, (take, node) => {
    const [column, covered] = [milp.binary(), windows.spanning(node + 1, node + 1)];
    milp.atMost(
      [
        [column, 1],
        [take, -1],
      ],
      0,
    );
    milp.atMost([[column, 1], ...covered], 1);
    milp.atMost([[take, 1], [column, -1], ...negated(covered)], 0);
    return column;
  });
  const addRow = (family: Family, run: Run, terms: Term[]): void => {
    const { credit } = family;
    const credits = credit
      ? windows.spanning(opensBefore(credit, ...run), closesFrom(credit, ...run), credit.amounts)
      : [];
    milp.atMost([...terms, ...negated(credits)], limitOf(family, ...run));
  };
  for (const { family, runs } of nominal)
    for (const run of runs)
      addRow(
        family,
        run,
        useOver(family.nominalUse!, run, (node) => [[nominalOf[node], 1]]),
      );

  // A peak window's own limit follows from that on every orbit. A triplet's needs a row for each placement.
  const { opens, closes } = windows.kinds[0];
  const family = families.find(({ nominalUse, spanMs }) => !nominalUse && spanMs === Infinity)!;
  const exempt = (node: number): Term[] => [
    [columnOf[node], 1],
    [nominalOf[node], -1],
  ];
  const placed = Array.from(opens, (from, at): Run => [from, closes[at]]);
  const runs = placed.filter((run) => canExceed(view, nodes.workloadMs, run, family.credit!.amounts[0]));
  for (const run of [...runs, [0, nodes.count] satisfies Run])
    addRow(family, run, useOver(nodes.workloadMs, run, exempt));
  return windows;
}
