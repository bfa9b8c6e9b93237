// What one plan changes of another, in the terms that the people who fly it and receive it need.
import { groupBy, isSameJson } from "../model/collections.ts";
import { priorityOf, type Request } from "../model/scenario.ts";
import { formatCount, formatNumber } from "../model/text/format.ts";
import { overlaps, sharedSpan, type Span } from "../model/time.ts";
import { isAboutSameTime, isSameAcquisition } from "../operations/analysis/differences.ts";
import { byStart, type Activities } from "../rules/activities.ts";

/** The little of a plan that a comparison needs. */
export interface Compared {
  takes: (Span & { request: Request; opportunity: { satellite: string } })[];
  sends: (Span & { request: string; satellite: string; station: string })[];
}

export type ChangeKind = "added" | "dropped" | "moved";

export interface AcquisitionChange {
  kind: ChangeKind;
  request: Pick<Request, "id" | "name" | "user"> & { priority: number };
  before?: { satellite: string; startMs: number };
  after?: { satellite: string; startMs: number };
}

/** What a satellite sends to a station in one pass. */
interface PassUse extends Span {
  images: string[];
}

/** A pass that is newly used, no longer used, or used at other times or for other images. */
export interface PassChange {
  kind: "added" | "dropped" | "changed";
  station: string;
  satellite: string;
  before?: PassUse;
  after?: PassUse;
}

export interface Changes extends Span {
  acquisitions: AcquisitionChange[];
  /** By station, and then in time order. */
  passes: PassChange[];
}

export type ChangesPart = "acquisitions" | "passes";

/** Downlinks that lie further apart than this are in different passes. */
const SAME_PASS_MS = 20 * 60_000;

export const scheduleOf = (fleet: Activities[]): Compared => ({
  takes: fleet.flatMap(({ takes }) => takes),
  sends: fleet.flatMap(({ sends }) =>
    sends.map(({ startMs, endMs, take, contact: { satellite, station } }) => ({
      startMs,
      endMs,
      satellite,
      station,
      request: take.request.id,
    })),
  ),
});

function acquisitionChanges(both: Span, earlier: Compared, later: Compared): AcquisitionChange[] {
  const [before, after] = [earlier, later].map(
    ({ takes }) =>
      new Map(takes.filter(({ startMs }) => startMs >= both.startMs).map((take) => [take.request.id, take])),
  );
  const changes = [...new Set([...before.keys(), ...after.keys()])].flatMap((id): AcquisitionChange[] => {
    const [was, now] = [before.get(id), after.get(id)];
    if (![was, now].some((take) => take && take.startMs < both.endMs) || (was && now && isSameAcquisition(was, now)))
      return [];
    const { name, user } = (now ?? was)!.request;
    const placeOf = (take: typeof was): AcquisitionChange["before"] =>
      take && { satellite: take.opportunity.satellite, startMs: take.startMs };
    const request = { id, name, user, priority: priorityOf((now ?? was)!.request) };
    return [{ kind: !was ? "added" : !now ? "dropped" : "moved", request, before: placeOf(was), after: placeOf(now) }];
  });
  const startMsOf = (change: AcquisitionChange): number => (change.after ?? change.before)!.startMs;
  return changes.sort((a, b) => startMsOf(a) - startMsOf(b));
}

function passChanges(both: Span, earlier: Compared, later: Compared): PassChange[] {
  const sends = [earlier, later]
    .flatMap((own, side) =>
      own.sends.filter((send) => overlaps(send, both)).map((send) => ({ ...send, ...sharedSpan(send, both), side })),
    )
    .sort(byStart);
  const passes: (typeof sends)[] = [];
  for (const link of groupBy(sends, ({ station, satellite }) => JSON.stringify([station, satellite])).values())
    link.forEach((send, at) =>
      at > 0 && send.startMs - link[at - 1].endMs < SAME_PASS_MS ? passes.at(-1)!.push(send) : passes.push([send]),
    );

  const changes = passes.flatMap((pass): PassChange[] => {
    const [before, after] = [0, 1].map((side): PassUse | undefined => {
      const own = pass.filter((send) => send.side === side);
      return (
        own[0] && {
          startMs: own[0].startMs,
          endMs: own.at(-1)!.endMs,
          images: [...new Set(own.map(({ request }) => request))].sort(),
        }
      );
    });
    if (before && after && isAboutSameTime(before, after) && isSameJson(before.images, after.images)) return [];
    return [
      {
        kind: !before ? "added" : !after ? "dropped" : "changed",
        station: pass[0].station,
        satellite: pass[0].satellite,
        before,
        after,
      },
    ];
  });
  const startMsOf = ({ before, after }: PassChange): number => (after ?? before)!.startMs;
  return changes.sort((a, b) => a.station.localeCompare(b.station) || startMsOf(a) - startMsOf(b));
}

/** `both` is the time that both plans cover. What either does after it is no change of plan. */
export function changesBetween(both: Span, earlier: Compared, later: Compared): Changes {
  return { ...both, acquisitions: acquisitionChanges(both, earlier, later), passes: passChanges(both, earlier, later) };
}

/** `3 added, 1 dropped, 0 moved; 2 passes changed`. */
export function describeChanges({ acquisitions, passes }: Changes): string {
  const counts = (["added", "dropped", "moved"] as const).map(
    (kind) => `${formatNumber(acquisitions.filter((row) => row.kind === kind).length)} ${kind}`,
  );
  return `${counts.join(", ")}; ${formatCount(passes.length, "station pass", "station passes")} changed`;
}
