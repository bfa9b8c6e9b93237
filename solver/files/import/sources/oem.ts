// CCSDS orbit ephemeris messages, as KVN or XML, and the Earth Explorer orbit files of ESA.
import { groupBy } from "../../../model/collections.ts";
import { InputError } from "../../../model/errors.ts";
import { MOST_POSITIONS, tooMany } from "../../limits.ts";
import { cleanText, linesOf } from "../../text/lines.ts";
import { walkXml } from "../../text/xml.ts";
import type { Findings } from "../findings.ts";
import { catalogueNumber, type ElementSet } from "./catalogue.ts";
import { segmentsOf, type Block } from "./oem-segments.ts";

export const OEM_KVN = /^ *(CCSDS_OEM_VERS *=|META_STOP\s+\d{4}-)/m;
export const OEM_XML = /<(\w+:)?(oem|stateVector)\b/;
export const EARTH_EXPLORER = /<(\w+:)?Earth_(Explorer|Observation)_File\b/;
const OSV_FIELDS = ["UTC", "X", "Y", "Z", "VX", "VY", "VZ"];
const STATE_FIELDS = ["EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];
/** A scenario holds each state as a JSON list. */
const MOST_STATES = MOST_POSITIONS / 2;

class Blocks {
  readonly all: Block[] = [];
  private stateCount = 0;

  open(line: number): void {
    if (this.all.push({ line, metadata: {}, states: [] }) > MOST_STATES) throw tooMany("segments", MOST_STATES);
  }

  addState(line: number, text: string, perKm?: number): void {
    if (this.all.length === 0) this.open(line);
    if (++this.stateCount > MOST_STATES) throw tooMany("states", MOST_STATES);
    this.all.at(-1)!.states.push({ line, text, perKm });
  }

  /** One set for each object, however many segments it has. */
  sets(findings: Findings): ElementSet[] {
    const nameOf = ({ metadata }: Block): string | undefined => metadata.OBJECT_NAME || metadata.OBJECT_ID;
    return [...groupBy(this.all, nameOf)].map(([name, blocks]) => ({
      line: blocks[0].line,
      name,
      number: /^\d+$/.test(blocks[0].metadata.OBJECT_ID ?? "")
        ? catalogueNumber(blocks[0].metadata.OBJECT_ID)
        : undefined,
      read: () => ({ ephemeris: { segments: blocks.flatMap((block) => segmentsOf(block, findings)) } }),
    }));
  }
}

export function oemKvnSets(text: string, findings: Findings): ElementSet[] {
  const blocks = new Blocks();
  let section: "header" | "metadata" | "states" | "covariance" = "header";
  for (const { line, text: content } of linesOf(text)) {
    const [, key, value] = /^(\w+) *=(.*)/.exec(content) ?? [];
    if (/^COMMENT\b/.test(content)) continue;
    if (content === "META_START") {
      blocks.open(line);
      section = "metadata";
    } else if (content === "META_STOP" || content === "COVARIANCE_STOP") section = "states";
    else if (content === "COVARIANCE_START") section = "covariance";
    else if (key === "CCSDS_OEM_VERS") section = "header";
    else if (section === "metadata" && key) blocks.all.at(-1)!.metadata[key] = value.trim();
    else if (section !== "covariance" && !(section === "header" && key)) blocks.addState(line, content);
  }
  return blocks.sets(findings);
}

export function oemXmlSets(utf8: Uint8Array, findings: Findings): ElementSet[] {
  const blocks = new Blocks();
  let values: string[] = [];
  walkXml(utf8, {
    open({ name, line }) {
      if (name === "segment") blocks.open(line);
      if (name === "stateVector") values = [];
    },
    close({ name, text, line, parent }) {
      if (parent?.name === "metadata" && blocks.all.length > 0) blocks.all.at(-1)!.metadata[name] = cleanText(text);
      else if (parent?.name === "stateVector" && STATE_FIELDS.includes(name))
        values[STATE_FIELDS.indexOf(name)] = cleanText(text);
      else if (name === "stateVector") blocks.addState(line, values.filter(Boolean).join(" "));
    },
  });
  return blocks.sets(findings);
}

export function earthExplorerSets(utf8: Uint8Array, findings: Findings): ElementSet[] {
  const blocks = new Blocks();
  blocks.open(1);
  const [{ metadata, states }] = blocks.all;
  Object.assign(metadata, { CENTER_NAME: "EARTH", TIME_SYSTEM: "UTC" });
  let [values, perKm] = [[] as string[], 1000];
  walkXml(utf8, {
    close({ name, text, line, parent, attributes }) {
      if (name === "Mission") metadata.OBJECT_NAME = cleanText(text);
      if (name === "Ref_Frame") metadata.REF_FRAME = cleanText(text);
      if (name === "X") perKm = attributes.unit === "km" ? 1 : 1000;
      if (name === "Quality" && /degraded/i.test(text)) findings.noteRow(line, "the file marks the state as degraded");
      if (parent?.name === "OSV" && OSV_FIELDS.includes(name))
        values[OSV_FIELDS.indexOf(name)] = cleanText(text).replace("UTC=", "");
      if (name !== "OSV") return;
      blocks.addState(line, values.filter(Boolean).join(" "), perKm);
      values = [];
    },
  });
  if (states.length === 0) throw new InputError("this Earth Explorer file holds no orbit states");
  return blocks.sets(findings);
}
