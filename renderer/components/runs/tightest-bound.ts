import { computed, shallowRef, watch, type Ref } from "vue";
import type { Plan } from "../../../solver/model/plan.ts";
import { unmetOf } from "../../../solver/model/versions.ts";
import { service } from "../../service.ts";
import { isActive, useRuns } from "../../stores/runs.ts";

type Bound = Awaited<ReturnType<typeof service.runs.tightestBound>>;

/** The lowest bound that any run has proven for a revision, asked again whenever one of its runs ends or goes. */
export function useTightestBound(revisionIdOf: () => number): Readonly<Ref<Bound>> {
  const runs = useRuns();
  const answer = shallowRef<{ revisionId: number; bound: Bound }>();
  const endedCount = (): number =>
    runs.runs.filter((run) => run.revisionId === revisionIdOf() && !isActive(run)).length;
  watch(
    [revisionIdOf, endedCount],
    async ([revisionId]) => (answer.value = { revisionId, bound: await service.runs.tightestBound({ revisionId }) }),
    { immediate: true },
  );
  return computed(() => (answer.value?.revisionId === revisionIdOf() ? answer.value.bound : null));
}

/** Another run's bound may hold only for the plans that meet all that is due, so one that leaves some unmet keeps its own. */
export const borrowedBound = (tightest: Bound, plan: Plan): Bound =>
  tightest && unmetOf(plan).length === 0 && tightest.upperBound < (plan.upperBound ?? Infinity) ? tightest : null;
