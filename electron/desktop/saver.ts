import { dirname, join } from "node:path";
import { homedir } from "node:os";
import { dialog, type BrowserWindow } from "electron";
import { writeFolder } from "../../solver/files/export/folder.ts";
import { writeFile, writeFileWith } from "../../solver/files/files.ts";
import { safeFileName } from "../file-name.ts";
import type { Saver } from "../service/context.ts";
import type { Saved } from "../service/contract/method.ts";

/** Saves where the user says in a native dialog, which asks before it overwrites. */
export function dialogSaver(window: BrowserWindow): Saver {
  let lastFolder = homedir();

  async function save(title: string, name: string, write: (path: string) => unknown): Promise<Saved> {
    // No filters: with them an extension may be added after the dialog has asked about overwriting.
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath: join(lastFolder, safeFileName(name)),
      properties: ["showOverwriteConfirmation", "createDirectory"],
    });
    if (canceled || !filePath) return null;
    await write(filePath);
    lastFolder = dirname(filePath);
    return { location: filePath };
  }

  return {
    saveFile: (name, content) => save("Save", name, (path) => writeFile(path, content)),
    saveWritten: (name, write) => save("Save", name, (path) => writeFileWith(path, write)),
    saveFolder: (name, files) => save("Name the new folder", name, (path) => writeFolder(path, files)),
  };
}
