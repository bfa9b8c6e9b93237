import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { COMMANDS } from "../../electron/service/commands.ts";
import { expect, test } from "./support/app.ts";
import { ROOT, firstLine } from "./support/hosts.ts";

function sarplanApp(home, env) {
  const options = { env: { ...process.env, SARPLAN_HOME: home, ...env } };
  return spawn(process.execPath, [join(ROOT, "dist/sarplan.cjs"), "app"], options);
}

const FAILING_ELECTRON = "#!/bin/sh\necho 'error while loading shared libraries: libgtk-3.so.0' >&2\nexit 127\n";
const OBSTACLES = {
  "there is no display": { DISPLAY: "", WAYLAND_DISPLAY: "" },
  "its binary is not installed": { DISPLAY: "unused" },
  "error while loading shared libraries: libgtk-3.so.0": { DISPLAY: "unused", binary: FAILING_ELECTRON },
};

for (const [obstacle, { binary, ...env }] of Object.entries(OBSTACLES))
  test(`\`sarplan app\` serves a browser where ${obstacle}`, async () => {
    test.skip(process.platform !== "linux", "The obstacles are set up in Linux's way.");
    if (binary) writeFileSync(test.info().outputPath("electron"), binary, { mode: 0o755 });
    const child = sarplanApp(test.info().outputPath("home"), {
      ...env,
      ELECTRON_OVERRIDE_DIST_PATH: test.info().outputDir,
    });
    const messages = text(child.stderr);
    try {
      expect(await (await fetch(await firstLine(child.stdout))).text()).toContain("<title>Sarplan</title>");
    } finally {
      child.kill("SIGINT");
    }
    expect(await once(child, "exit")).toEqual([0, null]);
    expect((await messages).split("\n")[0]).toBe(
      `Electron cannot start (${obstacle}), so Sarplan is served to a browser instead.`,
    );
  });

test.describe("in Electron", () => {
  test.use({ host: "electron" });

  test("`sarplan app` opens a window, and ends on Ctrl-C", async ({ app }) => {
    const child = sarplanApp(join(app.folder, "another"), app.options.env);
    const message = await firstLine(child.stderr);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(message).toMatch(/^Sarplan is open/);
  });

  test("the native menu holds every command, and drives the page", async ({ app }) => {
    const { electron } = app.session;
    const labelsOf = ({ Menu }, ids) => ids.map((id) => Menu.getApplicationMenu().getMenuItemById(id).label);
    expect(await electron.evaluate(labelsOf, Object.keys(COMMANDS))).toEqual(
      Object.values(COMMANDS).map(({ label }) => label),
    );
    await app.page.getByRole("navigation").waitFor();
    await electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById("view.history").click());
    await expect(app.page.getByRole("button", { name: "History", exact: true })).toHaveAttribute(
      "aria-current",
      "page",
    );
  });
});
