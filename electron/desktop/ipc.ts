import { constants } from "node:buffer";
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from "electron";
import { packTexts, unpackTexts, type Codec } from "../service/long-texts.ts";
import type { OpenService } from "../service/service.ts";
import { CHANNELS } from "./channels.ts";
import { PAGE_URL } from "./lockdown.ts";
import { dialogSaver } from "./saver.ts";

const CODEC: Codec = {
  gzip: (text) => promisify(gzip)(text, { level: 1 }),
  gunzip: async (bytes) => String(await promisify(gunzip)(bytes, { maxOutputLength: constants.MAX_STRING_LENGTH })),
};

export function tellPage(window: BrowserWindow | undefined, channel: string, ...message: unknown[]): void {
  if (window && !window.isDestroyed() && !window.webContents.isCrashed()) window.webContents.send(channel, ...message);
}

/** Answers calls from the page in `window`, and from no other sender. */
export function serveWindow(window: BrowserWindow, service: OpenService): void {
  const saver = dialogSaver(window);
  const pending = new Map<unknown, AbortController>();
  const fromPage = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    !window.isDestroyed() &&
    sender === window.webContents &&
    senderFrame?.parent === null &&
    senderFrame.url.startsWith(PAGE_URL);

  ipcMain.handle(CHANNELS.call, async (event, callId: unknown, method: unknown, args: unknown, packs: unknown) => {
    if (!fromPage(event)) throw new Error("Only Sarplan's own page may call the service.");
    const cancelling = new AbortController();
    const { signal } = cancelling;
    pending.set(callId, cancelling);
    const onProgress = (progress: unknown): void => {
      if (!signal.aborted) tellPage(window, CHANNELS.progress, callId, progress);
    };
    const reply = await service.call(method, await unpackTexts(args, CODEC), { ...saver, signal, onProgress });
    if (!signal.aborted) pending.delete(callId);
    return packs ? packTexts(reply, CODEC) : reply;
  });
  function cancel(callId: unknown): void {
    pending.get(callId)?.abort();
    pending.delete(callId);
  }
  ipcMain.on(CHANNELS.cancel, (event, callId: unknown) => {
    if (fromPage(event)) cancel(callId);
  });
  // After a reload nobody waits for the old page's calls.
  window.webContents.on("did-navigate", () => [...pending.keys()].forEach(cancel));
}
