/** Finds the parts of the shell and of the run, plan, history and comparison views. */
export function deskOf(app) {
  const role = (name) => (label) => app.page.getByRole(name, { name: label, exact: typeof label === "string" });
  return {
    button: role("button"),
    group: role("group"),
    grid: role("grid"),
    table: role("table"),
    radio: role("radio"),
    select: role("combobox"),
    tab: (name) => app.page.getByRole("tab", { name }),
    show: (name) => app.page.getByRole("navigation").getByRole("button", { name }).click(),
    timeline: () => role("application")(/^Timeline/),
    async press(...keys) {
      for (const key of keys) await app.page.keyboard.press(key);
    },
    /** Runs a method through the service, and returns the run once it has ended. */
    async solved(entry, settings = { method: "scratch" }) {
      return app.ended((await app.call("runs.solve", { revisionId: entry.latest.id, settings })).id);
    },
  };
}
