/** The price of one row of a family: the row of the nodes `[from, to)`. */
export interface RowPrice {
  readonly from: number;
  readonly to: number;
  readonly price: number;
}

export interface SatellitePrices {
  /** By family. A row that is not listed has no price. */
  readonly rows: readonly (readonly RowPrice[])[];
  /** By spacing row. */
  readonly spacing: ArrayLike<number>;
  /** Two cases, each with prices of its own for the profile and spacing rows. Those above are then not used. */
  readonly fork?: Fork;
}

/** At most one window opens in a spacing row. So either none opens there from boundary `at` on, or none before it. */
export interface Fork {
  readonly row: number;
  readonly at: number;
  readonly early: SatellitePrices;
  readonly late: SatellitePrices;
}

/** The multipliers of the Lagrangean, as plain numbers. Any that are not negative give a true bound. */
export interface Prices {
  /** By request: what a subproblem earns for each of its nodes. */
  readonly profit: ArrayLike<number>;
  /** By quota: the price of an image, and of a megabit. */
  readonly imageQuota: ArrayLike<number>;
  readonly mbitQuota: ArrayLike<number>;
  /** By cell: its price, as a share of its weight. */
  readonly cellShares: ArrayLike<number>;
  /** By split row. */
  readonly splitRows: ArrayLike<number>;
  readonly satellites: readonly SatellitePrices[];
}
