import { MEMORY_ALLOWANCE_MBIT } from "../../engine/problem/problem.ts";
import { groupBy, sumBy } from "../../model/collections.ts";
import type { Span } from "../../model/time.ts";
import { priorityOf } from "../../model/scenario.ts";
import { byStart, dueMs, imagesOf, isLate, lengthMs, sendMs } from "../../rules/activities.ts";
import type { Activities, Send, Take } from "../../rules/activities.ts";
import { storedMbitAtTakes } from "../../rules/memory.ts";
import type { Bookings } from "./bookings.ts";

/** How often an order of sending is mended for deadlines and memory before it is given up. */
const MOST_MENDS = 6;
/** A pass that carries only pieces of images is worth saving below the first, and any pass below the second. */
const [SLIVER_PASS_MS, BRIEF_PASS_MS] = [10_000, 5000];
/** An image that the pass carries whole, or one of the most urgent priority, waits no longer than this to save it. */
const SHORT_DELAY_MS = 60_000;

const lastEndMs = (sends: Span[]): number => sends.reduce((last, { endMs }) => Math.max(last, endMs), -Infinity);

/** Rearranges the downlinks of a valid plan, whose acquisitions stay. Each step that it keeps leaves the plan valid. */
export class Dispatcher {
  private readonly fleet: Activities[];
  private readonly bookings: Bookings;
  private readonly endMs: number;
  /** What an earlier period left, and that cannot be down in time. */
  private readonly excused: Set<Take>;
  private readonly priorities: number[];

  /** It changes the sends of `fleet`. `endMs` is the horizon's. */
  constructor(fleet: Activities[], bookings: Bookings, endMs: number) {
    this.fleet = fleet;
    this.bookings = bookings;
    this.endMs = endMs;
    this.excused = new Set(
      fleet.flatMap(({ satellite, carried }) => carried.filter((image) => isLate(satellite, image))),
    );
    this.priorities = [...new Set(fleet.flatMap(imagesOf).map(({ request }) => priorityOf(request)))].sort(
      (a, b) => a - b,
    );
  }

  run(): void {
    // Where stations are contested, the whole fleet seldom fits another way, and each satellite keeps its share.
    if (!this.resend(this.fleet) && this.fleet.length > 1) for (const own of this.fleet) this.resend([own]);
    for (const own of this.fleet) this.saveBriefPasses(own);
  }

  private assign(own: Activities, sends: Send[]): void {
    own.sends = [...sends].sort(byStart);
    for (const image of imagesOf(own)) image.sends = [];
    for (const send of own.sends) send.take.sends.push(send);
  }

  /** The images that are late, or else those that have to go sooner for the memory to hold. */
  private troubleOf(own: Activities): Take[] | undefined {
    const late = imagesOf(own).filter((image) => isLate(own.satellite, image) && !this.excused.has(image));
    if (late.length > 0) return late;
    const stored = storedMbitAtTakes(own);
    const overflows = own.takes.filter((_, index) => stored[index] > own.satellite.memoryMbit + MEMORY_ALLOWANCE_MBIT);
    if (overflows.length === 0) return undefined;
    const [firstMs, lastMs] = [overflows[0].startMs, overflows.at(-1)!.startMs];
    const isDown = ({ sends }: Take): boolean => sends.length > 0 && lastEndMs(sends) <= firstMs;
    return imagesOf(own).filter((image) => image.endMs <= lastMs && !isDown(image));
  }

  /** For each priority, how long its images wait in all. One that stays on board waits for twice the horizon's rest. */
  private waitsOf(satellites: Activities[]): number[] {
    const waitsMs = this.priorities.map(() => 0);
    for (const own of satellites)
      for (const image of imagesOf(own)) {
        const isDown = sumBy(image.sends, lengthMs) >= sendMs(own.satellite, image.request);
        waitsMs[this.priorities.indexOf(priorityOf(image.request))] += isDown
          ? lastEndMs(image.sends) - image.endMs
          : 2 * (this.endMs - image.endMs);
      }
    return waitsMs;
  }

  /** Sends these satellites' images anew, the most urgent first, each as early as it can go. True where that is kept. */
  private resend(satellites: Activities[]): boolean {
    const { bookings } = this;
    const before = satellites.map(({ sends }) => sends);
    const sentMs = (): number => sumBy(satellites, ({ sends }) => sumBy(sends, lengthMs));
    const [waitsBefore, sentBeforeMs] = [this.waitsOf(satellites), sentMs()];
    const images = satellites.flatMap((own) => imagesOf(own).map((image) => ({ own, image })));
    // An image that has been in trouble goes ahead of the others, by when it is due.
    const promotedMs = new Map<Take, number>();
    const keyOf = (image: Take): number[] => [
      promotedMs.get(image) ?? Infinity,
      priorityOf(image.request),
      dueMs(image),
      image.endMs,
    ];
    for (let mend = 0; mend <= MOST_MENDS; mend++) {
      bookings.cancel(satellites.flatMap(({ sends }) => sends));
      const inOrder = images
        .map((entry) => ({ ...entry, key: keyOf(entry.image) }))
        .sort((a, b) => compareKeys(a.key, b.key));
      const sends = inOrder.flatMap(({ own: { satellite }, image }) =>
        bookings.bookEarliest(image, sendMs(satellite, image.request), bookings.stretchesOf.get(satellite.id) ?? []),
      );
      const ofSatellite = groupBy(sends, ({ contact }) => contact.satellite);
      for (const own of satellites) this.assign(own, ofSatellite.get(own.satellite.id) ?? []);
      const troubles = satellites.map((own) => this.troubleOf(own));
      if (troubles.every((trouble) => !trouble)) {
        if (sentMs() >= sentBeforeMs && compareKeys(this.waitsOf(satellites), waitsBefore) < 0) return true;
        break;
      }
      const promotedBefore = promotedMs.size;
      for (const image of troubles.flatMap((trouble) => trouble ?? []))
        promotedMs.set(image, Math.min(dueMs(image), this.endMs + (image.request.stations ? 0 : 1)));
      if (promotedMs.size === promotedBefore) break;
    }
    bookings.cancel(satellites.flatMap(({ sends }) => sends));
    satellites.forEach((own, index) => this.assign(own, before[index]));
    for (const send of before.flat()) bookings.book(send);
    return false;
  }

  /** Moves what a pass of a few seconds carries into passes that are used anyway. */
  private saveBriefPasses(own: Activities): void {
    const { bookings } = this;
    for (const contact of new Set(own.sends.map((send) => send.contact))) {
      const before = own.sends;
      const pieces = before.filter((send) => send.contact === contact);
      const isWhole = ({ take }: Send): boolean => take.sends.every((send) => send.contact === contact);
      if (sumBy(pieces, lengthMs) >= (pieces.some(isWhole) ? BRIEF_PASS_MS : SLIVER_PASS_MS)) continue;
      const latestMs = new Map(
        pieces.map((piece) => [piece.take, lastEndMs(piece.take.sends) + this.patienceMs(piece.take, isWhole(piece))]),
      );
      const used = new Set(before.map((send) => send.contact));
      const others = bookings.stretchesOf
        .get(own.satellite.id)!
        .filter((other) => other.contact !== contact && used.has(other.contact));
      bookings.cancel(pieces);
      const moved = pieces.flatMap((piece) => bookings.bookEarliest(piece.take, lengthMs(piece), others));
      this.assign(own, [...before.filter((send) => send.contact !== contact), ...moved]);
      const isCarried =
        sumBy(moved, lengthMs) === sumBy(pieces, lengthMs) &&
        moved.every((send) => send.endMs <= latestMs.get(send.take)!);
      if (isCarried && !this.troubleOf(own)) continue;
      bookings.cancel(moved);
      this.assign(own, before);
      for (const piece of pieces) bookings.book(piece);
    }
  }

  private patienceMs({ request }: Take, isWhole: boolean): number {
    const isUrgent = this.priorities.length > 1 && priorityOf(request) === this.priorities[0];
    return isWhole || isUrgent ? SHORT_DELAY_MS : Infinity;
  }
}

function compareKeys(a: number[], b: number[]): number {
  const at = a.findIndex((figure, index) => figure !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}
