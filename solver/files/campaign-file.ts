import { parseCampaign, type Campaign } from "../campaign/facts.ts";
import { jsonOf, naming, readBytes } from "./files.ts";

/** One fact a line, so that adding facts adds lines. */
export function campaignText({ facts, ...header }: Campaign): string {
  return `${JSON.stringify(header).slice(0, -1)},"facts":[\n${facts.map((fact) => JSON.stringify(fact)).join(",\n")}\n]}\n`;
}

export const campaignFromBytes = (bytes: Uint8Array, name: string): Campaign =>
  naming(name, () => parseCampaign(jsonOf(bytes)));

export const readCampaignFile = (path: string): Campaign => campaignFromBytes(readBytes(path), path);
