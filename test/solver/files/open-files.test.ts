import fs, { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { writeFile, writeFileWith } from "../../../solver/files/files.ts";
import { scratchFolder } from "../../support/service.ts";

let renameSync;
const { platform } = process;
beforeEach(() => {
  Object.defineProperty(process, "platform", { value: "win32" });
  renameSync = vi.spyOn(fs, "renameSync");
  syncBuiltinESMExports();
});
afterEach(() => {
  Object.defineProperty(process, "platform", { value: platform });
  renameSync.mockRestore();
  syncBuiltinESMExports();
});

function refuse() {
  throw Object.assign(new Error("operation not permitted"), { code: "EPERM" });
}

describe.each([
  ["at once", async (path) => writeFile(path, "new")],
  ["by another writer", (path) => writeFileWith(path, async (draft) => writeFileSync(draft, "new"))],
])("on Windows, a file that is written %s", (_, write) => {
  test("waits for a scanner to let go of it", async () => {
    const path = join(scratchFolder(), "plan.csv");
    renameSync.mockImplementationOnce(refuse).mockImplementationOnce(refuse);
    await write(path);
    expect(readFileSync(path, "utf8")).toBe("new");
    expect(renameSync).toHaveBeenCalledTimes(3);
  });

  test("is said to be open where it stays so", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "plan.csv"), "old");
    renameSync.mockImplementation(refuse);
    await expect(write(join(folder, "plan.csv"))).rejects.toThrow("it is open in another program");
    expect(readdirSync(folder)).toEqual(["plan.csv"]);
  });
});
