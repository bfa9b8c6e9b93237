// All that has come in since the last plan, taken into a campaign at once.
import { withFacts, type BookEntry, type Campaign, type Fact } from "../campaign/facts.ts";
import { bookOf, checkOrders, orderFacts } from "../campaign/order-book.ts";
import { reportFacts } from "../campaign/reports.ts";
import { outageFacts } from "../campaign/system.ts";
import { liveTime } from "../campaign/timetable.ts";
import { CAMPAIGN_FILE_KINDS, type CampaignFileKind } from "../model/campaign.ts";
import { InputError } from "../model/errors.ts";
import { quoted } from "../model/faults.ts";
import type { Outage, ReportRow } from "../model/history.ts";
import type { Order } from "../model/order.ts";
import { formatCount } from "../model/text/format.ts";
import { toIso } from "../model/time.ts";
import { intakeOf, kindOfFile, readOrders } from "./campaign-import.ts";
import { naming } from "./files.ts";
import { layoutOf } from "./import-layout.ts";
import type { ImportOptions, ImportPreview } from "./import/types.ts";

export interface NewsFile {
  file: { name: string; bytes: Uint8Array<ArrayBuffer> };
  /** By default it is told from the content. */
  kind?: CampaignFileKind;
  options?: ImportOptions;
}

export interface News {
  /** The present. By default the clock's. */
  at?: string;
  files?: NewsFile[];
  /** With `isCancelled` false, a cancellation is taken back. */
  orders?: BookEntry[];
  /** One whose id is in the book is refused, so that a slip of the hand amends no other order. */
  newOrders?: Order[];
  outages?: Outage[];
  withdrawnOutages?: Outage[];
  /** A planner overrules what was reported. */
  corrections?: ReportRow[];
  /** Quotas count anew from here. */
  quotaPeriod?: string;
}

/** What a file would do, or why it cannot. */
export interface FileOutcome {
  kind?: CampaignFileKind;
  counts: Record<string, number>;
  notes: string[];
  refusal?: string;
  /** The refusal is one that a choice in the import dialog can answer. */
  needsChoice?: boolean;
}

/** What was chosen for earlier files with the same headings. */
export type Layouts = { layout: string; choices: ImportOptions }[];

function refusalOf({ questions, faults, faultCount }: ImportPreview): string {
  if (questions.length > 0) return questions[0].text;
  return faults.length > 0
    ? `${formatCount(faultCount, "fault")}. Line ${faults[0].line}:  ${faults[0].cause}`
    : "It has no rows to import.";
}

function takeFile(
  campaign: Campaign,
  { file, options }: NewsFile,
  kind: CampaignFileKind,
  at: string | undefined,
  layouts: Layouts,
): [FileOutcome, Fact[]] {
  let intake = intakeOf(campaign, kind, file.bytes, at, options);
  const recalled = !options && layouts.find(({ layout }) => layout === layoutOf(intake.preview));
  if (recalled) intake = intakeOf(campaign, kind, file.bytes, at, recalled.choices);
  const { facts, counts, preview, notes = [] } = intake;
  if (!facts) return [{ kind, counts, notes: [], refusal: refusalOf(preview!), needsChoice: true }, []];
  const skipped = preview?.faultCount ? [`${formatCount(preview.faultCount, "fault")} passed over.`] : [];
  return [{ kind, counts, notes: [...skipped, ...notes] }, facts];
}

/** A file that is refused adds nothing, and says why in its outcome. Any other fault throws. */
export function takeNews(
  given: Campaign,
  news: News,
  layouts: Layouts = [],
): { campaign: Campaign; files: FileOutcome[] } {
  const { files = [], newOrders = [], outages = [], withdrawnOutages = [], corrections = [], quotaPeriod } = news;
  const at = news.at ?? liveTime(given, Date.now());
  let campaign = given;
  const add = (facts: Fact[]): void => void (campaign = withFacts(campaign, ...facts));

  const outcomes = files.map(({ kind }): FileOutcome => ({ kind, counts: {}, notes: [] }));
  const noting = (index: number, read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes[index].refusal = error.message;
    }
  };
  files.forEach(({ file }, index) => noting(index, () => (outcomes[index].kind ??= kindOfFile(given, file.bytes))));
  // Orders may name a satellite that the orbits bring, and a report an image that an outage has failed.
  for (const kind of CAMPAIGN_FILE_KINDS)
    files.forEach((file, index) => {
      if (outcomes[index].kind !== kind) return;
      noting(index, () => {
        const [outcome, facts] = takeFile(campaign, file, kind, news.at, layouts);
        outcomes[index] = outcome;
        add(facts);
      });
    });

  const [known] = bookOf(campaign, new Set(newOrders.map(({ id }) => id))).keys();
  const repeated = known ?? newOrders.find(({ id }, row) => newOrders.findIndex((other) => other.id === id) < row)?.id;
  if (repeated !== undefined)
    throw new InputError(`Another order has the id ${quoted(repeated)}. Give the new one an id of its own.`);
  const orders: BookEntry[] = [...(news.orders ?? []), ...newOrders.map((terms) => ({ terms }))];
  checkOrders(
    campaign,
    orders.filter(({ isCancelled }) => !isCancelled),
  );
  if (orders.length > 0) add(orderFacts(campaign, orders, at).facts);
  add(outageFacts(campaign, withdrawnOutages, at, true));
  add(outageFacts(campaign, outages, at));
  const until = at ?? toIso(Date.now());
  if (corrections.length > 0) add(reportFacts(campaign, corrections, { at, until, isCorrection: true }).facts);
  if (quotaPeriod) add([{ kind: "quota-period", at, start: quotaPeriod }]);
  return { campaign, files: outcomes };
}

/** All of it, or nothing. */
export function withNews(given: Campaign, news: News, layouts?: Layouts): Campaign {
  const { campaign, files } = takeNews(given, news, layouts);
  const refused = files.findIndex(({ refusal }) => refusal);
  if (refused >= 0) throw new InputError(`${news.files![refused].file.name}: ${files[refused].refusal}`);
  return campaign;
}

/** The orders of a file that is to be quoted. */
export function ordersIn(campaign: Campaign, { file, options }: NewsFile, present: string): Order[] {
  return naming(file.name, () => {
    const { preview, entries } = readOrders(campaign, file.bytes, present, options);
    if (!entries) throw new InputError(refusalOf(preview));
    return entries.filter(({ isCancelled }) => !isCancelled).map(({ terms }) => terms);
  });
}
