import type { Bridge, Reply } from "../../electron/service/contract/index.ts";
import { packTexts, unpackTexts, type Codec } from "../../electron/service/long-texts.ts";
import { nextTask } from "../in-slices.ts";
import type { Transport } from "./transport.ts";

const PIECE_LENGTH = 2 ** 17;

/** Streams do their work on the page's own thread, so they get a little at a time. */
function piecesOf<Piece>(whole: { length: number; slice(from: number, to: number): Piece }): ReadableStream<Piece> {
  let from = 0;
  return new ReadableStream({
    async pull(controller) {
      await nextTask();
      controller.enqueue(whole.slice(from, (from += PIECE_LENGTH)));
      if (from >= whole.length) controller.close();
    },
  });
}

const CODEC: Codec = {
  async gzip(text) {
    const packed = piecesOf(text).pipeThrough(new TextEncoderStream()).pipeThrough(new CompressionStream("gzip"));
    return new Uint8Array(await new Response(packed).arrayBuffer());
  },
  async gunzip(bytes) {
    const unpacked = piecesOf<BufferSource>(bytes).pipeThrough(new DecompressionStream("gzip"));
    let text = "";
    await unpacked
      .pipeThrough(new TextDecoderStream("utf-8", { ignoreBOM: true }))
      .pipeTo(new WritableStream({ write: (piece) => void (text += piece) }));
    return text;
  },
};

export function ipcTransport(bridge: Bridge): Transport {
  return (onEvent) => {
    const progressListeners = new Map<number, (progress: unknown) => void>();
    let lastCallId = 0;
    bridge.onEvent(onEvent);
    bridge.onProgress((callId, progress) => progressListeners.get(callId)?.(progress));

    return async (method, args, { signal, onProgress }) => {
      const callId = ++lastCallId;
      const cancel = (): void => bridge.cancel(callId);
      if (onProgress) progressListeners.set(callId, onProgress);
      signal?.addEventListener("abort", cancel);
      try {
        const packed = await packTexts(args, CODEC);
        signal?.throwIfAborted();
        return (await unpackTexts(await bridge.call(callId, method, packed, true), CODEC)) as Reply;
      } finally {
        signal?.removeEventListener("abort", cancel);
        progressListeners.delete(callId);
      }
    };
  };
}
