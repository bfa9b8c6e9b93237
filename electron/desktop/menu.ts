import { Menu, app, dialog, shell, type BrowserWindow, type MenuItemConstructorOptions as Item } from "electron";
import { COMMANDS, type CommandId } from "../service/commands.ts";

const SEPARATOR: Item = { type: "separator" };

export function buildMenu(window: BrowserWindow, home: string, onCommand: (id: CommandId) => void): Menu {
  const commands = (menu: string): Item[] =>
    (Object.keys(COMMANDS) as CommandId[])
      .filter((id) => COMMANDS[id].menu === menu)
      .map((id) => ({
        id,
        label: COMMANDS[id].label,
        accelerator: COMMANDS[id].keys,
        // The page handles the keys, so that they work on the loopback page too.
        registerAccelerator: false,
        // An empty script grants a user gesture, without which the page may not open a file chooser.
        click: () => void window.webContents.executeJavaScript("", true).then(() => onCommand(id)),
      }));
  const about = (): void =>
    void dialog.showMessageBox(window, {
      message: `Sarplan ${app.getVersion()}`,
      detail: `Library: ${home}\nElectron ${process.versions.electron}`,
    });
  const mac = process.platform === "darwin";

  return Menu.buildFromTemplate([
    ...(mac ? [{ role: "appMenu" } as const] : []),
    {
      label: "&File",
      submenu: [
        ...commands("File"),
        SEPARATOR,
        { label: "Show the library's folder", click: () => void shell.openPath(home) },
        SEPARATOR,
        { role: mac ? "close" : "quit" },
      ],
    },
    {
      label: "&Edit",
      submenu: [
        ...commands("Edit"),
        SEPARATOR,
        { role: "cut" },
        { role: "copy" },
        { role: "paste" },
        { role: "selectAll" },
      ],
    },
    {
      label: "&View",
      submenu: [
        ...commands("View"),
        SEPARATOR,
        { role: "zoomIn" },
        { role: "zoomOut" },
        { role: "resetZoom" },
        { role: "togglefullscreen" },
      ],
    },
    { label: "&Go", submenu: commands("Go") },
    { label: "&Run", submenu: commands("Run") },
    { label: "&Help", role: "help", submenu: [...commands("Help"), { label: "About Sarplan", click: about }] },
  ]);
}
