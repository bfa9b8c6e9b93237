export type Term = [column: number, coefficient: number];

/** Thrown as soon as a model outgrows its limit, so that building a hopeless one costs little. */
export class TooLarge extends Error {}

export const negated = (terms: readonly Term[]): Term[] => scaled(terms, -1);
export const scaled = (terms: readonly Term[], factor: number): Term[] =>
  terms.map(([column, coefficient]) => [column, coefficient * factor]);

/** The columns and rows of a mixed-integer linear programme, with the rows in compressed form. */
export class Milp {
  readonly columnLower: number[] = [];
  readonly columnUpper: number[] = [];
  /** 1 for an integer column. */
  readonly integrality: number[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly starts = [0];
  readonly columns: number[] = [];
  readonly coefficients: number[] = [];

  private workLeft: number;

  /** `mostTerms` limits the terms that are offered, whether or not their rows are kept. */
  constructor(mostTerms: number) {
    this.workLeft = mostTerms;
  }

  binary(): number {
    return this.integer(0, 1);
  }

  integer(lower: number, upper: number): number {
    const column = this.real(lower, upper);
    this.integrality[column] = 1;
    return column;
  }

  real(lower: number, upper: number): number {
    this.columnLower.push(lower);
    this.columnUpper.push(upper);
    return this.integrality.push(0) - 1;
  }

  atMost(terms: readonly Term[], upper: number): void {
    this.between(-Infinity, terms, upper);
  }

  equal(terms: readonly Term[], value: number): void {
    this.between(value, terms, value);
  }

  /** Terms of one column are added up. A row that the columns' own bounds keep is left out. */
  between(lower: number, terms: readonly Term[], upper: number): void {
    this.spend(terms.length);
    const sums = new Map<number, number>();
    for (const [column, coefficient] of terms) sums.set(column, (sums.get(column) ?? 0) + coefficient);
    let [least, most] = [0, 0];
    for (const [column, coefficient] of sums) {
      if (coefficient === 0) sums.delete(column);
      else {
        least += coefficient * (coefficient > 0 ? this.columnLower : this.columnUpper)[column];
        most += coefficient * (coefficient > 0 ? this.columnUpper : this.columnLower)[column];
      }
    }
    if (least >= lower && most <= upper) return;
    for (const [column, coefficient] of sums) {
      this.columns.push(column);
      this.coefficients.push(coefficient);
    }
    this.starts.push(this.columns.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }

  spend(terms: number): void {
    if ((this.workLeft -= terms) < 0) throw new TooLarge();
  }
}
