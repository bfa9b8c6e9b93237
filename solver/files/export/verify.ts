import { InputError, messageOf } from "../../model/errors.ts";
import { quoted, shapeFaults } from "../../model/faults.ts";
import { checkPlan, type Verdict } from "../../rules/check.ts";
import type { Violation } from "../../rules/violation.ts";
import { naming, planFromBytes, scenarioFromBytes } from "../files.ts";
import { toUtf8 } from "../text/decode.ts";
import { parseJson } from "../text/json.ts";
import { CHECKSUMS_FILE, MANIFEST_FILE, PACKAGE_VERSION, PLAN_FILE, SCENARIO_FILE } from "./manifest.ts";
import { manifestSchema, type Manifest } from "./manifest.ts";
import type { OpenPackage } from "./open-package.ts";
import { sha256Of } from "./package.ts";

type PackageViolation = Violation | { rule: "package"; message: string };

/** What the manifest claims is given only where the whole package bears it out. */
export interface PackageVerdict
  extends Partial<Omit<Verdict, "violations">>, Partial<Pick<Manifest, "status" | "scenario" | "approval">> {
  valid: boolean;
  violations: PackageViolation[];
}

class NewerPackageError extends InputError {}

function manifestOf(bytes: Uint8Array): Manifest {
  const { data } = parseJson(toUtf8(bytes));
  const version = (data as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > PACKAGE_VERSION)
    throw new NewerPackageError(`version ${version} is from a newer Sarplan: upgrade this one to check the package.`);
  const faults = shapeFaults(manifestSchema, data);
  if (faults.length > 0) throw new InputError("it is not well formed:", faults);
  return data as Manifest;
}

function checksumsOf(bytes: Uint8Array): Map<string, string> {
  const checksums = new Map<string, string>();
  for (const line of new TextDecoder().decode(bytes).trimEnd().split(/\r?\n/)) {
    const [, sha256, path] = /^([0-9a-f]{64}) [ *](.+)$/.exec(line) ?? [];
    if (!path || checksums.has(path)) throw new InputError(`the line ${quoted(line)} is not a new file's checksum`);
    checksums.set(path, sha256);
  }
  return checksums;
}

function* differences(list: string, listed: Map<string, string>, found: Map<string, string>): Generator<string> {
  for (const [path, sha256] of listed) {
    if (!found.has(path)) yield `${path} is missing`;
    else if (found.get(path) !== sha256) yield `${path} differs from its SHA-256 in ${list}`;
  }
  for (const path of found.keys())
    if (!listed.has(path) && path !== list && path !== CHECKSUMS_FILE) yield `${path} is not listed in ${list}`;
}

function* approvalFaults({ status, approval }: Manifest, hashes: Map<string, string>): Generator<string> {
  if ((status === "APPROVED") !== (approval !== null)) yield `the status ${status} does not agree with the approval`;
  if (!approval) return;
  if (approval.scenarioSha256 !== hashes.get(SCENARIO_FILE)) yield `${SCENARIO_FILE} is not the one that was approved`;
  if (approval.planSha256 !== hashes.get(PLAN_FILE)) yield `${PLAN_FILE} is not the one that was approved`;
}

/** Checks every file against both lists, the approval against the scenario and plan, and the plan against the rules. */
export function verifyPackage(files: OpenPackage): PackageVerdict {
  const faults = new Set<string>();
  function read<Document>(name: string, parse: (bytes: Uint8Array, name: string) => Document): Document | undefined {
    try {
      if (files.has(name)) return parse(files.get(name)!(), name);
      faults.add(`${name} is missing`);
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof NewerPackageError) throw error;
      faults.add(messageOf(error));
    }
    return undefined;
  }

  const manifest = read(MANIFEST_FILE, (bytes, name) => naming(name, () => manifestOf(bytes)));
  const checksums = read(CHECKSUMS_FILE, (bytes, name) => naming(name, () => checksumsOf(bytes)));
  const hashes = new Map([...files].map(([path, bytesOf]) => [path, sha256Of(bytesOf())]));
  for (const fault of [
    ...(checksums ? differences(CHECKSUMS_FILE, checksums, hashes) : []),
    ...(manifest ? differences(MANIFEST_FILE, new Map(Object.entries(manifest.files)), hashes) : []),
    ...(manifest ? approvalFaults(manifest, hashes) : []),
  ])
    faults.add(fault);

  const scenario = read(SCENARIO_FILE, scenarioFromBytes);
  const plan = read(PLAN_FILE, planFromBytes);
  const verdict = scenario && plan && checkPlan(scenario, plan);
  const violations: PackageViolation[] = [
    ...[...faults].map((message) => ({ rule: "package" as const, message })),
    ...(verdict?.violations ?? []),
  ];
  if (!manifest || violations.length > 0) return { ...verdict, valid: false, violations };
  const { status, approval } = manifest;
  return { ...verdict, valid: true, violations, status, scenario: manifest.scenario, approval };
}
