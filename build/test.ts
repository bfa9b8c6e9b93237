import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { parseArgs } from "node:util";
import "./build.ts";

interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

// With --ci the packaging tests run too, and a skipped test is a failure.
const { ci } = parseArgs({ options: { ci: { type: "boolean" } } }).values;

/** A runner that ends badly counts as a failure even where it reports none. */
function run<Report>(command: string, reportPath: string, tallyOf: (report: Report) => Tally): Tally {
  rmSync(reportPath, { force: true });
  const { status } = spawnSync(command, { shell: true, stdio: "inherit" });
  if (!existsSync(reportPath)) return { passed: 0, failed: 1, skipped: 0 };
  const tally = tallyOf(JSON.parse(readFileSync(reportPath, "utf8")));
  return { ...tally, failed: Math.max(tally.failed, status === 0 ? 0 : 1) };
}

process.env.SARPLAN_TEST_BUILT = "1";
const unit = run(
  "vitest run --reporter=default --reporter=json --outputFile.json=.cache/unit-results.json",
  ".cache/unit-results.json",
  ({ numTotalTests, numPassedTests: passed, numFailedTests: failed }: Record<string, number>) => ({
    passed,
    failed,
    skipped: numTotalTests - passed - failed,
  }),
);
const endToEnd = run(
  `playwright test --project=app${ci ? " --project=packaging" : ""}`,
  ".cache/e2e-results.json",
  ({ stats }: { stats: Record<string, number> }) => ({
    passed: stats.expected,
    failed: stats.unexpected + stats.flaky,
    skipped: stats.skipped,
  }),
);

if (endToEnd.skipped > 0)
  console.log(
    `\n${endToEnd.skipped} end-to-end tests were SKIPPED. Most need Electron's binary (\`npx install-electron\`) and ` +
      "a display, or else Chromium on the PATH. A few need one of the two in particular.",
  );
const skipped = unit.skipped + endToEnd.skipped;
const failed = unit.failed + endToEnd.failed + (ci ? skipped : 0);
console.log(
  `\n${unit.passed + endToEnd.passed} passed, ${failed} failed${skipped && !ci ? `, ${skipped} skipped` : ""}`,
);
process.exitCode = failed > 0 ? 1 : 0;
