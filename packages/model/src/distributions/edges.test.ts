import { compile } from "@carom/autodiff";
import { tf, trace } from "@carom/autodiff/trace";
import { expect, test } from "vitest";
import { priorLawOf } from "../distribution.ts";
import { dist } from "../index.ts";
import { EDGES } from "./edges.ts";

const pair = (t) => tf.stack([t, tf.sub(1, t)]);
const scaled = (t) => tf.mul(tf.eye(2), t);
const factor = (t) => tf.stack([1, 0, tf.sqrt(tf.sub(1, t.square())), t]).reshape([2, 2]);

/** Log densities in which t = 0 is an end of the support, or of an argument's range. */
const AT_EDGE = {
  normal: { argument: (t) => dist.normal(0, t).logProb(1) },
  studentT: { argument: (t) => dist.studentT(t, 0, 1).logProb(1) },
  cauchy: { argument: (t) => dist.cauchy(0, t).logProb(1) },
  laplace: { argument: (t) => dist.laplace(0, t).logProb(1) },
  logistic: { argument: (t) => dist.logistic(0, t).logProb(1) },
  logNormal: {
    value: (t) => dist.logNormal(0, 1).logProb(t),
    argument: (t) => dist.logNormal(0, t).logProb(2),
  },
  inverseGamma: {
    value: (t) => dist.inverseGamma(1, 1).logProb(t),
    argument: (t) => dist.inverseGamma(t, 1).logProb(1),
  },
  exponential: {
    value: (t) => dist.exponential(1).logProb(t),
    argument: (t) => dist.exponential(t).logProb(1),
  },
  gamma: {
    value: (t) => dist.gamma(1, 1).logProb(t),
    argument: (t) => dist.gamma(t, 1).logProb(1),
  },
  weibull: {
    value: (t) => dist.weibull(1, 1).logProb(t),
    argument: (t) => dist.weibull(t, 1).logProb(1),
  },
  beta: { value: (t) => dist.beta(1, 1).logProb(t), argument: (t) => dist.beta(t, 1).logProb(0.5) },
  dirichlet: {
    value: (t) => dist.dirichlet([1, 1]).logProb(pair(t)),
    argument: (t) => dist.dirichlet(pair(t)).logProb([0.5, 0.5]),
  },
  lkjCholesky: { value: (t) => dist.lkjCholesky(1).logProb(factor(t)) },
  uniform: {
    value: (t) => dist.uniform(0, 1).logProb(t),
    argument: (t) => dist.uniform(t.neg(), 1).logProb(0),
  },
  multivariateNormal: { argument: (t) => dist.multivariateNormal(0, scaled(t)).logProb([1, 1]) },
  multivariateNormalCholesky: {
    argument: (t) => dist.multivariateNormalCholesky(0, scaled(t)).logProb([1, 1]),
  },
  multivariateStudentT: {
    argument: (t) => dist.multivariateStudentT(3, 0, scaled(t)).logProb([1, 1]),
  },
  ar1: { argument: (t) => dist.ar1(0, tf.sub(1, t), 1).logProb([1, 1]) },
  randomWalk: { argument: (t) => dist.randomWalk(t).logProb([0, 1]) },
  icar: { argument: (t) => dist.icar([0], [1], t).logProb([-1, 1]) },
  bernoulli: { argument: (t) => dist.bernoulli(t).logProb(0) },
  binomial: { argument: (t) => dist.binomial(2, t).logProb(0) },
  betaBinomial: { argument: (t) => dist.betaBinomial(2, t, 1).logProb(0) },
  multinomial: { argument: (t) => dist.multinomial(2, pair(t)).logProb([0, 2]) },
  zeroInflated: { argument: (t) => dist.zeroInflated(t, dist.poisson(1)).logProb(1) },
  spikeAndSlab: {
    value: (t) => priorLawOf(dist.spikeAndSlab(0.5, dist.exponential(1)), "").logProb(t),
    argument: (t) => dist.spikeAndSlab(t, dist.normal(0, 1)).logProb(0),
  },
  hurdle: { argument: (t) => dist.hurdle(t, dist.poisson(1)).logProb(1) },
  poisson: { argument: (t) => dist.poisson(t).logProb(0) },
  negativeBinomial: { argument: (t) => dist.negativeBinomial(t, 1).logProb(0) },
  categorical: { argument: (t) => dist.categorical(pair(t)).logProb(1) },
  orderedLogistic: { argument: (t) => dist.orderedLogistic(0, tf.stack([0, t])).logProb(0) },
  bernoulliLogit: {},
  binomialLogit: {},
  poissonLog: {},
  categoricalLogit: {},
  mixture: {
    value: (t) => dist.mixture([0.5, 0.5], [dist.exponential(1), dist.exponential(2)]).logProb(t),
    argument: (t) => dist.mixture(pair(t), [dist.normal(0, 1), dist.normal(1, 1)]).logProb(0),
  },
  truncated: {
    value: (t) => dist.truncated(dist.normal(0, 1), { lower: 0 }).logProb(t),
    argument: (t) => dist.truncated(dist.normal(0, 1), { upper: t }).logProb(0),
  },
  censored: {
    value: (t) => dist.censored(dist.normal(0, 1), { lower: 0 }).logProb(t),
    argument: (t) => dist.censored(dist.exponential(t), { upper: 1 }).logProb(1),
  },
};

test.each(Object.keys(EDGES))(
  "the entry for %s lists the edges at which it stays positive",
  (name) => {
    const positive = Object.entries(AT_EDGE[name]).filter(([, f]) => {
      const { graph, hasSteps, hasWalls } = trace((next) => ({ value: f(next([])) }));
      const { input, outputs, run } = compile(graph);
      input[0] = 1e-12;
      run();
      const isWall = outputs[0][0] > -10;
      if (isWall) expect(hasSteps || hasWalls).toBe(true);
      return isWall;
    });
    expect(positive.map(([edge]) => edge)).toEqual(EDGES[name]);
  },
);

test("a parameter that its bounds keep inside meets no wall", () => {
  const traced = trace((next) => {
    const [rate, chance] = [next([]).exp(), next([]).sigmoid()];
    const terms = [
      dist.gamma(1, 1).logProb(rate),
      dist.beta(1, 1).logProb(chance),
      dist
        .poisson(rate.mul([0, 2]))
        .logProb([0, 1])
        .sum(),
      dist.mixture(pair(chance), [dist.normal(0, rate), dist.normal(1, 1)]).logProb(0),
    ];
    return { value: tf.addN(terms) };
  });
  expect(traced).toMatchObject({ hasSteps: false, hasWalls: false });
});
