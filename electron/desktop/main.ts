import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Menu, app, dialog, nativeTheme, type BrowserWindow } from "electron";
import { messageOf } from "../../solver/model/errors.ts";
import { homeFolder } from "../home.ts";
import type { ServiceEvent } from "../service/contract/index.ts";
import { openService } from "../service/service.ts";
import { CHANNELS } from "./channels.ts";
import { serveWindow, tellPage } from "./ipc.ts";
import { PAGE_URL, lockDownApp, lockDownSession } from "./lockdown.ts";
import { buildMenu } from "./menu.ts";
import { spawnUtilityProcess } from "./utility-process.ts";
import { createWindow } from "./window.ts";

const distFolder = dirname(fileURLToPath(import.meta.url));
const home = homeFolder();
let window: BrowserWindow | undefined;

function emit(event: ServiceEvent): void {
  if (event.name === "app.preferences") nativeTheme.themeSource = event.payload.theme ?? "dark";
  tellPage(window, CHANNELS.event, event);
}

function focusWindow(): void {
  if (window?.isMinimized()) window.restore();
  window?.show();
}

function refuseToStart(error: unknown): void {
  console.log(`sarplan: ${messageOf(error)}`);
  dialog.showErrorBox("Sarplan cannot start", messageOf(error));
  app.exit(2);
}

async function start(): Promise<void> {
  await app.whenReady();
  const service = openService(home, () => spawnUtilityProcess(join(distFolder, "jobs.cjs")), emit);
  app.on("will-quit", service.close).on("second-instance", focusWindow);
  lockDownSession(join(distFolder, "page"));
  window = createWindow(distFolder, service.busy);
  serveWindow(window, service);
  Menu.setApplicationMenu(buildMenu(window, home, (id) => emit({ name: "app.command", payload: id })));
  void window.loadURL(PAGE_URL);
  console.log(`Sarplan is open on the library in ${home}.`);
}

// Chromium's own files go beside the library, so there is one instance for each library.
app.setPath("userData", join(home, "window"));
if (app.requestSingleInstanceLock()) {
  lockDownApp();
  app.on("window-all-closed", () => app.quit());
  start().catch(refuseToStart);
} else {
  console.log("Sarplan is already open.");
  app.exit(0);
}
