// Installs the packages if any is missing. Plain JavaScript, since it runs on Node 20 before anything is there.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** @param {string[]} args */
function npm(...args) {
  const { status } = spawnSync(["npm", ...args, "--global=false --loglevel=error"].join(" "), {
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

// Left alone, npm would report success and leave a link to a clone that it has deleted.
const { npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_: fromGit } = process.env;
if (fromGit && npm_config_global === "true" && npm_config_install_links !== "true") {
  console.error("To install Sarplan globally from git, add --install-links to the npm command.");
  process.exit(1);
}

const { packages } = readJson("package-lock.json");
const wanted = Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies });
const complete = wanted.every((name) => {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`].version;
});

if (!complete) {
  console.error("Installing packages.");
  // `npm ci` would first delete node_modules, and with it the Node that runs this script.
  npm(existsSync("node_modules") ? "install" : "ci", "--include=dev --ignore-scripts --no-audit --no-fund");
}
// Only one install script is needed, that of the Node on which our scripts run. The others would ask for a compiler.
if (!["node", "node.exe"].some((name) => existsSync(`node_modules/node/bin/${name}`))) npm("rebuild", "node");
