import { execFileSync, spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { checkPlan } from "../../solver/rules/check.ts";
import { ROOT, endProcess, firstLine, onPath } from "../e2e/support/hosts.ts";
import { randomScenario } from "../support/scenarios.ts";

// What a user's shell has: the system's Node, without the checkout's tools or npm's settings for it.
const PATH = process.env.PATH.split(":")
  .filter((folder) => !folder.includes("node_modules"))
  .join(":");
const { ELECTRON_OVERRIDE_DIST_PATH, npm_config_local_prefix, ...inherited } = process.env;
const env = { ...inherited, PATH };
const scenario = randomScenario(2, { requests: 60, horizonS: 1000 });

const SOURCES = {
  "npm pack": (folder) => {
    const packed = execFileSync("npm", ["pack", "--json", "--silent", "--pack-destination", folder], {
      cwd: ROOT,
      env,
    });
    return join(folder, JSON.parse(packed)[0].filename);
  },
  // A repository of the files as they are now, committed or not.
  "a local git URL": (folder) => {
    const repository = join(folder, "sarplan.git");
    const git = (...args) => execFileSync("git", [`--git-dir=${repository}`, "--work-tree=.", ...args], { cwd: ROOT });
    execFileSync("git", ["init", "--quiet", "--bare", repository]);
    git("add", "--all");
    git("-c", "user.name=test", "-c", "user.email=test@sarplan.invalid", "commit", "--quiet", "--message=Snapshot");
    return `git+${pathToFileURL(repository)}`;
  },
};

const USE_LIBRARY = `
  const scenario = parseScenario(${JSON.stringify(scenario)});
  solve(scenario, { iterations: 20, threads: 2 }).then(({ plan }) => console.log(String(checkPlan(scenario, plan).valid)));`;
const TYPED_USE = `
  import { solve, type Scenario } from "sarplan";
  export const valueOf = async (scenario: Scenario): Promise<number> => (await solve(scenario)).plan.value;
  // @ts-expect-error There is no such method.
  export const wrong = (scenario: Scenario) => solve(scenario, { method: "none" });`;

for (const [source, specifierIn] of Object.entries(SOURCES))
  test(`installed from ${source}, the command line, the library and the app work`, async () => {
    const folder = mkdtempSync(join(tmpdir(), "sarplan-install-"));
    const options = {
      cwd: folder,
      env: { ...env, SARPLAN_HOME: join(folder, "home") },
      encoding: "utf8",
      stdio: "pipe",
    };
    const run = (command, ...args) => execFileSync(command, args, options);
    const write = (name, text) => (writeFileSync(join(folder, name), text), name);
    const sarplan = join(folder, "node_modules/.bin/sarplan");
    try {
      write("package.json", "{}");
      run("npm", "install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", specifierIn(folder));

      const plan = run(sarplan, "solve", write("scenario.json", JSON.stringify(scenario)), "--time-limit", "1");
      expect(checkPlan(scenario, JSON.parse(plan)).valid).toBe(true);
      expect(JSON.parse(run(sarplan, "generate", "--preset", "small")).requests).not.toEqual([]);

      const names = "{ checkPlan, parseScenario, solve }";
      expect(run("node", write("use.mjs", `import ${names} from "sarplan";${USE_LIBRARY}`))).toBe("true\n");
      expect(run("node", write("use.cjs", `const ${names} = require("sarplan");${USE_LIBRARY}`))).toBe("true\n");
      const typed = [write("typed.mts", TYPED_USE), write("typed.cts", TYPED_USE)];
      const types = spawnSync(onPath("tsc"), ["--noEmit", "--strict", "--module", "node16", ...typed], options);
      expect([types.stdout, types.status]).toEqual(["", 0]);

      if (parseInt(run("node", "-p", "process.versions.node")) < 22)
        expect(spawnSync(sarplan, ["app"], options)).toMatchObject({
          status: 2,
          stderr: expect.stringMatching(/needs Node 22.*Install/),
        });
      const app = spawn(process.execPath, [sarplan, "app"], options);
      try {
        const body = JSON.stringify({ method: "library.createFromPreset", args: { preset: "small" } });
        const reply = await fetch(`${await firstLine(app.stdout)}call`, { method: "POST", body });
        expect(await reply.json()).toMatchObject({ result: { id: 1 } });
      } finally {
        await endProcess(app);
      }
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
