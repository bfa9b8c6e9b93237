import { randomUUID } from "node:crypto";
import { createReadStream, mkdirSync, rmSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { zipOf } from "../../solver/files/export/package.ts";
import { writeFileWith } from "../../solver/files/files.ts";
import { safeFileName } from "../file-name.ts";
import type { Content, Saver } from "../service/context.ts";
import type { Saved } from "../service/contract/method.ts";

const KEPT_MS = 60_000;

type Waiting = { name: string } & ({ content: Content } | { file: string });

/** Files that wait for the browser to fetch them, once each. The browser chooses their place on the disk. */
export class Downloads {
  readonly #waiting = new Map<string, Waiting>();
  readonly #folder: string;

  /** Files too large to hold wait in `folder`, which is emptied now. */
  constructor(folder: string) {
    this.#folder = folder;
    rmSync(folder, { recursive: true, force: true });
  }

  /** `offer` tells the page which path to download. */
  saver(offer: (path: string) => void): Saver {
    const hold = (waiting: Waiting): Saved => {
      const name = safeFileName(waiting.name);
      const path = `/download/${randomUUID()}`;
      this.#waiting.set(path, { ...waiting, name });
      setTimeout(
        () => this.#waiting.delete(path) && "file" in waiting && rmSync(waiting.file, { force: true }),
        KEPT_MS,
      ).unref();
      offer(path);
      return { location: `${name} in the browser's downloads` };
    };
    return {
      saveFile: async (name, content) => hold({ name, content }),
      saveFolder: async (name, files) => hold({ name: `${name}.zip`, content: zipOf(files) }),
      saveWritten: async (name, write) => {
        const file = join(this.#folder, randomUUID());
        mkdirSync(this.#folder, { recursive: true });
        await writeFileWith(file, write);
        return hold({ name, file });
      },
    };
  }

  /** False where no file waits at `path`. */
  send(path: string, response: ServerResponse): boolean {
    const waiting = this.#waiting.get(path);
    if (!waiting) return false;
    this.#waiting.delete(path);
    const name = encodeURIComponent(waiting.name).replaceAll("'", "%27");
    response.writeHead(200, {
      "content-type": "application/octet-stream",
      "content-disposition": `attachment; filename*=UTF-8''${name}`,
    });
    if ("content" in waiting) response.end(waiting.content);
    else pipeline(createReadStream(waiting.file), response, () => rmSync(waiting.file, { force: true }));
    return true;
  }
}
