// What is told of an order. The page uses this too, so it imports only types.
import type { Position } from "../model/order.ts";
import type { OrderTerms } from "./facts.ts";

export const ORDER_STATUSES = ["delivered", "cancelled", "acquired", "planned", "open", "partial", "expired"] as const;

export interface ImageRecord {
  request: string;
  /** Of a series, counted from 1. */
  occurrence?: number;
  satellite: string;
  start: string;
  status: "planned" | "acquired" | "delivered" | "failed";
  /** When it reached the ground. */
  delivered?: string;
  /** When the plans in force will have it there. */
  expected?: string;
  /** From the end of the acquisition until it was delivered. */
  latencyS?: number;
  /** What reports or outages say of it, in a few words. */
  note?: string;
  footprint?: Position[];
}

export interface OrderRecord {
  id: string;
  user?: string;
  name?: string;
  status: (typeof ORDER_STATUSES)[number];
  /** The part of it that is delivered, from 0 to 1. */
  share: number;
  /** An image missed its deadline or its latency. */
  late: boolean;
  reason?: string;
  /** The reason in a word or two, for counting. */
  cause?: string;
  /** What all of it is worth. */
  value: number;
  terms: OrderTerms;
  images: ImageRecord[];
}
