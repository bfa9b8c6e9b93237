import { createHash } from "node:crypto";
import { MS_PER_DAY, overlaps, spanOf, toIso, type Span } from "../model/time.ts";
import { beginningOf, factsOf, type Adoption, type Campaign, type Fact, type FactOf } from "./facts.ts";
import { outagesOf } from "./system.ts";

/** What the timetable needs to know of an adoption. */
export type AdoptionTimes = Pick<Adoption, "kind" | "id" | "start" | "end" | "at" | "follows" | "runId">;

/** What it needs to know of any fact. */
export type FactSummary =
  AdoptionTimes | FactOf<"withdrawal"> | { kind: Exclude<Fact["kind"], "adoption" | "withdrawal"> };

export function outlineOf(fact: Fact): FactSummary {
  if (fact.kind !== "adoption") return fact.kind === "withdrawal" ? fact : { kind: fact.kind };
  const { kind, id, start, end, at, follows, runId } = fact;
  return { kind, id, start, end, at, follows, runId };
}

/** The adoptions that are not withdrawn, the oldest first. */
export function standingIn<Own extends FactSummary>(facts: Own[]): Extract<Own, AdoptionTimes>[] {
  const standing = new Map<string, Own>();
  for (const fact of facts) {
    if (fact.kind === "withdrawal") standing.delete(fact.adoption);
    if (fact.kind !== "adoption") continue;
    standing.delete(fact.id);
    standing.set(fact.id, fact);
  }
  return [...standing.values()] as Extract<Own, AdoptionTimes>[];
}

/** The time in which one adopted plan is the one to fly. */
export interface InForce<Adopted = Adoption> extends Span {
  adoption: Adopted;
}

/** Whether a plan that is in force keeps its place against one that is adopted after it, and starts before it. */
export const outlasts = (inForce: Span, newcomer: Span, presentMs: number): boolean =>
  inForce.startMs > newcomer.startMs && (inForce.startMs >= newcomer.endMs || inForce.startMs <= presentMs);

/**
 * Which plan is in force when, in time order. `adoptions` are those not withdrawn, the oldest first. Each ends the plan
 * that was in force at its start, and replaces those that start during it, unless they had begun when it was adopted,
 * or were built on it.
 */
export function timetableFrom<Adopted extends AdoptionTimes>(adoptions: Adopted[]): InForce<Adopted>[] {
  let timetable: InForce<Adopted>[] = [];
  for (const adoption of adoptions) {
    const span = spanOf(adoption);
    const presentMs = Date.parse(adoption.at ?? adoption.start);
    const earlier = timetable
      .filter(({ startMs }) => startMs < span.startMs)
      .map((own) => (own.endMs > span.startMs ? { ...own, endMs: span.startMs } : own));
    const descendants = new Set<string | undefined>([adoption.id]);
    const later = timetable.filter((own) => {
      if (descendants.has(own.adoption.follows) && own.startMs > span.startMs) return descendants.add(own.adoption.id);
      return outlasts(own, span, presentMs);
    });
    timetable = [
      ...earlier,
      { ...span, endMs: Math.min(span.endMs, later[0]?.startMs ?? Infinity), adoption },
      ...later,
    ];
  }
  return timetable;
}

export type Timetable = (InForce & { position: number })[];

const timetables = new WeakMap<Fact[], Timetable>();

export function timetableOf(campaign: Campaign): Timetable {
  const { facts } = campaign;
  if (timetables.has(facts)) return timetables.get(facts)!;
  const positions = new Map(factsOf(campaign, "adoption"));
  const timetable = timetableFrom(standingIn(facts)).map((own) => ({
    ...own,
    position: positions.get(own.adoption)!,
  }));
  return timetables.set(facts, timetable).get(facts)!;
}

export const inForceAt = <Own extends Span>(timetable: Own[], atMs: number): Own | undefined =>
  timetable.find(({ startMs, endMs }) => startMs <= atMs && atMs < endMs);

/** The last plan that starts before a time. */
export const flownBefore = <Own extends Span>(timetable: Own[], atMs: number): Own | undefined =>
  timetable.findLast(({ startMs }) => startMs < atMs);

/** How far from its plans the clock may be for a campaign to be a live one, and not a study of another time. */
const LIVE_WITHIN_MS = 14 * MS_PER_DAY;

/** A time on the clock, where the campaign is about those days. */
export function liveTime(campaign: Campaign, clockMs: number): string | undefined {
  const startMs = Date.parse(beginningOf(campaign).start);
  const endMs = timetableOf(campaign).at(-1)?.endMs ?? startMs;
  return clockMs > startMs - LIVE_WITHIN_MS && clockMs < endMs + LIVE_WITHIN_MS ? toIso(clockMs) : undefined;
}

/** The clock's time for a live campaign. For any other, the latest time at which a fact came in, or else its beginning. */
export function presentOf(campaign: Campaign, clockMs: number = Date.now()): string {
  const timesMs = campaign.facts.flatMap(({ at }) => (at ? Date.parse(at) : []));
  return liveTime(campaign, clockMs) ?? toIso(Math.max(Date.parse(beginningOf(campaign).start), ...timesMs));
}

/** Changes with whatever changes the state at a cut: the plans flown before it, and what went otherwise in them. */
export function pastDigestOf(campaign: Campaign, cutMs: number): string {
  const isBefore = (time: string | undefined): boolean => time !== undefined && Date.parse(time) < cutMs;
  const flown = timetableOf(campaign).filter(({ startMs }) => startMs < cutMs);
  const past = [
    cutMs,
    flown.map(({ adoption, endMs }) => [adoption.id, Math.min(endMs, cutMs)]),
    factsOf(campaign, "report").flatMap(([{ changesFrom }, position]) => (isBefore(changesFrom) ? position : [])),
    outagesOf(campaign).filter(
      (outage) => isBefore(outage.start) && flown.some((own) => overlaps(own, spanOf(outage))),
    ),
    ...factsOf(campaign, "charges").flatMap(([{ readings }]) =>
      readings.filter(({ time }) => Date.parse(time) <= cutMs),
    ),
  ];
  return createHash("sha256").update(JSON.stringify(past)).digest("hex").slice(0, 16);
}
