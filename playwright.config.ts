import { defineConfig } from "@playwright/test";

export default defineConfig({
  projects: [
    { name: "app", testDir: "test/e2e" },
    { name: "packaging", testDir: "test/build", timeout: 600_000 },
  ],
  testMatch: "**/*.spec.ts",
  // Each test starts the whole application, and spends much of its time waiting for it.
  workers: 2,
  timeout: 300_000,
  expect: { timeout: 45_000 },
  forbidOnly: true,
  reporter: [["list"], ["json", { outputFile: ".cache/e2e-results.json" }]],
});
