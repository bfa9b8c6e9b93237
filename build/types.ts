import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const ENTRY = "dist/types/index.d.ts";

execSync("tsc --project build/tsconfig.types.json", { stdio: "inherit" });
// The library is one CommonJS bundle, which `import` and `require` both load, so its types must say CommonJS too.
writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
writeFileSync(ENTRY, `/// <reference types="node" />\n${readFileSync(ENTRY, "utf8")}`);
