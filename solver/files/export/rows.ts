import { deliveryOf, piecesOf, type Delivery, type Piece } from "../../operations/analysis/delivery.ts";
import { groupBy, sumBy } from "../../model/collections.ts";
import type { Contact } from "../../model/scenario.ts";
import { spanOf, type Span } from "../../model/time.ts";
import { byStart, imagesOf, lengthMs, type Activities } from "../../rules/activities.ts";
import type { Take } from "../../rules/take.ts";

export type AcquisitionRow = Take & Delivery;

/** A contact in which something is sent. */
export interface StationPass extends Span {
  contact: Contact;
  downlinks: Piece[];
  requests: string[];
  downlinkS: number;
  mbit: number;
}

export function acquisitionRows(satellites: Activities[]): AcquisitionRow[] {
  return satellites
    .flatMap(({ satellite, takes }) => takes.map((take) => ({ ...take, ...deliveryOf(satellite, take) })))
    .sort(byStart);
}

export function downlinkRows(satellites: Activities[]): Piece[] {
  return satellites.flatMap((own) => imagesOf(own).flatMap((take) => piecesOf(own.satellite, take))).sort(byStart);
}

export function passesOf(satellites: Activities[]): StationPass[] {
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
