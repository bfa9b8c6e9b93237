import type { TimeStyle } from "../../../solver/model/text/format.ts";
import { tickLabel, ticksOf } from "../../../solver/operations/analysis/time-ticks.ts";
import { groupBy } from "../../../solver/model/collections.ts";
import type { Opportunity } from "../../../solver/model/scenario.ts";
import { MS_PER_DAY, spanOf } from "../../../solver/model/time.ts";
import type { Take } from "../../../solver/rules/take.ts";
import type { Spot } from "../../stores/plan.ts";
import { withAlpha, type Palette } from "../../styles/palette.ts";
import type { Brush } from "./brush.ts";
import { DOWNLINK_SERIES, type Lane, type LaneLayout, type ModeLook } from "./lanes.ts";
import { STATION_LANE_PX, type StationLane } from "./station-lanes.ts";

export const AXIS_PX = 24;
const LEAST_LABELLED_BAR_PX = 9;

export interface Scene {
  lanes: Lane[];
  stations?: StationLane[];
  modeLooks: Map<string, ModeLook>;
  layout: LaneLayout;
  heightPx: number;
  scrollTopPx: number;
  palette: Palette;
  timeStyle: TimeStyle;
  selectedRequest?: string;
  /** Opportunities to show in outline. */
  candidates?: Opportunity[];
  spot?: Spot;
  /** Where the plan starts, if it has a past. */
  cutMs?: number;
}

export function drawTimeline(brush: Brush, scene: Scene): void {
  const { context, widthPx } = brush;
  const { lanes, layout, palette, heightPx, scrollTopPx } = scene;
  const ticks = ticksOf(brush.range, widthPx);
  context.clearRect(0, 0, widthPx, heightPx);
  context.font = `500 10px ${palette.font}`;
  context.textBaseline = "middle";
  context.fillStyle = withAlpha(palette.border, 0.7);
  for (const atMs of ticks) context.fillRect(brush.x(atMs), 0, 1, heightPx);

  for (let index = Math.floor(scrollTopPx / layout.heightPx); index < lanes.length; index++) {
    const top = Math.round(AXIS_PX + index * layout.heightPx - scrollTopPx);
    if (top > heightPx) break;
    context.save();
    context.translate(0, top);
    drawBackdrop(brush, lanes[index], scene);
    drawFlown(brush, lanes[index], scene);
    drawGroundLink(brush, lanes[index], scene);
    drawTakes(brush, lanes[index], scene);
    drawMarks(brush, lanes[index], scene);
    context.restore();
  }
  scene.stations?.forEach((station, index) => {
    const top = Math.round(AXIS_PX + lanes.length * layout.heightPx + index * STATION_LANE_PX - scrollTopPx);
    if (top > 0 && top < heightPx) drawStation(brush, station, top, scene);
  });
  drawAxis(brush, ticks, scene);
  if (scene.cutMs !== undefined) drawCut(brush, scene.cutMs, scene);
}

function drawStation(
  brush: Brush,
  { passes, sends, outages }: StationLane,
  top: number,
  { palette, selectedRequest }: Scene,
): void {
  const { context } = brush;
  const [colour, y, heightPx] = [palette.series[DOWNLINK_SERIES], top + 3, STATION_LANE_PX - 7];
  context.fillStyle = palette.border;
  context.fillRect(0, top + STATION_LANE_PX - 1, brush.widthPx, 1);
  brush.bars(outages, top, STATION_LANE_PX - 1, hatchOf(palette));
  brush.bars(passes, y, heightPx, withAlpha(colour, 0.2));
  brush.bars(sends, y, heightPx, colour);
  context.fillStyle = palette.surface;
  brush.each(sends, (x, widthPx) => widthPx > 4 && context.fillRect(x, y, 1, heightPx));
  brush.labels(sends, y + heightPx / 2 + 1, palette.surface, ({ take: { request }, contact }) => [
    `${contact.satellite}: ${request.name || request.id}`,
    request.id,
  ]);
  if (selectedRequest === undefined) return;
  for (const send of sends)
    if (send.take.request.id === selectedRequest) brush.outline(send, y, heightPx, palette.text);
}

function drawCut(brush: Brush, cutMs: number, { palette, heightPx }: Scene): void {
  const { context } = brush;
  context.fillStyle = withAlpha(palette.textMuted, 0.1);
  context.fillRect(0, AXIS_PX, Math.max(0, brush.x(cutMs)), heightPx);
  context.fillStyle = palette.text;
  context.fillRect(brush.x(cutMs) - 1, AXIS_PX - 8, 2, heightPx);
}

const flownBySide = new WeakMap<Lane, Take[][]>();

function drawFlown(brush: Brush, lane: Lane, { layout, palette }: Scene): void {
  if (!flownBySide.has(lane))
    flownBySide.set(lane, [...groupBy(lane.flown.takes, (take) => take.opportunity.side).values()]);
  for (const takes of flownBySide.get(lane)!)
    brush.bars(takes, ...barOf(takes[0].opportunity.side, 0.7, layout), palette.borderStrong);
  brush.bars(lane.flown.sends, layout.groundY, layout.groundPx - 1, palette.borderStrong);
}

function drawAxis(brush: Brush, ticks: number[], { palette, timeStyle }: Scene): void {
  const { context, widthPx } = brush;
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, widthPx, AXIS_PX);
  context.fillStyle = palette.border;
  context.fillRect(0, AXIS_PX - 1, widthPx, 1);
  context.font = `11px ${palette.font}`;
  for (const atMs of ticks) {
    context.fillStyle = palette.borderStrong;
    context.fillRect(brush.x(atMs), AXIS_PX - 8, 1, 8);
    context.fillStyle = atMs % MS_PER_DAY === 0 ? palette.text : palette.textMuted;
    const label = tickLabel(atMs, timeStyle);
    if (brush.x(atMs) + 4 + context.measureText(label).width < widthPx)
      context.fillText(label, brush.x(atMs) + 4, AXIS_PX / 2);
  }
}

const hatches = new WeakMap<Palette, CanvasPattern>();

function hatchOf(palette: Palette): CanvasPattern {
  if (!hatches.has(palette)) {
    const tile = new OffscreenCanvas(6, 6).getContext("2d")!;
    tile.fillStyle = withAlpha(palette.danger, 0.7);
    for (let step = 0; step < 6; step++) tile.fillRect(step, 5 - step, 1, 1);
    hatches.set(palette, tile.createPattern(tile.canvas, "repeat")!);
  }
  return hatches.get(palette)!;
}

function drawBackdrop(brush: Brush, lane: Lane, { layout, palette }: Scene): void {
  const { context, widthPx } = brush;
  context.fillStyle = palette.border;
  context.fillRect(0, layout.heightPx - 1, widthPx, 1);
  context.fillRect(0, layout.spineY, widthPx, 1);
  brush.bars(lane.eclipses, 0, 3, withAlpha(palette.text, 0.5));
  brush.bars(lane.eclipses, 3, layout.heightPx - 4, withAlpha(palette.text, 0.05));
  brush.each(lane.freezes, (x, freezePx) => {
    context.fillStyle = withAlpha(palette.accent, 0.14);
    context.fillRect(x, 0, freezePx, layout.heightPx - 1);
    context.fillStyle = palette.accent;
    context.fillRect(x + freezePx - 1, 0, 2, layout.heightPx - 1);
  });
  brush.each(lane.windows, (x, windowPx, { kind }) => {
    context.fillStyle = withAlpha(palette.text, 0.08);
    context.fillRect(x, 1, windowPx, layout.groundY - 3);
    // A bracket over the window: one line for a peak orbit, and two for a triplet.
    context.fillStyle = palette.textMuted;
    for (const y of kind === "peak" ? [1] : [1, 3]) context.fillRect(x, y, windowPx, 1);
    for (const edge of [x, x + windowPx - 1]) context.fillRect(edge, 1, 1, 6);
  });
  brush.bars(lane.outages, 0, layout.heightPx - 1, hatchOf(palette));
}

function drawGroundLink(brush: Brush, lane: Lane, { layout: { groundY, groundPx }, palette }: Scene): void {
  const colour = palette.series[DOWNLINK_SERIES];
  brush.bars(lane.passes, groundY, groundPx, withAlpha(colour, 0.16));
  brush.bars(lane.passes, groundY + groundPx, 1, colour);
  brush.bars(lane.sends, groundY, groundPx - 1, colour);
  brush.context.fillStyle = palette.surface;
  brush.each(lane.sends, (x, widthPx) => widthPx > 4 && brush.context.fillRect(x, groundY, 1, groundPx - 1));
}

/** The top and the height of an acquisition's bar. */
function barOf(side: Opportunity["side"], share: number, { spineY, reachPx }: LaneLayout): [number, number] {
  const heightPx = Math.round(share * reachPx);
  return [side === "left" ? spineY - heightPx : spineY + 1, heightPx];
}

const alikeTakes = new WeakMap<Lane, Take[][]>();

/** A lane's acquisitions in sets that are drawn alike, back to front: faded before emphasised, tall before short. */
function alikeTakesOf(lane: Lane, modeLooks: Scene["modeLooks"]): Take[][] {
  if (!alikeTakes.has(lane)) {
    const depth = ({ request }: Take): number =>
      modeLooks.get(request.mode)!.height + (lane.emphasised?.has(request.id) ? 0 : 2);
    const sets = groupBy(lane.takes, (take) => `${take.opportunity.side} ${depth(take)}`).values();
    alikeTakes.set(
      lane,
      [...sets].sort(([a], [b]) => depth(b) - depth(a)),
    );
  }
  return alikeTakes.get(lane)!;
}

function drawTakes(brush: Brush, lane: Lane, { layout, palette, modeLooks }: Scene): void {
  brush.bars(lane.setups, layout.spineY - 1, 3, palette.borderStrong);
  for (const takes of alikeTakesOf(lane, modeLooks)) {
    const { request, opportunity } = takes[0];
    const look = modeLooks.get(request.mode)!;
    const [y, heightPx] = barOf(opportunity.side, look.height, layout);
    const faded = lane.emphasised && !lane.emphasised.has(request.id);
    brush.bars(takes, y, heightPx, withAlpha(palette.series[look.series], faded ? 0.25 : 1));
    if (heightPx < LEAST_LABELLED_BAR_PX) continue;
    brush.labels(takes, y + heightPx / 2 + 1, faded ? palette.text : palette.surface, ({ request }) => [
      request.name || request.id,
      request.id,
    ]);
  }
}

function drawMarks(brush: Brush, lane: Lane, scene: Scene): void {
  const { layout, palette, modeLooks, spot, selectedRequest, candidates = [] } = scene;
  const outline = (take: Take, colour: string): void =>
    brush.outline(take, ...barOf(take.opportunity.side, modeLooks.get(take.request.mode)!.height, layout), colour);

  if (spot && (spot.satellite ?? lane.satellite.id) === lane.satellite.id) {
    brush.bars([spot], 1, layout.heightPx - 3, withAlpha(palette.accent, 0.2));
    brush.outline(spot, 3, layout.heightPx - 7, palette.accent, true);
  }
  for (const opportunity of candidates.filter(({ satellite }) => satellite === lane.satellite.id))
    brush.outline(spanOf(opportunity), ...barOf(opportunity.side, 1, layout), palette.text, true);
  if (selectedRequest === undefined && !spot?.involved) return;

  const involved = new Set(spot?.involved);
  for (const take of lane.takes) {
    if (involved.has(take.request.id)) outline(take, palette.danger);
    if (take.request.id !== selectedRequest) continue;
    outline(take, palette.text);
    for (const send of take.sends) brush.outline(send, layout.groundY, layout.groundPx - 1, palette.text);
  }
}
