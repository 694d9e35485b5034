// Where each distribution's density may end while it is still positive. No gradient shows such a wall.

/** The value at an end of the support, or an argument at an end of its range. */
type Edge = "value" | "argument";

/**
 * One with none is smooth, or falls to 0 before any range ends. Only those with some are searched for
 * walls, and then only where the ranges of their arguments allow one. Any CDF is searched too.
 */
export const EDGES = {
  // As a scale or the degrees of freedom fall to 0, so does the density.
  normal: [],
  studentT: [],
  cauchy: [],
  laplace: [],
  logistic: [],
  logNormal: [],
  inverseGamma: [],
  randomWalk: [],
  icar: [],
  // And as phi nears 1 or -1.
  ar1: [],
  // At 0, and for beta at 1 too, if a shape is 1 or less.
  exponential: ["value"],
  gamma: ["value"],
  weibull: ["value"],
  beta: ["value"],
  dirichlet: ["value"],
  lkjCholesky: ["value"],
  uniform: ["value", "argument"],
  // The density falls to 0 as a matrix becomes singular, and its factorisation is watched in any case.
  multivariateNormal: [],
  multivariateNormalCholesky: [],
  multivariateStudentT: [],
  // A chance or a rate of 0 leaves the outcomes that don't need it.
  bernoulli: ["argument"],
  binomial: ["argument"],
  betaBinomial: ["argument"],
  multinomial: ["argument"],
  zeroInflated: ["argument"],
  hurdle: ["argument"],
  poisson: ["argument"],
  negativeBinomial: ["argument"],
  categorical: ["argument"],
  orderedLogistic: ["argument"],
  bernoulliLogit: [],
  binomialLogit: [],
  poissonLog: [],
  categoricalLogit: [],
  // A mixture may also jump, where one component's support ends.
  mixture: ["value", "argument"],
  truncated: ["value", "argument"],
  censored: ["value", "argument"],
  spikeAndSlab: ["value", "argument"],
} as const satisfies Record<string, readonly Edge[]>;

export type DistributionName = keyof typeof EDGES;
/** As messages give it. */
export type LawName = `dist.${DistributionName}`;

export function mayHaveWall(name: LawName): boolean {
  return EDGES[name.slice("dist.".length) as DistributionName].length > 0;
}
