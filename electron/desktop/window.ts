import { join } from "node:path";
import { BrowserWindow, dialog, nativeTheme } from "electron";
import { PAGE_URL } from "./lockdown.ts";

/** `busy` says whether closing would interrupt a run. */
export function createWindow(distFolder: string, busy: () => boolean): BrowserWindow {
  const window = new BrowserWindow({
    title: "Sarplan",
    icon: join(distFolder, "icon.png"),
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#0d1117" : "#eef1f5",
    webPreferences: {
      preload: join(distFolder, "preload.cjs"),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const confirmed = (message: string, detail: string, action: string, otherwise: string): boolean =>
    dialog.showMessageBoxSync(window, {
      type: "warning",
      message,
      detail,
      buttons: [action, otherwise],
      cancelId: 1,
    }) === 0;

  window.on("close", (event) => {
    const detail = "Closing interrupts it and any queued runs. Its best plan so far is kept.";
    if (busy() && !confirmed("A run is going on.", detail, "Close", "Keep running")) event.preventDefault();
  });
  window.webContents.on("render-process-gone", (_, { reason }) => {
    if (reason === "clean-exit") return;
    const detail = "The library, unsaved edits and runs are not affected.";
    if (confirmed(`The window stopped (${reason}).`, detail, "Reopen", "Quit")) void window.loadURL(PAGE_URL);
    else window.destroy();
  });
  return window;
}
