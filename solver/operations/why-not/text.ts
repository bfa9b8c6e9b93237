import { formatCount, formatNumber, formatTime, namePriority } from "../../model/text/format.ts";
import { indexById } from "../../model/collections.ts";
import { priorityOf, valueOf, type Request } from "../../model/scenario.ts";
import type { ReasonCost, RequestExplanation } from "./types.ts";
import { FITS_SENTENCE, REASON_LABELS, describeBlocker, describeRequest } from "./wording.ts";

function costLines(costs: ReasonCost[]): string[] {
  const line = (reason: string, requests: string, value: string): string =>
    reason.padEnd(20) + requests.padStart(10) + value.padStart(14);
  return [
    line("Main reason", "Requests", "Value"),
    ...costs.map(({ reason, requests, value }) =>
      line(REASON_LABELS[reason], formatNumber(requests), formatNumber(value)),
    ),
  ];
}

function requestLines(request: Request, explanation: RequestExplanation): string[] {
  const title = [request.id, request.name].filter(Boolean).join(" ");
  const worth = `${namePriority(priorityOf(request))}, value ${formatNumber(valueOf(request))}`;
  return [
    "",
    `${title} (${worth}): ${describeRequest(explanation)}`,
    ...explanation.opportunities.flatMap(({ opportunity, satellite, startMs, blockers }) => [
      `  ${opportunity}, ${satellite}, ${formatTime(startMs)}`,
      ...(blockers.length === 0 ? [`    ${FITS_SENTENCE}`] : []),
      ...blockers.map((blocker) => `    ${blocker.rule}: ${describeBlocker(blocker)}`),
    ]),
  ];
}

/** For a terminal: what each reason costs, where `costs` is given, and then each request's opportunities. */
export function explanationsText(
  explanations: RequestExplanation[],
  requests: Request[],
  costs?: ReasonCost[],
): string {
  const requestOf = indexById(requests);
  const heading = `The plan leaves out ${formatNumber(explanations.length)} of ${formatCount(requests.length, "request")}.`;
  const lines = [
    ...(costs ? [heading, ...(costs.length > 0 ? ["", ...costLines(costs)] : [])] : []),
    ...explanations.flatMap((explanation) => requestLines(requestOf.get(explanation.request)!, explanation)),
  ];
  return `${lines.join("\n").trimStart()}\n`;
}
