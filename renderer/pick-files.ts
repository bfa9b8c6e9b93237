/** Shows the system's file chooser. `use` is not called where the user cancels. */
export function pickFiles(options: { accept?: string; multiple?: boolean }, use: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement("input"), { type: "file", ...options });
  input.addEventListener("change", () => input.files!.length > 0 && use([...input.files!]));
  input.click();
}
