/** Finds the parts of the library and the editor. It follows the application's page across a restart. */
export function editorOf(app) {
  const button = (name) => app.page.getByRole("button", { name, exact: typeof name === "string" });
  const grid = () => app.page.getByRole("tabpanel").getByRole("grid");
  const row = (name) =>
    grid()
      .getByRole("row")
      .filter({ has: app.page.getByRole("gridcell", { name, exact: true }) });
  return {
    button,
    grid,
    row,
    press: (keys) => app.page.keyboard.press(keys),
    type: (text) => app.page.keyboard.type(text),
    tab: (name) => app.page.getByRole("tab", { name }),
    dialog: () => app.page.locator("dialog[open]"),
    checks: () => app.page.getByRole("region", { name: "Checks" }),
    /** The cell under `heading` in the row that shows `name`. */
    async cell(name, heading) {
      await row(name).waitFor();
      const headings = await grid().getByRole("columnheader").allInnerTexts();
      return row(name)
        .getByRole("gridcell")
        .nth(headings.findIndex((text) => text.startsWith(heading)));
    },
    paste: (text) =>
      app.page.evaluate((pasted) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", pasted);
        document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      }, text),
    async drop(name, text) {
      const dataTransfer = await app.page.evaluateHandle(
        ([fileName, content]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(content)], fileName));
          return transfer;
        },
        [name, [...Buffer.from(text)]],
      );
      for (const type of ["dragover", "drop"]) await app.page.dispatchEvent("main h1", type, { dataTransfer });
    },
    /** The latest revision of the scenario that was saved last. */
    async stored() {
      const [{ latest }] = await app.call("library.list");
      return JSON.parse(await app.call("library.revisionText", { revisionId: latest.id }));
    },
  };
}
