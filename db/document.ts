import { createHash } from "node:crypto";
import { gunzipSync, gzipSync } from "node:zlib";

/** A scenario or plan file as it is stored. The hash is that of the text. */
export interface PackedDocument {
  sha256: string;
  gzip: Uint8Array;
}

export function pack(text: string): PackedDocument {
  return { sha256: createHash("sha256").update(text).digest("hex"), gzip: gzipSync(text, { level: 3 }) };
}

export function textOf({ gzip }: Pick<PackedDocument, "gzip">): string {
  return gunzipSync(gzip).toString();
}

/** Only validated documents are stored, so they are not validated again. */
export function unpack<Document>(packed: Pick<PackedDocument, "gzip">): Document {
  return JSON.parse(textOf(packed)) as Document;
}
