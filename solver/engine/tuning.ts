// The engine's tuning, in one place. No figure here bears on whether a plan is valid or a bound is true.

/** Which rows the Lagrangean has. */
export const ROWS = {
  rowsPerSpacing: 12,
  /** A duration that this share of the images have is a unit to count in. */
  commonShare: 0.25,
  /** A limit that holds fewer than this many typical images is counted in each of these numbers of parts. */
  fewImages: 6,
  limitParts: [1.3, 1.6, 1.95, 2.5, 2.95, 3.9, 4.9, 5.9],
  unitQuantiles: [0.25, 0.9],
  /** Due times are tried at these quantiles of the deadlines. */
  dueQuantiles: [1 / 3, 2 / 3, 1],
  /** So many `stations` lists get rows of their own, if they have this share of a satellite's nodes. */
  mostLists: 2,
  leastListShare: 0.1,
  /** Split rows are looked for among this many pairs of nodes. */
  mostSplitPairs: 5_000_000,
  /** Stations are contested in the first slices only, up to this many links in all. */
  mostSliceLinks: 500_000,
};

/** The steps of the prices. Each is relative to the weight of a typical request. */
export const STEPS = {
  momentum: 0.7,
  spreadMemory: 0.9,
  /** Keeps the step of a request that is nearly always taken once from growing without limit. */
  spreadFloor: 0.05,
  /** A large price takes steps in proportion to this share of itself, so that weights may span orders of magnitude. */
  growth: 1,
  /** Profits start at the larger of these shares: of a typical weight, and of the request's own. */
  firstOfScale: 0.7,
  firstOfWeight: 0.3,
  quota: 0.2,
  split: 0.9,
  row: 0.8,
  /** A window is worth several takes, so its price moves faster than theirs. */
  spacing: 15,
};

/** How a descent's step shrinks. */
export const DESCENT = {
  coldStep: 0.28,
  warmStep: 0.05,
  lastStep: 0.004,
  /** A long descent ends with shorter steps. */
  lastStepTimesIterations: 0.25,
  /** Above 1, so that steps stay long while the prices still have far to go. */
  shape: 1.5,
  /** The last iterations are the best, so from here on each of them is a proof. */
  provingFrom: 0.98,
  /** On a large problem the first descent starts without windows, as its prices have far to go either way. */
  hurryAboveNodes: 50_000,
  hurryUntil: 0.55,
};

/** How the weights of the more urgent priorities move, in a bound for a less urgent one. */
export const FLOORS = {
  /** A priority n places above starts at 1 + firstRatio × n ^ firstPower. */
  firstRatio: 5,
  firstPower: 2,
  mostRatio: 1e5,
  step: 1,
  /** The weights rest from this point of a descent on, for the prices to catch up. */
  movingUntil: 0.85,
  /** A request whose profit is below this share of its weight counts as taken. */
  surplusBelow: 0.8,
};

/** How a satellite's term is split into cases by where its windows open. */
export const FORKS = {
  /** A case is split after so many iterations, if it is still its satellite's highest. */
  iterationsPerCase: 56,
  firstStep: 0.06,
  lastStep: 0.002,
  /** Windows matter where the nominal rows fetch this share of a satellite's term. */
  leastWorth: 0.02,
  proofsPerTurn: 4,
  /** The cases hold at most this many nodes in all, at about 100 bytes each. */
  mostNodes: 1_500_000,
};

/** The *core* is the nodes that the subproblems chose lately. Most iterations see no others. */
export const CORE = { fullAtFirst: 6, fullEvery: 8, iterationsKept: 100 };

/** How rows are found and dropped. */
export const SEPARATION = {
  everyIterations: 10,
  /** What is left, after each search for rows, of the average that they come from and of the one that guides plans. */
  recentFade: 0.65,
  averageFade: 0.85,
  /** In units of an average take. */
  leastExcess: 0.15,
  orbitsApart: 1,
  /** A row that has had no price for this long is dropped. It returns if it is broken again. */
  idleIterations: 40,
};

/** How satellites trade station time. */
export const CLAIMS = {
  /** In the first division, a satellite keeps a contested station about this long before a needier one takes over. */
  firstTurnMs: 90_000,
  turnaroundsPerTurn: 4,
  /** The chance that a shortage gets a claim: at least, and for each unit of the claims' recent rate of success. */
  leastChance: 0.04,
  chancePerSuccess: 2,
  rateMemory: 50,
  /** A request of this many mean weights always gets one. */
  sureWeight: 5,
  perMove: 4,
  /** Where a claim fails and the satellite could evict a take of its own, the chance that it evicts a rival's. */
  seizeChance: 0.3,
  /** How many rivals in a row may pass a loss on. */
  chainLength: 1,
  /** A claim ends after so many pieces that could not be had: for the claimant, and for a rival down the chain. */
  failures: [6, 3],
  mostPieces: 200,
  widerChance: 0.2,
};

export const MOVES = {
  /** How many of a tier's heaviest requests, or whole splits, the lightest of the tier above outweighs. */
  tierMargin: 64,
  /** A quota's victim is chosen among so many takes. */
  quotaSample: 8,
  /** A node that clashes with more takes than this is tried only for a heavy request that is not yet taken. */
  mostClashes: 3,
  /** What counts as heavy, in weights of a typical request. */
  heavy: 8,
  /** How many evicted requests may evict in their turn, and how many may wait for a place. */
  chainLength: 3,
  mostHomeless: 4,
  /** Where a split is dropped, so many nodes on each side of each part are tried in its place. */
  refillReach: 6,
  /** The chance of that after a move of a single request, which seldom pays for a split. */
  refillChance: 0.1,
  /** A split is tried about as often as this many single requests. */
  splitEffort: 1,
  /** A shift moves an edge of a window past up to this many nodes. */
  longestShiftNodes: 24,
  /** Of the moves that redraw a window: the chance to drop one, and else to put one right beside another. */
  dropWindowChance: 0.1,
  abutWindowChance: 0.25,
  /** Taking one image sooner can make room for another, so this many rounds are made at most. */
  hasteningRounds: 3,
};

export const GREEDY = {
  /** How many of the following opportunities the look-ahead weighs. */
  lookAheadNodes: 48,
  /** How many of its opportunities a request that was left out backtracks on. */
  backtrackTries: 16,
  /** In a timed run of `best`, backtracking ends at this share of the time, as the search gains more from it. */
  shareOfBest: 0.08,
  /** It is made up for at the end where the search has had fewer iterations than this. */
  leastIterationsOfBest: 25,
};

/** The search that finds places for required requests. */
export const SEATING = { attempts: 3, iterations: 400 };

export const ANNEALING = {
  /** An iteration tries one move for every so many candidate nodes, so its cost grows in step with the steering's. */
  nodesPerMove: 8,
  leastMoves: 100,
  /** An iteration is made in steps of at most so many moves, between which the clock is read. */
  movesPerStep: 1000,
  drawsPerStretch: 200,
  cardsPerStretch: 2048,
  mostRequestsToKeepEachBest: 5000,
  /** The odds of a node that the guide never chose, where those of one that it always chose are 1. */
  leastOdds: 0.03,
  leastShareToFollow: 0.2,
  /** In following a guide, station time is claimed for this share of the time left at most. */
  claimingShare: 0.6,
  /** In weights of the tier's mean request. */
  firstHeat: 0.11,
  /** In weights of its typical request. */
  lastHeat: 0.05,
  firstTilt: 0.2,
  /** A small problem gets many runs, so it can afford costly moves and hot starts. It needs them to reach the optimum. */
  smallNodeCount: 2000,
  usual: { movesPerWindowMove: 150, farWindowChance: 0, leastClaimChance: 0.04, heatRange: 1 },
  small: { movesPerWindowMove: 20, farWindowChance: 0.7, leastClaimChance: 0.3, heatRange: 12 },
};

/** How prices are steered towards one plan. Steps are relative to the weight of a typical request. */
export const GUIDE = {
  /** Each tier weighs only this much above the next: prices settle poorly over a wider range. */
  tierRatio: 8,
  /** The most that the first tier weighs above the last. */
  widestRatio: 1e4,
  firstSettlingStep: 0.035,
  lastSettlingStep: 0.015,
  /** A node's bonus spans a share of its weight that grows from the first pull to the last. */
  dive: { step: 0.045, firstPull: 0.05, lastPull: 0.6, iterationsPerBonus: 10 },
  /** A take that is held counts as chosen this much more often. */
  heldShare: 1,
  /** Satellites have their windows fixed in this many batches, with the prices settling in between. */
  placementBatches: 4,
};

export const PROVING = {
  /** The provers of single priorities keep their prices between descents while they have this many nodes in all. */
  mostNodesKept: 300_000,
  /** Enough for the heuristics' plans to say roughly how far from the best they can be. */
  quickIterations: 60,
  /** The first descent. It may take nearly all the time where other threads search and there is no more to prove. */
  first: { iterations: 150, share: 0.4 },
  firstInHaste: { iterations: 30, share: 0.15 },
  firstAndOnly: { iterations: 150, share: 0.9 },
  /** A turn of the proving thread. Each later one is twice as long. */
  totals: { iterations: 600, share: 0.4 },
  priorities: { iterations: 300, share: 0.4 },
  forks: { iterations: 800, share: 0.9 },
  /** Where the thread is also needed for the search: it is the only one, or there are several priorities to rebuild. */
  briefForks: { iterations: 300, share: 0.15 },
  /** In `bound`, a descent that gains less than this share is the last. */
  leastGainOfBound: 1e-5,
};

/** The phases of a round of search: iterations at effort 1, and the most that each may take of the time left. */
export const ROUNDS = {
  price: { iterations: 50, share: 0.25 },
  place: { iterations: 40, share: 0.08 },
  windows: { iterations: 40, share: 0.5 },
  settle: { iterations: 20, share: 0.08 },
  dive: { iterations: 150, share: 0.5 },
  anneal: { iterations: 90, share: 1 },
  polish: { iterations: 150, share: 1 },
  /** The first round is short, so that a run stopped early has a good plan. Later ones grow from the usual effort. */
  firstEffort: 1,
  usualEffort: 3,
  /** One fresh round in so many places its windows without regard to the best plan's. */
  cyclesPerNewWindows: 3,
  resultsKept: 5,
  /** A run with less time than both of these stays on the calling thread, and does without the exact solver. */
  leastMsForThreads: 5000,
  leastMsPerNodeForThreads: 0.15,
};

/** The first round where time is short. It prices mostly without windows, does not search for them, and dives steeply. */
export const SKETCH = {
  /** Time is short where what is left is less than this many times what it took to set the thread up. */
  belowSetUps: 14,
  price: { iterations: 45, share: 0.38, hurryUntil: 0.85, atLeast: { iterations: 26, share: 0.75 } },
  dive: { iterations: 60, share: 0.5 },
  diveStyle: { step: 0.09, firstPull: 0.15, lastPull: 1, iterationsPerBonus: 3 },
  separatesEvery: 4,
};

export const EXACT = {
  /** The most terms in a programme of the whole problem, and in one that recombines schedules. */
  mostTerms: 70_000,
  mostRecombinedTerms: 150_000,
  /** Of the time left: for the whole problem, and for the bounds without the pins once the plan is settled. */
  wholeShare: 0.8,
  wholeShareAlone: 0.5,
  widerShare: 0.3,
  /** Recombining may take this share of what has been spent. It weighs each priority this much above the next. */
  recombiningShare: 0.15,
  tierRatio: 4,
  /** A node counts as part of a fractional plan from this share on. */
  leastShare: 0.03,
  /** On an iteration budget: what each call that HiGHS makes between its steps counts for. */
  iterationsPerCall: 5,
  /** The largest coefficient of an objective whose values have no grain. */
  largestCoefficient: 1e4,
};

/** The search for one satellite's windows. */
export const PLACING = {
  /** Windows that open within this share of an orbit count as the same placement. */
  reachOrbits: 0.05,
  /** A window moves this far at most, with this chance, and otherwise as far as its spacing or `farOrbits`. */
  nearChance: 0.35,
  nearOrbits: 0.5,
  farOrbits: 6,
  /** It goes to the likeliest of so many placements. */
  draws: 2,
  /** A candidate must stay this many typical weights ahead through these descents. */
  leastGain: 0.1,
  stages: [
    { iterations: 24, firstStep: 0.1, lastStep: 0.012 },
    { iterations: 48, firstStep: 0.04, lastStep: 0.004 },
  ],
  fullEvery: 6,
};

/** The search among the candidate strips of regions. Heats are shares of a region's mean strip. */
export const STRIPS = {
  firstHeat: 0.06,
  lastHeat: 0.002,
  /** Before this share of a cooling, no schedule is worth a snapshot. */
  keepsFrom: 0.5,
  stripsPerMove: 2,
  /** Among the nodes that the usual annealing draws. */
  leastOdds: 0.003,
  nudgeChance: 0.55,
  nudgeReach: 24,
  dropChance: 0.03,
  /** That a new strip takes the place of one from another pass. */
  swapChance: 0.3,
  /** Covering a region anew costs about a move for each of its strips. */
  anewEffort: 0.05,
  /** Of a cell's price, as a share of its value. */
  firstPrice: 0.3,
  priceStep: 0.3,
};
