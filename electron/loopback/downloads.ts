import { randomUUID } from "node:crypto";
import type { ServerResponse } from "node:http";
import { zipOf } from "../../solver/files/export/package.ts";
import { safeFileName } from "../file-name.ts";
import type { Content, Saver } from "../service/context.ts";

const KEPT_MS = 60_000;

/** Files that wait for the browser to fetch them, once each. The browser chooses their place on the disk. */
export class Downloads {
  readonly #waiting = new Map<string, { name: string; content: Content }>();

  /** `offer` tells the page which path to download. */
  saver(offer: (path: string) => void): Saver {
    const saveFile: Saver["saveFile"] = async (suggestion, content) => {
      const name = safeFileName(suggestion);
      const path = `/download/${randomUUID()}`;
      this.#waiting.set(path, { name, content });
      setTimeout(() => this.#waiting.delete(path), KEPT_MS).unref();
      offer(path);
      return { location: `${name} in the browser's downloads` };
    };
    return { saveFile, saveFolder: (name, files) => saveFile(`${name}.zip`, zipOf(files)) };
  }

  /** False where no file waits at `path`. */
  send(path: string, response: ServerResponse): boolean {
    const file = this.#waiting.get(path);
    if (!file) return false;
    this.#waiting.delete(path);
    const name = encodeURIComponent(file.name).replaceAll("'", "%27");
    response.writeHead(200, {
      "content-type": "application/octet-stream",
      "content-disposition": `attachment; filename*=UTF-8''${name}`,
    });
    response.end(file.content);
    return true;
  }
}
