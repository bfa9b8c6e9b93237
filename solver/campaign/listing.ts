import { gunzipSync, gzipSync } from "node:zlib";
import * as z from "zod";
import { InputError, messageOf } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import type { Span } from "../model/time.ts";

/**
 * The rows of one fact, with an index that says which order and which time each is about. A year's campaign has a million
 * rows and a day's work needs a few thousand, so rows are unpacked only where the index asks for them.
 */
export interface Listing<Row> {
  orders: string[];
  /** In seconds since 1970, rounded outwards. */
  fromS: number[];
  untilS: number[];
  /** The rows themselves or, where there are many, their JSON lines, gzipped, in base 64. */
  rows: Row[] | string;
}

/** For a row that has no end. It is in the year 2096. */
export const NEVER_S = 4e9;
const MOST_PLAIN_ROWS = 100;

const isListOf = (type: string) => (list: unknown) => Array.isArray(list) && list.every((item) => typeof item === type);
/** Far quicker than `z.array` on long lists. */
export const textsSchema = z.custom<string[]>(isListOf("string"), "must be a list of texts");
const numbersSchema = z.custom<number[]>(isListOf("number"), "must be a list of numbers");

export function listingSchema<Row>(row: z.ZodType<Row>): z.ZodType<Listing<Row>> {
  return z
    .object({
      orders: textsSchema,
      fromS: numbersSchema,
      untilS: numbersSchema,
      rows: z.union([z.string(), z.array(row)]),
    })
    .refine(
      ({ orders, ...lists }) =>
        Object.values(lists).every((list) => typeof list === "string" || list.length === orders.length),
      "must have as many times and rows as orders",
    );
}

export function listingOf<Row>(
  rows: Row[],
  indexOf: (row: Row, place: number) => Span & { order: string },
): Listing<Row> {
  const index = rows.map(indexOf);
  return {
    orders: index.map(({ order }) => order),
    fromS: index.map(({ startMs }) => Math.max(0, Math.floor(startMs / 1000))),
    untilS: index.map(({ endMs }) => Math.max(0, Math.min(NEVER_S, Math.ceil(endMs / 1000)))),
    rows:
      rows.length <= MOST_PLAIN_ROWS
        ? rows
        : gzipSync(rows.map((row) => JSON.stringify(row)).join("\n")).toString("base64"),
  };
}

function unpacked<Row>(packed: string, places: number[]): Row[] {
  try {
    const lines = gunzipSync(Buffer.from(packed, "base64"), { maxOutputLength: LIMITS.fileBytes })
      .toString()
      .split("\n");
    return places.map((place) => JSON.parse(lines[place]));
  } catch (error) {
    throw new InputError(`The campaign is damaged: the packed rows of a fact cannot be read (${messageOf(error)}).`);
  }
}

/** The rows about some orders, each with its order's id. */
export function rowsAbout<Row>({ orders, rows }: Listing<Row>, ids: ReadonlySet<string>): [order: string, row: Row][] {
  const places: number[] = [];
  for (let place = 0; place < orders.length; place++) if (ids.has(orders[place])) places.push(place);
  if (places.length === 0) return [];
  const found = typeof rows === "string" ? unpacked<Row>(rows, places) : places.map((place) => rows[place]);
  return found.map((row, at) => [orders[places[at]], row]);
}
