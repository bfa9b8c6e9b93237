import type { PickedFile } from "../electron/service/contract/method.ts";
import { InputError } from "../solver/model/errors.ts";
import { LIMITS } from "../solver/model/limits.ts";

/** Shows the system's file chooser. `use` is not called where the user cancels. */
export function pickFiles(options: { accept?: string; multiple?: boolean }, use: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement("input"), { type: "file", ...options });
  input.addEventListener("change", () => input.files!.length > 0 && use([...input.files!]));
  input.click();
}

/** Reads a file from an input or a drop, for a method that takes one. */
export async function readPickedFile(file: File): Promise<PickedFile> {
  if (file.size > LIMITS.fileBytes)
    throw new InputError(`${file.name} is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}
