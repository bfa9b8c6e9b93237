import type { Problem } from "../../engine/problem/problem.ts";
import { mergeSpans, subtractSpans } from "../../model/airtime.ts";
import { groupBy } from "../../model/collections.ts";
import type { Contact, Scenario } from "../../model/scenario.ts";
import { overlaps, type Span } from "../../model/time.ts";
import { byStart, lengthMs, withPast, type Activities, type Send } from "../../rules/activities.ts";

/** A stretch of a contact in which the rules allow sending. */
export interface Stretch extends Span {
  contact: Contact;
  turnaroundMs: number;
  /** What it shares a satellite or a station with, near enough in time to matter, and itself. */
  rivals: Stretch[];
  sends: Send[];
  /** Worked out when it is asked for. */
  free?: Span[];
}

/** Who sends when, and which time is still free. */
export class Bookings {
  /** By satellite id, in order of start. */
  readonly stretchesOf: Map<string, Stretch[]>;
  private readonly stretchOf = new Map<Send, Stretch>();

  constructor(scenario: Scenario, problem: Problem, fleet: Activities[]) {
    const stretches = problem.satellites.flatMap(({ links, downlinkWhileImaging }, satellite) => {
      const imaging = downlinkWhileImaging ? [] : mergeSpans(withPast(fleet[satellite]).takes);
      return links.flatMap(({ startMs, endMs, contact, station }) =>
        subtractSpans({ startMs: problem.epochMs + startMs, endMs: problem.epochMs + endMs }, imaging).map(
          (span): Stretch => ({
            ...span,
            contact: scenario.contacts[contact],
            turnaroundMs: problem.turnaroundMs[station],
            rivals: [],
            sends: [],
          }),
        ),
      );
    });
    stretches.sort(byStart);
    this.stretchesOf = groupBy(stretches, ({ contact }) => contact.satellite);
    for (const stretch of stretches) stretch.rivals.push(stretch);
    for (const end of ["satellite", "station"] as const)
      for (const own of groupBy(stretches, ({ contact }) => contact[end]).values())
        own.forEach((stretch, index) => {
          const reachMs = stretch.endMs + (end === "station" ? stretch.turnaroundMs : 0);
          for (let later = index + 1; own[later]?.startMs < reachMs; later++) {
            stretch.rivals.push(own[later]);
            own[later].rivals.push(stretch);
          }
        });
    const ofContact = groupBy(stretches, ({ contact }) => contact);
    for (const send of fleet.flatMap(({ sends }) => sends)) {
      const stretch = ofContact.get(send.contact)?.find((own) => overlaps(own, send));
      if (stretch) this.book(send, stretch);
    }
  }

  /** Whether it lies where the engine would send. A plan from elsewhere may use a contact outside the horizon. */
  knows(send: Send): boolean {
    return this.stretchOf.has(send);
  }

  /** `stretch` is needed for a send that has not been booked before. */
  book(send: Send, stretch: Stretch = this.stretchOf.get(send)!): void {
    this.stretchOf.set(send, stretch);
    stretch.sends.push(send);
    for (const rival of stretch.rivals)
      rival.free &&= rival.free.flatMap((span) => subtractSpans(span, [shadowOf(send, rival)]));
  }

  cancel(sends: Send[]): void {
    const gone = new Set(sends);
    for (const stretch of new Set(sends.map((send) => this.stretchOf.get(send)!))) {
      stretch.sends = stretch.sends.filter((send) => !gone.has(send));
      for (const rival of stretch.rivals) rival.free = undefined;
    }
  }

  freeIn(stretch: Stretch): Span[] {
    return (stretch.free ??= subtractSpans(
      stretch,
      mergeSpans(stretch.rivals.flatMap(({ sends }) => sends.map((send) => shadowOf(send, stretch)))),
    ));
  }

  /** Books the earliest free time for so much of an image, as far as there is any, and returns the pieces. */
  bookEarliest(image: Send["take"], neededMs: number, stretches: Stretch[]): Send[] {
    const sends: Send[] = [];
    const { stations } = image.request;
    const isOpen = (stretch: Stretch): boolean =>
      stretch.endMs > image.endMs &&
      (stations?.includes(stretch.contact.station) ?? true) &&
      this.freeIn(stretch).length > 0;
    for (let first = 0; neededMs > 0;) {
      while (first < stretches.length && !isOpen(stretches[first])) first++;
      let best: (Span & { stretch: Stretch }) | undefined;
      for (let at = first; at < stretches.length && stretches[at].startMs <= (best?.startMs ?? Infinity); at++) {
        const stretch = stretches[at];
        const gap = isOpen(stretch) ? this.freeIn(stretch).find(({ endMs }) => endMs > image.endMs) : undefined;
        if (!gap) continue;
        const startMs = Math.max(gap.startMs, image.endMs);
        // Of two that are as early, one that is in use saves a pass.
        if (
          !best ||
          startMs < best.startMs ||
          (startMs === best.startMs && stretch.sends.length > best.stretch.sends.length)
        )
          best = { startMs, endMs: Math.min(gap.endMs, startMs + neededMs), stretch };
      }
      if (!best) break;
      const send = { startMs: best.startMs, endMs: best.endMs, take: image, contact: best.stretch.contact };
      this.book(send, best.stretch);
      sends.push(send);
      neededMs -= lengthMs(send);
    }
    return sends;
  }
}

/** The time that a send takes from a stretch: its own, and at its station the turnaround for another satellite. */
function shadowOf({ startMs, endMs, contact }: Send, stretch: Stretch): Span {
  const padMs = contact.satellite === stretch.contact.satellite ? 0 : stretch.turnaroundMs;
  return { startMs: startMs - padMs, endMs: endMs + padMs };
}
