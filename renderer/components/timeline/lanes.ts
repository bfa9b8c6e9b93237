import { mergeSpans } from "../../../solver/model/airtime.ts";
import { groupBy, sumBy } from "../../../solver/model/collections.ts";
import { commandedIn } from "../../../solver/model/freezes.ts";
import type { Contact, Mode, Scenario } from "../../../solver/model/scenario.ts";
import { spanOf, type Span } from "../../../solver/model/time.ts";
import { meaningOf } from "../../../solver/model/versions.ts";
import { byStart, setupMs, withPast, workloadMs } from "../../../solver/rules/activities.ts";
import type { Activities, DeclaredWindow } from "../../../solver/rules/activities.ts";
import { startsIn } from "../../../solver/rules/profiles.ts";
import type { Send, Take } from "../../../solver/rules/take.ts";

/** The width of the names to the left of every plot, so that plots in different panels line up. */
export const GUTTER_PX = 132;

interface Pass extends Span {
  contact: Contact;
}

interface LoadedWindow extends DeclaredWindow {
  workloadS: number;
  limitS?: number;
}

/** One row of a timeline: all that a satellite does in one plan, and all that it has to work around. */
export interface Lane extends Activities {
  /** Tells apart two lanes of one satellite. */
  tag?: string;
  windows: LoadedWindow[];
  setups: Span[];
  passes: Pass[];
  outages: Span[];
  eclipses: Span[];
  /** The time in which it cannot be told anything new, if there is any. */
  freezes: Span[];
  /** What was done before the plan starts. */
  flown: Pick<Activities, "takes" | "sends">;
  /** Where given, the acquisitions of other requests are faded. */
  emphasised?: Set<string>;
}

/** `earlier` is the plan that was flown up to the start. Without it, the past is what the history recalls. */
export function lanesOf(scenario: Scenario, satellites: Activities[], earlier?: Activities[]): Lane[] {
  const cutMs = Date.parse(scenario.horizon.start);
  const commanded = commandedIn(meaningOf(scenario));
  const contactsOf = groupBy(scenario.contacts, (contact) => contact.satellite);
  return satellites.map((activities) => {
    const { satellite, takes } = activities;
    const before = earlier?.find((own) => own.satellite.id === satellite.id);
    const work = withPast(activities);
    return {
      ...activities,
      flown: {
        takes: before ? withPast(before).takes.filter(({ startMs }) => startMs < cutMs) : activities.pastTakes,
        sends:
          before?.sends
            .filter(({ startMs }) => startMs < cutMs)
            .map((send) => ({ ...send, endMs: Math.min(send.endMs, cutMs) })) ?? [],
      },
      windows: work.windows.map((window) => ({
        ...window,
        workloadS: sumBy(work.takes, (take) => (startsIn(take, window) ? workloadMs(satellite, take) : 0)) / 1000,
        limitS: satellite.profile[window.kind]?.workloadS,
      })),
      setups: takes.slice(1).map((take, before) => ({
        startMs: take.startMs - setupMs(satellite, takes[before], take),
        endMs: take.startMs,
      })),
      passes: (contactsOf.get(satellite.id) ?? []).map((contact) => ({ ...spanOf(contact), contact })).sort(byStart),
      outages: (satellite.unavailable ?? []).map(spanOf).sort(byStart),
      eclipses: mergeSpans((satellite.eclipses ?? []).map(spanOf)),
      freezes: commanded
        .filter((own) => own.satellite === satellite.id)
        .map(({ untilMs }) => ({ startMs: cutMs, endMs: untilMs })),
    };
  });
}

/** A mode shows in a bar's colour and also in its height, as a share of the room. */
export interface ModeLook {
  series: number;
  height: number;
}

// The third series colour is kept for downlinks.
const MODE_SERIES = [0, 1, 3, 4, 5];
export const DOWNLINK_SERIES = 2;

export function modeLooksOf(modes: Mode[]): Map<string, ModeLook> {
  const ordered = [...modes].sort((a, b) => Number(a.class === "spotlight") - Number(b.class === "spotlight"));
  return new Map(
    ordered.map(({ id }, index) => [
      id,
      {
        series: MODE_SERIES[index % MODE_SERIES.length],
        height: modes.length === 1 ? 1 : 0.55 + (0.45 * index) / (modes.length - 1),
      },
    ]),
  );
}

/** Where things lie in a lane, from its top. Left looks rise from the spine and right looks hang from it. */
export interface LaneLayout {
  heightPx: number;
  spineY: number;
  reachPx: number;
  groundY: number;
  groundPx: number;
}

export function layoutOf(heightPx: number): LaneLayout {
  const groundPx = heightPx >= 56 ? 9 : 6;
  const groundY = heightPx - groundPx - 4;
  const reachPx = Math.floor((groundY - 9) / 2);
  return { heightPx, spineY: 5 + reachPx, reachPx, groundY, groundPx };
}

export type Hit =
  | { kind: "take"; span: Take }
  | { kind: "send"; span: Send }
  | { kind: "pass"; span: Pass }
  | { kind: "window"; span: LoadedWindow }
  | { kind: "setup" | "outage" | "eclipse" | "freeze"; span: Span };

/** The span nearest to `atMs`, if it is within `slackMs`. */
export function nearest<Found extends Span>(spans: Found[], atMs: number, slackMs = 0): Found | undefined {
  let found: Found | undefined;
  for (const span of spans) {
    const distanceMs = Math.max(0, span.startMs - atMs, atMs - span.endMs);
    if (distanceMs <= slackMs) [found, slackMs] = [span, distanceMs];
  }
  return found;
}

/** What lies under the pointer, `y` pixels below the top of the lane. */
export function hitTest(lane: Lane, layout: LaneLayout, atMs: number, y: number, slackMs: number): Hit | undefined {
  const find = (kind: Hit["kind"], spans: Span[], withinMs = 0): Hit | undefined => {
    const span = nearest(spans, atMs, withinMs);
    return span && ({ kind, span } as Hit);
  };
  const side = y < layout.spineY ? "left" : "right";
  const onThisSide = lane.takes.filter((take) => take.opportunity.side === side);
  const inFront =
    y >= layout.groundY - 2
      ? (find("send", lane.sends) ?? find("pass", lane.passes) ?? find("send", lane.sends, slackMs))
      : (find("take", onThisSide, slackMs) ?? find("take", lane.takes, slackMs) ?? find("setup", lane.setups));
  return (
    inFront ??
    find("outage", lane.outages) ??
    find("freeze", lane.freezes) ??
    find("window", lane.windows) ??
    find("eclipse", lane.eclipses)
  );
}
