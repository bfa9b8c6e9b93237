import type { Proof } from "../bound/ledger.ts";
import type { Standing } from "../bound/standing.ts";
import type { Snapshot } from "../schedule/schedule.ts";

/** What has changed in a standing, as a message between threads. */
export interface TeamNews {
  best?: Snapshot;
  results: Snapshot[];
  proofs: [id: string, proof: Proof][];
  isExhausted: boolean;
}

export function takeIn(standing: Standing, { best, results, proofs, isExhausted }: TeamNews): void {
  if (best) standing.offer(best);
  for (const result of results) standing.addResult(result);
  for (const [id, proof] of proofs) standing.ledger.enter(id, proof);
  standing.isExhausted ||= isExhausted;
}

/** Tells each change in a standing once. */
export class Correspondent {
  private readonly standing: Standing;
  private readonly known: WeakSet<Proof | Snapshot>;
  private readonly knownResults = new WeakSet<Snapshot>();

  constructor(standing: Standing) {
    this.standing = standing;
    this.known = new WeakSet([standing.best, ...standing.ledger.proofs.values()]);
  }

  /** What comes from the others is not told back. */
  receive(news: TeamNews): void {
    takeIn(this.standing, news);
    this.note(news);
  }

  compose(): TeamNews {
    const { best, ledger, isExhausted } = this.standing;
    const proofs = [...ledger.proofs].filter(([, proof]) => !this.known.has(proof));
    const results = this.standing.results.filter((result) => !this.knownResults.has(result));
    const news = { best: this.known.has(best) ? undefined : best, results, proofs, isExhausted };
    this.note(news);
    return news;
  }

  private note({ best, results, proofs }: TeamNews): void {
    for (const result of results) this.knownResults.add(result);
    if (best) this.known.add(best);
    for (const [, proof] of proofs) this.known.add(proof);
  }
}
