import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Hundreds of processes and threads start from the source, and would each strip and compile it anew.
    env: { NODE_COMPILE_CACHE: resolve(".cache/node") },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: "100%",
  },
});
