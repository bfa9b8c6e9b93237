import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import writeFileAtomic from "write-file-atomic";
import { InputError, messageOf } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import type { Plan } from "../model/plan.ts";
import type { Scenario } from "../model/scenario.ts";
import { parsePlan, parseScenario } from "../model/validate.ts";

function readDocument<Document>(path: string, parse: (data: unknown) => Document): Document {
  try {
    const bytes = readFileSync(path);
    const text = path.endsWith(".gz") ? gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes }) : bytes;
    return parse(JSON.parse(text.toString()));
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}

export const readScenarioFile = (path: string): Scenario => readDocument(path, parseScenario);
export const readPlanFile = (path: string): Plan => readDocument(path, parsePlan);

export const jsonText = (document: object): string => `${JSON.stringify(document, null, 1)}\n`;

/** Writes the whole file or nothing. A name that ends in `.gz` is gzipped. */
export function writeFile(path: string, content: string | Uint8Array): void {
  writeFileAtomic.sync(path, path.endsWith(".gz") ? gzipSync(content) : Buffer.from(content));
}
