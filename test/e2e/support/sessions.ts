import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { _electron, chromium, expect } from "@playwright/test";
import { electronBinary, sandboxFlags } from "../../../solver/cli/desktop.ts";
import { ROOT, chromiumPath, endProcess, startLoopback } from "./hosts.ts";

// A session is one life of the application: { page, process, resize, save, close }.

/** Playwright now and then hangs when it attaches to a window that is just loading its page, so it gets more tries. */
async function launchElectron(options, [timeout, ...later] = [10_000, 20_000, 120_000]) {
  try {
    return await _electron.launch({ ...options, timeout });
  } catch (error) {
    if (error.name !== "TimeoutError" || later.length === 0) throw error;
    return launchElectron(options, later);
  }
}

export async function electronSession(home, { env, target = ROOT, args = [] }) {
  const electron = await launchElectron({
    executablePath: electronBinary(),
    args: [target, ...sandboxFlags(), ...args],
    env: { ...process.env, SARPLAN_HOME: home, ...env },
  });
  const page = await electron.firstWindow({ timeout: 120_000 });
  // Native dialogs cannot be driven, so the main process answers them: yes to every question.
  await electron.evaluate(({ dialog }) => void (dialog.showMessageBoxSync = () => 0));
  return {
    electron,
    page,
    process: electron.process(),
    async resize(width, height) {
      const setSize = ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size);
      await electron.evaluate(setSize, [width, height]);
      await page.waitForFunction((expected) => innerWidth === expected, width);
    },
    async save(action, folder) {
      await electron.evaluate(({ dialog }, chosen) => {
        globalThis.suggestedPath = undefined;
        dialog.showSaveDialog = async (_, { defaultPath }) => {
          globalThis.suggestedPath = defaultPath;
          return { canceled: false, filePath: `${chosen}/${defaultPath.split(/[\\/]/).pop()}` };
        };
      }, folder);
      await action();
      const path = async () =>
        join(folder, basename(await electron.evaluate(() => globalThis.suggestedPath ?? "none")));
      await expect
        .poll(async () => existsSync(await path()), { message: "a file is saved", timeout: 60_000 })
        .toBe(true);
      return path();
    },
    close: () => electron.close(),
  };
}

export async function loopbackSession(home, { env }) {
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  const { child, url } = await startLoopback(home, env);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(url);
  return {
    page,
    process: child,
    resize: (width, height) => page.setViewportSize({ width, height }),
    async save(action, folder) {
      const [download] = await Promise.all([page.waitForEvent("download", { timeout: 60_000 }), action()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async close() {
      await browser.close();
      await endProcess(child);
    },
  };
}
