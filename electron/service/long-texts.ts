// A text of many megabytes would freeze the page while it is copied between processes, so it crosses gzipped.
// Both ends use this file, which therefore imports nothing.

const LONG_TEXT = 2 ** 21;

export interface Codec {
  gzip(text: string): Promise<Uint8Array>;
  gunzip(bytes: Uint8Array): Promise<string>;
}

async function mapFields(message: unknown, change: (field: unknown) => unknown): Promise<unknown> {
  if (typeof message !== "object" || message === null || Array.isArray(message)) return message;
  const fields = Object.entries(message).map(async ([key, field]) => [key, await change(field)]);
  return Object.fromEntries(await Promise.all(fields));
}

/** The arguments of a call, or its reply, with each long text among its own fields as `{ $gzip }`. */
export const packTexts = (message: unknown, { gzip }: Codec): Promise<unknown> =>
  mapFields(message, async (field) =>
    typeof field === "string" && field.length > LONG_TEXT ? { $gzip: await gzip(field) } : field,
  );

export const unpackTexts = (message: unknown, { gunzip }: Codec): Promise<unknown> =>
  mapFields(message, (field) => {
    const bytes = (field as { $gzip?: unknown } | null)?.$gzip;
    return bytes instanceof Uint8Array ? gunzip(bytes) : field;
  });
