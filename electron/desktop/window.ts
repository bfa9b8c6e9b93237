import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BrowserWindow, dialog, nativeTheme } from "electron";
import { PAGE_URL } from "./lockdown.ts";

const HAND_IN_MS = 5000;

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

  let mayClose = false;
  window.on("close", (event) => {
    if (mayClose) return;
    event.preventDefault();
    const detail = "Closing interrupts it and any queued runs. Its best plan so far is kept.";
    if (busy() && !confirmed("A run is going on.", detail, "Close", "Keep running")) return;
    // The page first hands in what is being typed, unless it has hung.
    const handedIn = window.webContents.executeJavaScript("window.beforeClosing?.()").catch(() => {});
    void Promise.race([handedIn, sleep(HAND_IN_MS)]).then(() => {
      mayClose = true;
      if (!window.isDestroyed()) window.close();
    });
  });
  window.webContents.on("render-process-gone", (_, { reason }) => {
    if (reason === "clean-exit") return;
    const detail = "The library, unsaved edits and runs are not affected.";
    if (confirmed(`The window stopped (${reason}).`, detail, "Reopen", "Quit")) void window.loadURL(PAGE_URL);
    else window.destroy();
  });
  return window;
}
