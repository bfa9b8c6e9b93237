import { ref, shallowRef, watch, type Ref, type ShallowRef } from "vue";
import type { Run } from "../../electron/service/contract/runs.ts";
import type { Caution } from "../../solver/model/approval.ts";
import { indexById } from "../../solver/model/collections.ts";
import { messageOf } from "../../solver/model/errors.ts";
import type { Plan } from "../../solver/model/plan.ts";
import type { Request, Scenario } from "../../solver/model/scenario.ts";
import { meaningOf } from "../../solver/model/versions.ts";
import { cautionsOf } from "../../solver/operations/analysis/cautions.ts";
import { takesByRequest } from "../../solver/operations/analysis/differences.ts";
import { withoutBounds } from "../../solver/operations/analysis/quality.ts";
import { summarisePlan, type PlanSummary } from "../../solver/operations/analysis/summary.ts";
import { activitiesOf, type Activities } from "../../solver/rules/activities.ts";
import type { Take } from "../../solver/rules/take.ts";
import { loadPlan, loadScenario } from "../service.ts";

/** A run's plan joined to its scenario. None of it is reactive, and none of it changes. */
export interface LoadedPlan {
  runId: number;
  revisionId: number;
  /** As the rules see it. */
  scenario: Scenario;
  /** Without its bounds, where those are unconfirmed. */
  plan: Plan;
  satellites: Activities[];
  requests: Map<string, Request>;
  /** By the id of the request taken. */
  takes: Map<string, Take>;
  /** The images on board at the start, by their request. */
  carried: Map<string, Take>;
  summary: PlanSummary;
  cautions: Caution[];
}

// Revisions never change, and plans that are opened in turn mostly share one.
let lastRevision: { id: number; scenario: Promise<Scenario> } | undefined;

function scenarioOf(revisionId: number): Promise<Scenario> {
  if (lastRevision?.id !== revisionId) {
    lastRevision = { id: revisionId, scenario: loadScenario(revisionId).then(meaningOf) };
    lastRevision.scenario.catch(() => (lastRevision = undefined));
  }
  return lastRevision.scenario;
}

async function load({ id: runId, revisionId, hasUnconfirmedBounds }: Run): Promise<LoadedPlan> {
  const [scenario, stored] = await Promise.all([scenarioOf(revisionId), loadPlan(runId)]);
  const plan = hasUnconfirmedBounds ? withoutBounds(stored) : stored;
  const satellites = activitiesOf(scenario, plan);
  return {
    runId,
    revisionId,
    scenario,
    plan,
    satellites,
    requests: indexById(scenario.requests),
    takes: takesByRequest(satellites),
    carried: new Map(satellites.flatMap(({ carried }) => carried.map((image) => [image.request.id, image]))),
    summary: summarisePlan(scenario, satellites),
    cautions: cautionsOf(scenario, plan, satellites),
  };
}

/** Keeps the plan of `runOf()` loaded. A run that is going on is read again when it ends. */
export function useLoadedPlan(runOf: () => Run | undefined): {
  loaded: ShallowRef<LoadedPlan | undefined>;
  error: Ref<string | undefined>;
} {
  const loaded = shallowRef<LoadedPlan>();
  const error = ref<string>();
  watch(
    [() => runOf()?.id, () => runOf()?.hasPlan, () => runOf()?.status],
    async ([id, hasPlan], _before, onOvertaken) => {
      let overtaken = false;
      onOvertaken(() => (overtaken = true));
      error.value = undefined;
      if (loaded.value?.runId !== id) loaded.value = undefined;
      if (!hasPlan) return;
      try {
        const result = await load(runOf()!);
        if (!overtaken) loaded.value = result;
      } catch (failure) {
        if (!overtaken) error.value = messageOf(failure);
      }
    },
    { immediate: true },
  );
  return { loaded, error };
}
