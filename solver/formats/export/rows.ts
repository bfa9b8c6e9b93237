import { deliveryOf, type Delivery } from "../../analysis/delivery.ts";
import { groupBy, sumBy } from "../../model/collections.ts";
import type { Contact } from "../../model/scenario.ts";
import { spanOf, type Span } from "../../model/time.ts";
import { byStart, lengthMs, type Activities, type Send, type Take } from "../../rules/activities.ts";

export type AcquisitionRow = Take & Delivery;

export interface DownlinkRow extends Send {
  mbit: number;
}

/** A contact in which something is sent. */
export interface Pass extends Span {
  contact: Contact;
  downlinks: DownlinkRow[];
  requests: string[];
  downlinkS: number;
  mbit: number;
}

export function acquisitionRows(satellites: Activities[]): AcquisitionRow[] {
  return satellites
    .flatMap(({ satellite, takes }) => takes.map((take) => ({ ...take, ...deliveryOf(satellite, take) })))
    .sort(byStart);
}

export function downlinkRows(satellites: Activities[]): DownlinkRow[] {
  const rows: DownlinkRow[] = [];
  for (const { satellite, takes } of satellites) {
    for (const { request, sends } of takes) {
      let leftMbit = request.sizeMbit;
      for (const send of sends) {
        // The last piece is rounded up to a millisecond, and carries only what is left.
        const mbit = Math.min(leftMbit, (lengthMs(send) * satellite.downlinkMbps) / 1000);
        leftMbit -= mbit;
        rows.push({ ...send, mbit });
      }
    }
  }
  return rows.sort(byStart);
}

export function passesOf(satellites: Activities[]): Pass[] {
  return [...groupBy(downlinkRows(satellites), (row) => row.contact)]
    .map(([contact, downlinks]) => ({
      ...spanOf(contact),
      contact,
      downlinks,
      requests: [...new Set(downlinks.map(({ take }) => take.request.id))],
      downlinkS: sumBy(downlinks, lengthMs) / 1000,
      mbit: sumBy(downlinks, (row) => row.mbit),
    }))
    .sort(byStart);
}
