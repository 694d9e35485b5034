// The hand-set numbers of warm-up under a spike-and-slab prior, each with the reason for it.

export const SEARCH = {
  /** A round optimises and then changes the model. Each can uncover effects that the last one's noise hid. */
  rounds: 25,
  /** The search ends once a round gains less log mass than this, which one variable's coming or going could explain. */
  gain: 3,
  /** Sweeps in a round. Each variable misses its turn in all of them once in 20. */
  sweeps: 3,
  /** A large starting model has at most this many variables, which Newton's method fits in a moment. */
  largest: 24,
  /** The value at which each of them starts. */
  slight: 1e-12,
};

export const FRAME = {
  /** Free coordinates that may each have a whole row, at four operations a gradient for each moving coordinate. */
  mostRows: 32,
  /** A difference's step in standard deviations. Its error is squared, and uncentred predictors multiply it. */
  step: 1e-3,
  /** Each try may rescale an axis by 1e3, so these reach any scale from 1e-30 to 1e30. */
  tries: 12,
  mostRescaling: 1e3,
  /** A prior is widened by this power of e to measure the data's precision alone, which leaves 1e-7 of its own. */
  flattening: 8,
  /** A slab's curvature at its peak may be this many times what its width suggests. A Cauchy's is twice. */
  mostPeaked: 4,
};

export const WINDOWS = {
  /**
   * The draws in each, and those at which every variable's conditional odds are worked out, at three evaluations
   * each. The first two correct the scales, and in the last an inclusion probability of 0.03 is likely to show.
   */
  each: [
    { length: 20, looks: 1 },
    { length: 40, looks: 2 },
    { length: 100, looks: 5 },
  ],
  /** The time between draws, in which a chain crosses a round posterior once. */
  time: 2,
};

/** Zig-Zag's events grow as the number of moving coordinates, and BPS's as its root. With fewer than this, BPS is not tried. */
export const MANY_MOVING = 20;

export const MOVES = {
  /** Additions are proposed at this many times the estimated odds, which may be too low, and at most once a sweep. */
  boldness: 4,
  /** A variable with no support is still proposed 150 times in a run, and such variables together at least 10 times a sweep. */
  leastBirths: { each: 0.02, all: 10 },
  /** Faster releases than this only turn the particle round on the spot. */
  releases: [1e-12, 2],
  /** The time between sweeps. There are then two or three to a draw. */
  interval: 1.5,
};

export const BLOCK = {
  /** Each accepted jump takes the square of its size in operations, which is about an evaluation of a model that large. */
  most: 160,
  /** Up to this many variables, it has them all. */
  whole: 48,
  /** Among more, it has those that are included this often, and their partners. */
  inclusion: 0.02,
  /** Below this correlation, single jumps pass from one of two predictors to the other well enough. */
  correlation: 0.6,
  partners: 3,
  /** A difference's step, in standard deviations. Nearly collinear predictors need the Hessian to eight digits. */
  step: 1e-4,
};
