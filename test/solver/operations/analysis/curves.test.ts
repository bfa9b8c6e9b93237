import { expect, test } from "vitest";
import { levelAt, resourceCurves, sampleCurve } from "../../../../solver/operations/analysis/curves.ts";
import { sumBy } from "../../../../solver/model/collections.ts";
import { Random } from "../../../../solver/model/random.ts";
import { spanOf } from "../../../../solver/model/time.ts";
import { activitiesOf } from "../../../../solver/rules/activities.ts";
import { solve } from "../../../../solver/operations/solve.ts";
import { randomScenario } from "../../../support/scenarios.ts";

/** Each resource at one moment, straight from the model's definitions. */
function useAt({ satellite, takes, windows }, atMs) {
  const begun = takes.filter((take) => take.startMs <= atMs);
  const recent = begun.filter((take) => take.startMs > atMs - satellite.orbitPeriodS * 1000);
  const nominal = recent.filter(
    (take) => !windows.some(({ startMs, endMs }) => startMs <= take.startMs && take.startMs < endMs),
  );
  const seconds = (span) => Math.max(0, span.endMs - span.startMs) / 1000;
  const sentS = (take) => sumBy(take.sends, (send) => seconds({ ...send, endMs: Math.min(send.endMs, atMs) }));
  return {
    memory: sumBy(begun, (take) => take.request.sizeMbit - sentS(take) * satellite.downlinkMbps),
    widefield: sumBy(nominal, (take) => (take.spotlight ? 0 : seconds(take))),
    spotlight: nominal.filter((take) => take.spotlight).length,
    workload: sumBy(recent, (take) => (take.spotlight ? satellite.profile.spotlightEquivalentS : seconds(take))),
  };
}

test("every curve of a valid plan follows its definition and stays within its limit", async () => {
  const seen = { sends: 0, windows: 0 };
  for (let seed = 1; seed <= 30; seed++) {
    const scenario = randomScenario(seed, { requests: 20 });
    const { plan } = await solve(scenario, { method: "scratch" });
    const horizon = spanOf(scenario.horizon);
    for (const activities of activitiesOf(scenario, plan)) {
      seen.sends += activities.sends.length;
      seen.windows += activities.windows.length;
      for (const [resource, curve] of Object.entries(resourceCurves(activities))) {
        let worstError = 0;
        for (let atMs = horizon.startMs; atMs < horizon.endMs; atMs += 500)
          worstError = Math.max(worstError, Math.abs(levelAt(curve, atMs) - useAt(activities, atMs)[resource]));
        expect(worstError, `${resource}, seed ${seed}`).toBeLessThan(1e-6);
        expect(Math.max(0, ...curve.levels)).toBeLessThanOrEqual((curve.limit ?? Infinity) + 1e-6);
      }
    }
  }
  expect(Math.min(seen.sends, seen.windows)).toBeGreaterThan(10);
});

test("sampling keeps the peaks and troughs in range, with few points", () => {
  const random = new Random(7);
  const timesMs = Array.from({ length: 20_000 }, (_, index) => 10 * index);
  const levels = timesMs.map(() => 100 + random.below(100));
  Object.assign(levels, { 10: 9000, 7777: 500, 9001: 3 });

  const points = sampleCurve({ timesMs, levels }, { startMs: 50_000, endMs: 150_000 }, 50);
  const heights = points.map(({ y }) => y);
  expect([Math.min(...heights), Math.max(...heights)]).toEqual([3, 500]);
  expect(points.length).toBeLessThanOrEqual(4 * 50 + 2);
  expect(points.map(({ x }) => x)).toEqual(points.map(({ x }) => x).sort((a, b) => a - b));
});
