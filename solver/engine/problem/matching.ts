/** Gives claimants one place each, moving those already placed where that makes room for one more. */
export class Matching {
  /** By place: its claimant, or -1. */
  readonly holder: Int32Array;
  private readonly placesOf: readonly (readonly number[])[];
  private readonly visited: Uint8Array;

  constructor(placesOf: readonly (readonly number[])[], placeCount: number) {
    this.placesOf = placesOf;
    this.holder = new Int32Array(placeCount).fill(-1);
    this.visited = new Uint8Array(placeCount);
  }

  /** Nobody who has a place loses it, so admitting the highest bidders first gives the most in all. */
  admit(claimant: number): boolean {
    this.visited.fill(0);
    return this.place(claimant);
  }

  private place(claimant: number): boolean {
    for (const place of this.placesOf[claimant]) {
      if (this.visited[place]) continue;
      this.visited[place] = 1;
      if (this.holder[place] >= 0 && !this.place(this.holder[place])) continue;
      this.holder[place] = claimant;
      return true;
    }
    return false;
  }
}
