import { pastWork, workOf, type WorkMeasure } from "../problem/problem.ts";
import { ROWS } from "../tuning.ts";
import type { Family } from "./family.ts";
import type { SatelliteView } from "./satellite-view.ts";

/** A way to count amounts, such that those which fit in a limit count for no more than the limit does. */
interface Measure {
  name: string;
  of: (amount: number) => number;
}

const AS_IS: Measure = { name: "", of: (amount) => amount };

/**
 * Only whole images fit: 175 s hold 26 images of 6.5 s, not 26.9. This is mixed-integer rounding. It counts whole
 * units, and of a remainder only what exceeds the limit's own remainder.
 */
function inUnits(unit: number, limit: number, name: string): Measure {
  const spare = limit % unit;
  return { name, of: (amount) => Math.floor(amount / unit) + Math.max(0, (amount % unit) - spare) / (unit - spare) };
}

/** In units of the commonest amount and, where few images fill the limit, in a few shares of the limit. */
function measuresOf(amountsMs: Float64Array, limitMs: number): Measure[] {
  const sortedMs = amountsMs.filter((ms) => ms > 0).sort();
  let [commonestMs, longestRun] = [0, 0];
  for (let from = 0, to = 0; from < sortedMs.length; from = to) {
    while (sortedMs[to] === sortedMs[from]) to++;
    if (to - from > longestRun) [commonestMs, longestRun] = [sortedMs[from], to - from];
  }
  const measures = [AS_IS];
  if (longestRun > ROWS.commonShare * sortedMs.length && limitMs % commonestMs > 0)
    measures.push(inUnits(commonestMs, limitMs, " in whole images"));
  if (longestRun < sortedMs.length && limitMs > 0 && limitMs < ROWS.fewImages * sortedMs[sortedMs.length >> 1]) {
    // A unit far from the images' own lengths rounds nothing off.
    const [shortMs, longMs] = ROWS.unitQuantiles.map((share) => sortedMs[Math.floor(share * sortedMs.length)]);
    for (const parts of ROWS.limitParts) {
      const unitMs = Math.ceil(limitMs / parts);
      if (unitMs >= shortMs / 2 && unitMs <= longMs * 1.25)
        measures.push(inUnits(unitMs, limitMs, ` in ${parts} parts`));
    }
  }
  return measures;
}

/** A window that holds a whole run leaves it no nominal take, so the limit drops to zero. */
function nominalFamily({ satellite }: SatelliteView, name: string, nominalUse: Float64Array, limit: number): Family {
  const credit: Family["credit"] = satellite.peak && { for: "holding", amounts: [-limit, -limit] };
  return { name, rule: "profiles", nominalUse, spanMs: satellite.orbitMs, limit, credit };
}

function workloadFamilies({ nodes, satellite }: SatelliteView): Family[] {
  const { peak, triplet, orbitMs } = satellite;
  if (!peak) return [];
  const tripletMs = Math.min(triplet?.workloadMs ?? 0, 3 * peak.workloadMs);
  return measuresOf(nodes.workloadMs, peak.workloadMs).flatMap(({ name, of }): Family[] => {
    const use = nodes.workloadMs.map(of);
    const exempt = (kind: string, spanMs: number, ofTripletMs: number): Family => ({
      name: `exempt workload ${kind}${name}`,
      rule: "profiles",
      exemptUse: use,
      spanMs,
      limit: 0,
      credit: { for: "touching", amounts: [of(ofTripletMs), of(peak.workloadMs)] },
    });
    return [
      {
        name: `workload${name}`,
        rule: "profiles",
        nominalUse: use,
        exemptUse: use,
        spanMs: orbitMs,
        limit: of(peak.workloadMs),
      },
      exempt("of an orbit", orbitMs, Math.min(tripletMs, peak.workloadMs)),
      exempt("of any run", Infinity, tripletMs),
    ];
  });
}

/** In the first orbit, each limit less what the past has put there; and the room left in a window that is still open. */
function pastFamilies({ nodes, satellite }: SatelliteView): Family[] {
  const { past, orbitMs } = satellite;
  const work = workOf(nodes);
  const limits = {
    widefieldMs: satellite.widefieldMs,
    spotlights: satellite.spotlightCount,
    workloadMs: satellite.peak?.workloadMs,
    imagingMs: satellite.imagingMs < Infinity ? satellite.imagingMs : undefined,
  };
  const families = (Object.entries(limits) as [WorkMeasure, number | undefined][]).flatMap(
    ([measure, limit]): Family[] => {
      if (limit === undefined || !past.work.some((row) => row[measure] > 0)) return [];
      const use = work[measure].map((own, node) => (nodes.startMs[node] < past.workCountsUntilMs ? own : 0));
      const left = nodes.startMs.map((startMs) => limit - pastWork(satellite, measure, startMs));
      const supply = { perMs: 1, beforeFirstMs: new Float64Array(nodes.count), beforeLastMs: left };
      const exemptUse = measure === "workloadMs" || measure === "imagingMs" ? use : undefined;
      return [
        {
          name: `${measure} after the past`,
          rule: "profiles",
          nominalUse: use,
          exemptUse,
          spanMs: orbitMs,
          limit: 0,
          supply,
        },
      ];
    },
  );
  if (!nodes.covered.includes(1)) return families;
  const use = nodes.workloadMs.map((ms, node) => ms * nodes.covered[node]);
  return [
    ...families,
    {
      name: "open window",
      rule: "profiles",
      nominalUse: use,
      exemptUse: use,
      spanMs: Infinity,
      limit: past.windowLeftMs,
    },
  ];
}

function imagingFamilies({ satellite: { imagingMs, orbitMs } }: SatelliteView, durationsMs: Float64Array): Family[] {
  return (imagingMs < Infinity ? measuresOf(durationsMs, imagingMs) : []).map(({ name, of }) => {
    const use = durationsMs.map(of);
    return {
      name: `imaging time${name}`,
      rule: "profiles",
      nominalUse: use,
      exemptUse: use,
      spanMs: orbitMs,
      limit: of(imagingMs),
    };
  });
}

/** The rows of the nominal, peak and imaging rules. */
export function profileFamilies(view: SatelliteView): Family[] {
  const { nodes, satellite } = view;
  const { widefieldMs, spotlights, imagingMs } = workOf(nodes);
  return [
    nominalFamily(view, "spotlights", spotlights, satellite.spotlightCount),
    ...measuresOf(widefieldMs, satellite.widefieldMs).map(({ name, of }) =>
      nominalFamily(view, `widefield time${name}`, widefieldMs.map(of), of(satellite.widefieldMs)),
    ),
    ...workloadFamilies(view),
    ...imagingFamilies(view, imagingMs),
    ...pastFamilies(view),
  ];
}
