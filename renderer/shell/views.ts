import {
  CalendarDays,
  ChartGantt,
  FlaskConical,
  GitCompareArrows,
  History,
  Library,
  Play,
  SquarePen,
} from "@lucide/vue";
import type { Component } from "vue";
import type { ViewName } from "../stores/navigation.ts";
import CampaignView from "../views/campaign/CampaignView.vue";
import CompareView from "../views/compare/CompareView.vue";
import EditorView from "../views/editor/EditorView.vue";
import HistoryView from "../views/history/HistoryView.vue";
import LibraryView from "../views/library/LibraryView.vue";
import PlanView from "../views/plan/PlanView.vue";
import RunView from "../views/run/RunView.vue";
import StudyView from "../views/study/StudyView.vue";
import WhatIfView from "../views/what-if/WhatIfView.vue";

/** A view with no icon is not on the rail. */
export const VIEWS: Record<ViewName, { label: string; icon?: Component; component: Component }> = {
  library: { label: "Library", icon: Library, component: LibraryView },
  editor: { label: "Editor", icon: SquarePen, component: EditorView },
  run: { label: "Run", icon: Play, component: RunView },
  plan: { label: "Plan", icon: ChartGantt, component: PlanView },
  history: { label: "History", icon: History, component: HistoryView },
  compare: { label: "Compare", icon: GitCompareArrows, component: CompareView },
  "what-if": { label: "What if", icon: FlaskConical, component: WhatIfView },
  campaign: { label: "Campaign", icon: CalendarDays, component: CampaignView },
  study: { label: "Method study", component: StudyView },
};
