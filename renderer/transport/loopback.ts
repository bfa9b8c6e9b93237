import type { CallLine } from "../../electron/service/contract/index.ts";
import type { Transport } from "./transport.ts";

const GONE = "Sarplan no longer answers at this address. Start it again, and open the address that it prints.";

/** One line of JSON, then the bytes of each file that it names by length. */
function bodyOf(method: string, args: unknown): Blob {
  const files: BlobPart[] = [];
  const json = JSON.stringify({ method, args }, (_, value) => {
    if (!(value instanceof Uint8Array)) return value;
    files.push(value as Uint8Array<ArrayBuffer>);
    return { $bytes: value.length };
  });
  return new Blob([json, "\n", ...files]);
}

async function* linesOf(response: Response): AsyncGenerator<CallLine> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    for (const line of lines) yield JSON.parse(line);
  }
}

function download(path: string): void {
  Object.assign(document.createElement("a"), { href: `.${path}`, download: "" }).click();
}

export const loopbackTransport: Transport = (onEvent) => {
  const events = new EventSource("events");
  events.onmessage = ({ data }) => onEvent(JSON.parse(data));
  // The browser keeps trying to reconnect, so only the first error after each opening is news.
  events.addEventListener("open", () =>
    events.addEventListener("error", () => onEvent({ name: "app.fault", payload: { message: GONE } }), { once: true }),
  );
  // Calls wait for the stream, so that the events which they cause are not missed.
  const listening = new Promise((resolve) => (events.onopen = events.onerror = resolve));

  return async (method, args, { signal, onProgress }) => {
    await listening;
    try {
      const response = await fetch("call", { method: "POST", body: bodyOf(method, args), signal });
      if (!response.ok) throw new Error(await response.text());
      for await (const line of linesOf(response)) {
        if ("progress" in line) onProgress?.(line.progress);
        else if ("download" in line) download(line.download);
        else return line;
      }
    } catch (error) {
      // This is how fetch reports a lost connection.
      if (!(error instanceof TypeError)) throw error;
    }
    throw new Error(GONE);
  };
};
