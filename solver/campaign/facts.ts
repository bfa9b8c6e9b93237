// What a campaign is made of. Facts are only ever added, and all else is derived from them.
import * as z from "zod";
import { InputError } from "../model/errors.ts";
import { faultAt, shapeFaults } from "../model/faults.ts";
import { idSchema, positionSchema, timeSchema } from "../model/fields.ts";
import { chargeReadingSchema, historySchema, outageSchema, reportRowSchema } from "../model/history.ts";
import { peakWindowSchema } from "../model/plan.ts";
import { ROWS_OF_NEWEST, SCENARIO_SCHEMAS } from "../model/scenario.ts";
import { checkFormat } from "../model/validate.ts";
import { listingSchema, textsSchema } from "./listing.ts";

const CAMPAIGN_VERSION = 1;

const { modes, satellites, stations, users, requests, orders, opportunities, contacts } = ROWS_OF_NEWEST;
const orbitShape = satellites.pick({ tle: true, omm: true, ephemeris: true }).shape;

/** A plain request is an order for one image, with a size of its own and perhaps a split. */
const termsSchema = orders.extend(requests.omit({ id: true, mode: true }).partial().shape).extend({ id: idSchema });

export const bookEntrySchema = z.object({
  terms: termsSchema,
  isRequest: z.boolean().optional(),
  /** Left out where the entry says nothing of it. False takes a cancellation back. */
  isCancelled: z.boolean().optional(),
});

/** An image that a plan takes or, with `isCarried`, only sends. */
const plannedImageSchema = z.object({
  request: requests,
  opportunity: opportunities,
  footprint: z.array(positionSchema).optional(),
  isCarried: z.boolean().optional(),
  downlinkMbps: z.number().positive(),
  sends: z.array(z.object({ contact: idSchema, station: idSchema, start: timeSchema, end: timeSchema })),
});

const leftOutSchema = z.object({ reason: z.string(), isImpossible: z.boolean() });

const fact = <Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.object({
    kind: z.literal(kind),
    /** The present when it came in, where that is known. */ at: timeSchema.optional(),
    ...shape,
  });

const factSchema = z.discriminatedUnion("kind", [
  /** The first fact: when the campaign begins, and what had happened by then. */
  fact("beginning", { start: timeSchema, history: historySchema.optional(), onBoard: z.array(requests) }),
  /** It replaces the one before. Orbits and outages are facts of their own. */
  fact("system", {
    credit: z.string().optional(),
    modes: z.array(modes),
    satellites: z.array(satellites),
    stations: z.array(stations),
    users: z.array(users).optional(),
    deletedWindows: SCENARIO_SCHEMAS[3].shape.deletedWindows,
  }),
  /** Windows that were imported or typed. Each replaces the one with its id. */
  fact("windows", {
    opportunities: listingSchema(opportunities),
    contacts: z.array(contacts),
    removed: z.object({ opportunities: textsSchema, contacts: textsSchema }),
  }),
  fact("orbits", { orbits: z.array(z.object({ satellite: idSchema, epoch: timeSchema, ...orbitShape })) }),
  fact("outages", { outages: z.array(outageSchema), areWithdrawn: z.boolean().optional() }),
  fact("orders", { entries: listingSchema(bookEntrySchema) }),
  fact("adoption", {
    id: idSchema,
    start: timeSchema,
    end: timeSchema,
    /** The adoption that was in force before its start. */
    follows: idSchema.optional(),
    pastDigest: z.string(),
    /** The library's run, for a plan that was approved there. */
    runId: z.int().optional(),
    images: listingSchema(plannedImageSchema),
    /** By image: its user, or an empty text. */
    users: textsSchema,
    leftOut: listingSchema(leftOutSchema),
    peakWindows: z.array(peakWindowSchema),
    contacts: z.array(contacts),
    highestIds: z.record(z.string(), z.int().min(0)),
    /** Of each battery at its start. */
    charges: z.array(chargeReadingSchema).optional(),
  }),
  /** What telemetry says of the batteries. */
  fact("charges", { readings: z.array(chargeReadingSchema) }),
  fact("withdrawal", { adoption: idSchema }),
  fact("report", {
    /** It speaks of the time before this. */
    until: timeSchema,
    /** It corrects single results, and says nothing of the other images. */
    isCorrection: z.boolean().optional(),
    /** The start of the earliest image whose result it changes. */
    changesFrom: timeSchema.optional(),
    results: listingSchema(reportRowSchema.required()),
  }),
  /** Quotas count only the images from here on. */
  fact("quota-period", { start: timeSchema }),
]);

const campaignSchema = z.object({
  format: z.literal("sarplan-campaign"),
  version: z.literal(CAMPAIGN_VERSION),
  name: z.string(),
  facts: z.array(factSchema),
});

export type Campaign = z.infer<typeof campaignSchema>;
export type Fact = z.infer<typeof factSchema>;
export type FactOf<Kind extends Fact["kind"]> = Extract<Fact, { kind: Kind }>;
export type Adoption = FactOf<"adoption">;
export type OrderTerms = z.infer<typeof termsSchema>;
export type BookEntry = z.infer<typeof bookEntrySchema>;
export type LeftOutRow = z.infer<typeof leftOutSchema>;
export type PlannedImage = z.infer<typeof plannedImageSchema>;

export const campaignOf = (name: string, facts: Fact[]): Campaign => ({
  format: "sarplan-campaign",
  version: CAMPAIGN_VERSION,
  name,
  facts,
});

export const withFacts = (campaign: Campaign, ...added: Fact[]): Campaign =>
  added.length === 0 ? campaign : { ...campaign, facts: [...campaign.facts, ...added] };

/** The facts of one kind, oldest first, each with its place among all. */
export function factsOf<Kind extends Fact["kind"]>(
  { facts }: Campaign,
  kind: Kind,
): [fact: FactOf<Kind>, position: number][] {
  return facts.flatMap((own, position) =>
    own.kind === kind ? [[own as FactOf<Kind>, position] as [FactOf<Kind>, number]] : [],
  );
}

export const beginningOf = ({ facts }: Campaign): FactOf<"beginning"> => facts[0] as FactOf<"beginning">;

export function parseCampaign(data: unknown): Campaign {
  checkFormat(data, "campaign", CAMPAIGN_VERSION);
  const faults = shapeFaults(campaignSchema, data);
  const campaign = data as Campaign;
  if (faults.length === 0 && (campaign.facts[0]?.kind !== "beginning" || campaign.facts[1]?.kind !== "system"))
    faults.push(faultAt(data, ["facts"], "must start with the beginning and the system"));
  if (faults.length > 0) throw new InputError("The campaign is not valid:", faults);
  return campaign;
}
