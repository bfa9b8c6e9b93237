import type { Span } from "../../model/time.ts";
import type { Ground } from "./ground.ts";
import type { Link, Problem } from "./problem.ts";

export interface OwnedLink {
  satellite: number;
  link: Link;
}

/** A span in which the same links are open, with links that share a satellite or a station, directly or in a chain. */
export interface Slice extends Span {
  links: OwnedLink[];
}

export function linksInTimeOrder({ satellites }: Ground): OwnedLink[] {
  return satellites
    .flatMap(({ links }, satellite) => links.map((link) => ({ satellite, link })))
    .sort((a, b) => a.link.startMs - b.link.startMs);
}

function connectedParts(open: readonly OwnedLink[]): OwnedLink[][] {
  const parent = open.map((_, index) => index);
  const rootOf = (index: number): number => (parent[index] === index ? index : (parent[index] = rootOf(parent[index])));
  const firstWith = new Map<number, number>();
  open.forEach(({ satellite, link }, index) => {
    for (const end of [satellite, -1 - link.station]) {
      if (firstWith.has(end)) parent[rootOf(index)] = rootOf(firstWith.get(end)!);
      else firstWith.set(end, index);
    }
  });
  const parts: OwnedLink[][] = [];
  open.forEach((owned, index) => (parts[rootOf(index)] ??= []).push(owned));
  return parts.filter(Boolean);
}

/** All link time, cut wherever a slice's links change. Each satellite's slices come in time order. */
export function* slicesOf(problem: Problem): Generator<Slice> {
  const waiting = linksInTimeOrder(problem).reverse();
  let open: OwnedLink[] = [];
  let running = new Map<OwnedLink, Slice>();
  for (let nowMs = -Infinity; waiting.length > 0 || open.length > 0;) {
    nowMs = open.reduce((first, { link }) => Math.min(first, link.endMs), waiting.at(-1)?.link.startMs ?? Infinity);
    open = open.filter(({ link }) => link.endMs > nowMs);
    while (waiting.at(-1)?.link.startMs === nowMs) open.push(waiting.pop()!);

    const next = new Map<OwnedLink, Slice>();
    for (const links of connectedParts(open)) {
      const earlier = running.get(links[0]);
      const goesOn = earlier?.links.length === links.length && earlier.links.every((own, at) => own === links[at]);
      if (goesOn) running.delete(links[0]);
      next.set(links[0], goesOn ? earlier : { startMs: nowMs, endMs: Infinity, links });
    }
    for (const slice of running.values()) yield { ...slice, endMs: nowMs };
    running = next;
  }
}
