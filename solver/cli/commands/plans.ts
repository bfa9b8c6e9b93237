import { Option, type Command } from "commander";
import { writeFolder } from "../../files/export/folder.ts";
import { EXPORT_FORMAT_NAMES, type ExportFormat } from "../../files/export/formats.ts";
import { openPackage } from "../../files/export/open-package.ts";
import { packageOf, zipOf } from "../../files/export/package.ts";
import { cutRelease, releaseOf } from "../../files/export/release.ts";
import { verifyPackage, type PackageVerdict } from "../../files/export/verify.ts";
import { exportOf } from "../../files/export/writers.ts";
import { jsonText, readPlanFile, readScenarioFile } from "../../files/files.ts";
import { isAccessStale } from "../../geometry/digest.ts";
import { CAUTION_WORDS } from "../../model/approval.ts";
import { groupBy, indexById } from "../../model/collections.ts";
import { InputError } from "../../model/errors.ts";
import { quoted } from "../../model/faults.ts";
import type { Request, Scenario } from "../../model/scenario.ts";
import { formatCount, formatNumber, formatTime } from "../../model/text/format.ts";
import { toIso } from "../../model/time.ts";
import { openRequestsOf, ordersOf } from "../../model/versions.ts";
import { type Explainer, explainerOf } from "../../operations/why-not/explainer.ts";
import { costsOf } from "../../operations/why-not/reasons.ts";
import { explanationsText } from "../../operations/why-not/text.ts";
import { checkPlan } from "../../rules/check.ts";
import { UNMET_WORDS } from "../../rules/continuity.ts";
import { requireValid } from "../../rules/require-valid.ts";
import { EXIT_INVALID_PLAN, refusingInvalidPlans, say, utcTime, writeResult } from "../io.ts";

/** One acquisition too many can break a sliding limit in hundreds of windows. */
const VIOLATIONS_PER_RULE = 20;

/** Times are numbers inside the program, and ISO 8601 in every file. */
function withIsoTimes(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withIsoTimes);
  if (typeof value !== "object" || value === null) return value;
  const result: Record<string, unknown> = {};
  for (const [key, field] of Object.entries(value)) {
    if (key === "startMs" || key === "endMs" || key === "atMs") result[key.slice(0, -2)] = toIso(field);
    else result[key] = withIsoTimes(field);
  }
  return result;
}

function describeVerdict({
  valid,
  violations,
  images = 0,
  value,
  unmet = [],
  status,
  approval,
}: PackageVerdict): string {
  if (!valid) return `Not valid: ${formatCount(violations.length, "violation")}. The first: ${violations[0].message}`;
  const figures = `${formatCount(images, "image")}, value ${formatNumber(value)}.`;
  const plan =
    unmet.length === 0
      ? `Valid: ${figures}`
      : [
          `Valid, but it leaves ${formatCount(unmet.length, "obligation")} of the past unmet: ${figures}`,
          ...unmet.map(({ request, rule }) => `  ${request} ${UNMET_WORDS[rule]}.`),
          "A bound on the plans that meet these does not hold for this one.",
        ].join("\n");
  if (approval) return `${plan} Approved by ${approval.person} at ${formatTime(approval.at)} UTC.`;
  return status ? `${plan} This is a DRAFT: it is not approved.` : plan;
}

function check(path: string, planPath: string | undefined, { out }: { out?: string }): void {
  const verdict: PackageVerdict =
    planPath === undefined
      ? verifyPackage(openPackage(path))
      : checkPlan(readScenarioFile(path), readPlanFile(planPath));
  const ofEachRule = [...groupBy(verdict.violations, ({ rule }) => rule).values()];
  const violations = withIsoTimes(ofEachRule.flatMap((own) => own.slice(0, VIOLATIONS_PER_RULE)));
  writeResult(out, jsonText({ ...verdict, violations, violationCount: verdict.violations.length }));
  say(describeVerdict(verdict));
  if (!verdict.valid) process.exitCode = EXIT_INVALID_PLAN;
}

/** Those of the requests named that the plan leaves out. An order's id names all of its requests. */
function namedRequests(ids: string[], scenario: Scenario, { leftOut, missed }: Explainer): Request[] {
  const [known, orders, left] = [indexById(scenario.requests), indexById(ordersOf(scenario)), indexById(leftOut)];
  return ids.flatMap((id) => {
    if (!known.has(id) && !orders.has(id)) throw new InputError(`The scenario has no request or order ${quoted(id)}.`);
    const named = known.has(id) ? [left.get(id) ?? []].flat() : missed.filter(({ order }) => order === id);
    if (named.length === 0) say(`The plan takes ${id}, or has it on board, so there is nothing to explain.`);
    return named;
  });
}

interface ExplainOptions {
  request?: string[];
  format?: "text" | "json";
  out?: string;
}

function explain(scenarioPath: string, planPath: string, { request: ids, format, out }: ExplainOptions): void {
  const [scenario, plan] = [readScenarioFile(scenarioPath), readPlanFile(planPath)];
  requireValid(scenario, plan);
  const explainer = explainerOf(scenario, plan);
  const requests = ids ? namedRequests(ids, scenario, explainer) : explainer.missed;
  const leftOut = requests.map(explainer.explain);
  const costs = ids ? undefined : costsOf(leftOut, requests);
  if ((format ?? (/\.json(\.gz)?$/i.test(out ?? "") ? "json" : "text")) === "text") {
    // The candidates of a region that are not taken count as the one that is explained.
    const candidates = indexById(explainer.leftOut.filter(({ covers }) => covers));
    const counted = openRequestsOf(scenario).filter(({ id }) => !candidates.has(id));
    return writeResult(out, explanationsText(leftOut, [...counted, ...requests.filter(({ covers }) => covers)], costs));
  }
  const header = { format: "sarplan-explanation", version: 1, scenario: scenario.name };
  writeResult(out, jsonText({ ...header, costs, leftOut: withIsoTimes(leftOut) }));
}

interface ExportOptions {
  format: ExportFormat | "package";
  out?: string;
}

async function exportPlan(
  scenarioPath: string,
  planPath: string,
  { format, out, until }: ExportOptions & { until?: string },
): Promise<void> {
  const [scenario, plan] = [readScenarioFile(scenarioPath), readPlanFile(planPath)];
  const release = cutRelease(releaseOf(scenario, plan), until);
  if (isAccessStale(scenario)) say(`Warning: ${CAUTION_WORDS.access}`);
  if (format === "xlsx" && out === undefined && process.stdout.isTTY) throw new InputError("A workbook needs --out.");
  if (format !== "package") return writeResult(out, await exportOf(release, format));
  if (out === undefined || out === "-") throw new InputError("A package needs --out: a new folder, or a .zip file.");
  const files = packageOf(release, { scenario: jsonText(scenario), plan: jsonText(plan) });
  if (/\.zip$/i.test(out)) writeResult(out, zipOf(files));
  else writeFolder(out, files);
}

export function addPlanCommands(program: Command): void {
  const outHelp = "write to this file, not to standard output";
  program
    .command("check")
    .description("check a plan against every rule, or verify an exported package")
    .usage("[options] <scenario> <plan> | <package>")
    .argument("<scenario>", "a scenario file or, alone, a package folder or zip")
    .argument("[plan]", "a plan file")
    .option("--out <file>", outHelp)
    .action(check);
  program
    .command("explain")
    .description("say why a plan leaves requests out")
    .argument("<scenario>", "a scenario file")
    .argument("<plan>", "a plan file")
    .option("--request <id>", "this request or order only; may be repeated", (id, ids: string[] = []) => [...ids, id])
    .addOption(new Option("--format <format>", "text, unless --out ends in .json").choices(["text", "json"]))
    .option("--out <file>", outHelp)
    .action(refusingInvalidPlans(explain));
  program
    .command("export")
    .description("write a valid plan as a table, a map, a report or a package, marked DRAFT")
    .argument("<scenario>", "a scenario file")
    .argument("<plan>", "a plan file")
    .addOption(
      new Option(
        "--format <format>",
        "csv is the table of acquisitions; requests, downlinks, activities and passes are CSV too",
      )
        .choices([...EXPORT_FORMAT_NAMES, "package"])
        .makeOptionMandatory(),
    )
    .option("--out <file>", `${outHelp}; for a package, a new folder or a .zip file`)
    .option("--until <time>", "only the hours that will be flown. A package still holds the whole plan file", utcTime)
    .action(refusingInvalidPlans(exportPlan));
}
