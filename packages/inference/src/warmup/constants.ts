// Warm-up's hand-set numbers, each with the reason for it. None is fitted to one posterior:
// `pnpm bench posteriors` and `pnpm bench awkward` try them on all the references and on exact cases.

export const START = {
  /** Half-widths of the boxes in which points are tried. The first is Stan's; the rest find narrow and distant supports. */
  reaches: [2, 0.1, 5, 10, 30, 100, 1e4, 1e6],
  tries: 25,
  /** If a minor mode catches half of all starts, five miss the main one once in 32. */
  most: 5,
  /** Filters and ODEs often have several minor modes. If they catch two starts in three, these miss the main one once in 60, before any hop. */
  looped: 10,
  /** Steps of L-BFGS that bring effects in from a start. On the slope of an exponential, each gains about one unit of it. */
  relaxing: 60,
};

export const HOP = {
  /** A hop crosses a dip of a few times its temperature, and loses sight of a mode that gains less than that. Dips of 10 to 100 are met. */
  temperatures: [8, 16, 8, 4, 8, 16, 8],
  /** A random walk in ten dimensions crosses its distribution about ten times in these, and they cost about as much as a brief search. */
  steps: 300,
  /** The step size settles where about a quarter of the proposals are accepted. */
  grow: 1.15,
  shrink: 0.95,
};

export const CURVATURE = {
  /** A difference's step in standard deviations: its error is under 0.1%, and it stands clear of rounding. */
  step: 0.03,
  /** Each try may rescale an axis by 1e4, so these reach any scale from 1e-24 to 1e24 and then settle. */
  tries: 12,
  mostRescaling: 1e4,
  /** The least eigenvalue that one round believes. A difference is good to about the root of the machine's precision. */
  leastEigenvalue: 1e-8,
  /** The most of a hyperparameter's curvature that is put down to the effects. More means that they are not white. */
  mostExplained: 0.75,
};

export const MODE = {
  /** With a whole Hessian each round is one Newton step. With less, L-BFGS does the rest, and each round does far more. */
  newton: { steps: 1, rounds: 200, patience: 20 },
  quasiNewton: { steps: 30, rounds: 30, patience: 2 },
  /** L-BFGS is commonly given 5 to 20. */
  secants: 20,
  /** The share of the slope that a step may leave. On a quadratic it then gains half of what a search would, for a quarter of the work. */
  wolfe: 0.7,
  /** Points at which an approximation's mass is judged. An odd number has a median. */
  trials: 7,
  /** For each of many starts. Newton's method takes a dozen rounds from within a basin, and the rest are spent on a plateau. */
  briefRounds: 30,
  /** The steps of an ODE's solver that a brief search may take, which is 2,000 usual solves, and that a whole one may. */
  solverSteps: { brief: 2e5, whole: 2e6 },
  /** A mode with e⁻¹⁵ of another's mass would not hold one draw in a million. */
  negligible: 15,
};

export const BASIN = {
  /** A chain crosses a dip of 3 in the log density about once in 20 tries, and so a shallower one parts no modes. */
  valley: 3,
  looks: 24,
  rounds: 12,
  steps: 15,
  /** A squared distance, in whitened coordinates, within which a point is on the known mode. */
  home: 4,
  /** Or this share of the dimension, which is a draw's own squared distance. */
  homeShare: 1 / 8,
};

export const MAP = {
  /** As in penalised quasi-likelihood, a few rounds usually do. Poor starts with counts in millions take a dozen. */
  rounds: 30,
  steps: 25,
  /** The fit ends once a round gains less log density than this, which is a tenth of a standard deviation's worth or so. */
  gain: 0.05,
  /** The start is this much nearer the origin if the density is higher there, as with Stan's `init=0.2`. */
  shrinking: 0.1,
  /** Antithetic pairs of draws, over which curvature is averaged. Their noise is then a third of what averaging corrects. */
  pairs: 8,
  /** One pair is enough where an effect bends only itself. A second lessens the noise from the others. */
  smoothingPairs: 2,
  /** A fixed factor must win by this much. It is compiled again, and the funnel's estimate varies by a factor 1.5 or so between seeds. */
  leastSaving: 1.6,
};

export const SKEW = {
  /** A slice's first step, in standard deviations. Its quantiles are then good to about 2%, from 15 to 30 points. */
  step: 0.4,
  growth: 1.15,
  /** These reach 170 standard deviations. A tail that has not fallen by the depth there is left to the warps. */
  mostSteps: 30,
  depth: 9,
  /** The least share of a skew that is linear, so that a short tail is not squeezed to nothing. */
  leastLinear: 0.2,
  /** The most that a coordinate's variance may be over its slice's: that of a correlation of 0.8. */
  mostInflation: 2.8,
  /** A slice whose fall at this many standard deviations is within a tenth of a Gaussian's has its quantiles within 5% of one, and needs no skew. */
  gaussian: { distance: 3, tolerance: 0.1 },
};

export const METRIC = {
  /** Above this dimension a Hessian's d³ operations outweigh a short run. */
  mostDense: 200,
  /** Hyperparameters that may each have a whole column, at 4d operations a gradient. */
  mostColumns: 32,
  /** With growth by half, the last of six has as many draws as Stan's last window. */
  windows: 6,
  /** Gradients make an estimate exact for a Gaussian with d + 1 draws. The rest allow for its not being one. */
  draws: 50,
  growth: { dense: 1.5, other: 1.2, reach: 1.3 },
  /** A metric that is off by 1.5 costs HMC about as much again, which is less than another window would. */
  settled: 1.5,
  /** Draws that test the Laplace approximation. They miss a fault that shows in a tenth of it once in 30, as a window's draws might. */
  probes: 32,
  /** A window whose mean is this many standard deviations from the last centre may be drifting. Chance gives a third of it. */
  shift: 1,
  /** The most that one window may rescale a coordinate, which matters where gradients don't vary. */
  mostStretch: 30,
  /** No proper posterior of the references widens by a tenth of this after its mode is found. */
  runaway: 1000,
  /** Directions for each window, and how far from round each must be to stand clear of the noise in 50 draws. */
  rank: 10,
  notable: 1.6,
  /** Outside these dimensions, turning an elliptical target to its own axes costs more than it saves. */
  eigenbasis: [6, 500],
};

export const SPARSE = {
  /** What a usual run takes: gradients on a round posterior, and in warm-up whole Hessians or else their diagonals. */
  gradients: 16_000,
  hessians: 12,
  diagonals: 4,
  /** Conjugate gradients take 2.6 √κ steps for two digits, and HMC about √κ times its usual work. It does not notice a κ of 3. */
  roundSteps: 4.5,
};

export const TAILS = {
  /** In standard deviations, with the least fall in log density. An exponential tail passes both, and a t₃ only the first. */
  looks: [
    { distance: 5, fall: 2.5 },
    { distance: 12, fall: 9.5 },
  ],
  /** Over the distance squared. A standard Gaussian's is 1/8. */
  leastBulge: 1 / 50,
  /** A tail is warped if it falls no faster than x⁻⁵, as a t₄'s does, which has no fourth moment. */
  mostPower: 5.1,
  /** A Gaussian's log density has variance d/2, and a Cauchy's 6.6 times that. Past this ratio, there is a heavy tail or a funnel. */
  heaviness: 3,
  /** Beyond this dimension the allowance grows as √d, since a scale that varies by a harmless tenth adds d/50 to that ratio. */
  few: 20,
};

export const THINNING = {
  /** An autocorrelation is then good to ±0.07. */
  pilotDraws: 200,
  /** A sticky chain may visit its slowest models in only one draw of a hundred. */
  stickyPilotDraws: 400,
  /** One above this may hide a part that is slower still, and one below the least is within the noise. */
  believed: 0.35,
  least: 0.1,
  /** The autocorrelation aimed at between draws, and the most that whole steps may leave: an ESS of 0.74 and 0.6 a draw. */
  aim: 0.15,
  most: 0.25,
  /** A log density with twice a Gaussian's variance, over even a short pilot, comes of a heavy tail or a funnel. */
  heavy: 2,
  /** Even a scale parameter owes some of its variation to other things than the log density. */
  mostCoupling: 0.75,
  /** A variable that is included in a smaller share of a pilot's draws has too few there for an autocorrelation. */
  rare: 0.05,
  /** Draws' worth of time in which a chain forgets its start: 0.25²⁰ of it is left. */
  burnIn: 20,
};

/** In arithmetic operations, of which a core does a few billion a second. */
export const COST = {
  /** What an evaluation takes besides its graph and its metric, in a kernel and in JavaScript, where each coordinate adds more. */
  kernel: 300,
  script: { call: 1000, coordinate: 100 },
  /** What a usual run spends on warm-up and its summary, for each draw, for each of its variables, and in metrics. */
  fixed: { draw: 15_000, variable: 1000, metrics: 10 },
  /** A draw's cap is 10 ms or so of work, within these numbers of evaluations. */
  draw: { operations: 4e7, most: 20_000, least: 500, perCoordinate: 5 },
  /** No new window or pilot is begun after about ten seconds of them. */
  budget: 3e10,
  /** A search for the mode is repeated from other starts only if a Hessian takes under 10 ms or so. */
  cheapHessian: 2e7,
};

export const AUTO = {
  /** NUTS takes about this many evaluations for each effective draw on a Gaussian of five dimensions. */
  nearBest: 12,
  /** RWM needs of the order of d² evaluations to cross the posterior d times, and so can't find a metric beyond this. */
  mostForRwm: 20,
  /** Where NUTS needs more evaluations than this, Forward event-chain does best if it turns slowly. */
  hard: { evaluations: 60, turning: 0.6 },
  /** HMC is not tuned beyond this many evaluations a draw, and past this autocorrelation time it diffuses. */
  hmc: { evaluations: 1000, memory: 6 },
  /** A pilot's cost is multiplied by these if it had large energy errors, or diverged, since a longer run would warn. */
  caution: { strained: 1.5, diverged: 8 },
};
