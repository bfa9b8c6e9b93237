import manifest from "../../../../package.json" with { type: "json" };
import { CAUTION_WORDS } from "../../../model/approval.ts";
import { hasPins, type Pins } from "../../../model/pins.ts";
import { formatCount, formatMbit, formatNumber, formatTime, formatValue } from "../../../model/text/format.ts";
import { unmetOf } from "../../../model/versions.ts";
import { cautionsOf } from "../../../operations/analysis/cautions.ts";
import {
  describeQuality,
  formatGap,
  priorityBoundsOf,
  UNCONFIRMED_WORDS,
} from "../../../operations/analysis/quality.ts";
import { summarisePlan, type PlanSummary } from "../../../operations/analysis/summary.ts";
import { UNMET_WORDS } from "../../../rules/continuity.ts";
import { markup, type Content, type Markup } from "../markup.ts";
import type { Release } from "../release.ts";
import { timelineFigure } from "./figures.ts";
import { mapFigure } from "./map.ts";
import {
  deliverySection,
  listsSection,
  ordersSection,
  outcomesSection,
  satellitesSection,
  serviceSection,
} from "./sections.ts";
import { REPORT_STYLE } from "./style.ts";

/** Leaves out the facts that are empty. */
function facts(entries: Record<string, Content>): Markup {
  const given = Object.entries(entries).filter(([, content]) => content);
  return markup`<dl>${given.map(([term, content]) => markup`<dt>${term}</dt><dd>${content}</dd>`)}</dl>`;
}

function approvalBlock({ approval }: Release): Markup {
  if (!approval) return markup`<b>DRAFT.</b> This plan is not approved. Do not use it for operations.`;
  return facts({
    "Approved by": `${approval.person}, ${formatTime(approval.at)} UTC`,
    Note: approval.note,
    Caution: approval.stale && "The scenario already had a newer revision when this plan was approved.",
    Confirmed: approval.confirmed?.map((caution) => CAUTION_WORDS[caution]).join(" "),
    "Scenario SHA-256": markup`<code>${approval.scenarioSha256}</code>`,
    "Plan SHA-256": markup`<code>${approval.planSha256}</code>`,
  });
}

function cautionsBlock({ scenario, plan, satellites }: Release): Markup[] {
  const unmet = unmetOf(plan).map(({ request, rule }) => markup`<li>${request} ${UNMET_WORDS[rule]}.</li>`);
  return cautionsOf(scenario, plan, satellites).map(
    (caution) =>
      markup`<div class="approval DRAFT"><b>Caution.</b> ${CAUTION_WORDS[caution]}${caution === "unmet" && markup`<ul>${unmet}</ul>`}</div>`,
  );
}

function headline(
  { plan, verdict, hasUnconfirmedBounds, untilMs }: Release,
  { taken, requested, delivered, onBoard }: PlanSummary,
): Markup {
  const tile = (label: string, figure: string, detail: string): Markup =>
    markup`<div><span class="muted">${label}</span><b>${figure}</b><span class="muted">${detail}</span></div>`;
  const bound = plan.upperBound ?? undefined;
  const priorityBounds = priorityBoundsOf(plan, verdict.valueByPriority);
  const bounds = priorityBounds.map((row) => formatValue(row.upperBound)).join(" / ");
  const proof = bounds
    ? `bounds by priority ${bounds}`
    : bound === undefined
      ? "no bound"
      : `bound ${formatValue(bound)}`;
  const values = priorityBounds.map((row) => formatValue(row.value)).join(" / ");
  const paragraphs = hasUnconfirmedBounds ? [UNCONFIRMED_WORDS] : describeQuality(plan, verdict.valueByPriority);
  return markup`<div class="tiles">
${tile("Images to take", formatNumber(taken.images), `of ${formatCount(requested.images, "request")}`)}
${tile("Images to send down", formatNumber(delivered), `${formatMbit(onBoard.mbit)} left on board`)}
${tile("Value", formatValue(taken.value), values ? `by priority ${values}` : `of ${formatValue(requested.value)} requested`)}
${tile("Proven gap", formatGap({ ...plan, priorityBounds }), proof)}
</div>${untilMs !== undefined && markup`<p><b>This report ends at ${formatTime(untilMs)} UTC.</b> The plan goes on after that, and its proof is about the whole of it.</p>`}${paragraphs.map((paragraph) => markup`<p>${paragraph}</p>`)}`;
}

function pinsSection(pins: Pins): Markup {
  return markup`<h2>Pins</h2>${facts({
    "Required requests": pins.requireRequests?.join(", "),
    "Required opportunities": pins.requireOpportunities?.join(", "),
    "Forbidden requests": pins.forbidRequests?.join(", "),
    "Forbidden opportunities": pins.forbidOpportunities?.join(", "),
  })}`;
}

/** One page that needs no script, font or network. The outer table repeats the status on every printed sheet. */
export function reportHtml(release: Release): string {
  const { scenario, plan, status } = release;
  const summary = summarisePlan(scenario, release.satellites);
  const map = mapFigure(release);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${status}: ${scenario.name}</title><style>${REPORT_STYLE}</style></head>
<body><main><table class="sheet" role="presentation"><thead><tr><td>
<div class="running"><span>Acquisition and downlink plan</span><span class="mark ${status}">${status}</span></div>
</td></tr></thead><tbody><tr><td>
<h1>${scenario.name || "Unnamed scenario"}</h1>
<p class="muted">${formatTime(scenario.horizon.start)} to ${formatTime(scenario.horizon.end)} UTC ·
${formatCount(scenario.satellites.length, "satellite")} · ${formatCount(scenario.stations.length, "station")} ·
method ${plan.method}</p>
<div class="approval ${status}">${approvalBlock(release)}</div>
${cautionsBlock(release)}
${headline(release, summary)}
${hasPins(plan.pins) && pinsSection(plan.pins)}
${serviceSection(release, summary)}
${deliverySection(summary)}
<h2>Timeline</h2>${timelineFigure(release)}
${map && markup`<h2>Targets</h2>${map}`}
${ordersSection(release)}
${satellitesSection(summary)}
${listsSection(release)}
${outcomesSection(release)}
<footer>Checked against every rule and written by Sarplan ${manifest.version}. All times are UTC. ${scenario.credit}</footer>
</td></tr></tbody></table></main></body></html>\n`.text;
}
