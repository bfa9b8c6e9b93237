import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Menu, app, dialog, nativeTheme, type BrowserWindow } from "electron";
import { inUsersWords } from "../../db/errors.ts";
import { libraryFile } from "../../db/library.ts";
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

/** There is one instance for each library, since Chromium keeps its lock with its own files, beside the library. */
function isFirstInstance(): boolean {
  const folder = join(home, "window");
  app.setPath("userData", folder);
  // Chromium takes a folder that it cannot write to for one that another instance holds.
  const probe = join(folder, `probe-${process.pid}`);
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(probe, "probe");
  } finally {
    rmSync(probe, { force: true });
  }
  return app.requestSingleInstanceLock();
}

async function start(): Promise<void> {
  lockDownApp();
  if (!isFirstInstance()) {
    console.log("Sarplan is already open.");
    return app.exit(0);
  }
  await app.whenReady();
  const service = openService(home, () => spawnUtilityProcess(join(distFolder, "jobs.cjs")), emit);
  app.on("will-quit", service.close);
  app.on("second-instance", focusWindow);
  app.on("window-all-closed", () => app.quit());
  lockDownSession(join(distFolder, "page"));
  window = createWindow(distFolder, service.busy);
  serveWindow(window, service);
  Menu.setApplicationMenu(buildMenu(window, home, (id) => emit({ name: "app.command", payload: id })));
  void window.loadURL(PAGE_URL);
  console.log(`Sarplan is open on the library in ${home}.`);
}

start().catch(async (error: unknown) => {
  const message = messageOf(inUsersWords(error, libraryFile(home)));
  console.log(`sarplan: ${message}`);
  await app.whenReady();
  dialog.showErrorBox("Sarplan cannot start", message);
  app.exit(2);
});
