import { contextBridge, ipcRenderer } from "electron";
import type { Bridge } from "../service/contract/index.ts";
import { CHANNELS } from "./channels.ts";

const bridge: Bridge = {
  call: (callId, method, args, packs) => ipcRenderer.invoke(CHANNELS.call, callId, method, args, packs),
  cancel: (callId) => ipcRenderer.send(CHANNELS.cancel, callId),
  onProgress: (listener) => void ipcRenderer.on(CHANNELS.progress, (_, callId, progress) => listener(callId, progress)),
  onEvent: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event) => listener(event)),
};
contextBridge.exposeInMainWorld("sarplan", bridge);
