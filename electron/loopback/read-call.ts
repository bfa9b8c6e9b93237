import type { IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";

/** Above the limit on files, since a backup of the whole library may be larger. */
const MOST_BYTES = 1024 ** 3;

/**
 * A call's body is one line of JSON, `{method, args}`, and then the bytes of its files one after another.
 * In the JSON each file's bytes stand as `{"$bytes": length}`.
 */
export async function readCall(request: IncomingMessage): Promise<{ method: unknown; args: unknown }> {
  if (!(Number(request.headers["content-length"]) <= MOST_BYTES)) throw new Error("The call is larger than 1 GB.");
  const body = await buffer(request);
  let offset = body.indexOf("\n") + 1 || body.length;
  const { method, args } = JSON.parse(body.toString("utf8", 0, offset), (_, value) =>
    Number.isInteger(value?.$bytes) ? body.subarray(offset, (offset += value.$bytes)) : value,
  );
  if (offset !== body.length) throw new Error("The call's files are not as long as it says.");
  return { method, args };
}
