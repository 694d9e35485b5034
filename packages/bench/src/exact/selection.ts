// Simulated regressions with a spike-and-slab prior, whose inclusion probabilities are found by enumerating the models.

import { dot, Random } from "@carom/core";
import type * as carom from "carom";

type Library = typeof carom;

export interface Design {
  x: number[][];
  y: number[];
}

export interface Selection {
  source: { model: carom.Model<object>; data: object };
  /** The posterior probability of each model, whose j-th bit says whether it has `b[j]`. */
  exact(): Float64Array;
}

interface Simulation {
  rows: number;
  /** One for each predictor, in units of its standard deviation. */
  effects: number[];
  /** Between neighbouring predictors, and its powers between others. */
  correlation?: number;
  /** Each predictor's mean. */
  offset?: number;
  outcome?(predictor: number, random: Random): number;
}

export function simulate(simulation: Simulation, seed = 1): Design {
  const { rows, effects, correlation = 0, offset = 0 } = simulation;
  const { outcome = (predictor, random) => 3 + predictor + random.normal() } = simulation;
  const random = new Random(seed, "selection");
  const standard = Array.from({ length: rows }, () => {
    let last = random.normal();
    return effects.map(() => {
      last = correlation * last + Math.sqrt(1 - correlation ** 2) * random.normal();
      return last;
    });
  });
  const y = standard.map((row) =>
    outcome(dot(Float64Array.from(row), Float64Array.from(effects)), random),
  );
  return { x: standard.map((row) => row.map((value) => value + offset)), y };
}

const membersOf = (model: number, p: number): number[] =>
  Array.from({ length: p }, (_, j) => j).filter((j) => (model >> j) & 1);

function logSumExp(terms: number[]): number {
  const most = terms.reduce((a, b) => Math.max(a, b));
  return most + Math.log(terms.reduce((sum, term) => sum + Math.exp(term - most), 0));
}

function enumerate(p: number, logMass: (members: number[]) => number): Float64Array {
  const masses = Array.from({ length: 2 ** p }, (_, model) => logMass(membersOf(model, p)));
  const total = logSumExp(masses);
  return Float64Array.from(masses, (mass) => Math.exp(mass - total));
}

export function inclusionsOf(models: Float64Array): number[] {
  return Array.from({ length: Math.log2(models.length) }, (_, j) =>
    models.reduce((sum, probability, model) => sum + probability * ((model >> j) & 1), 0),
  );
}

/** The log evidence of y ~ N(a + X b, σ²), with a flat and the members of b from N(0, τ²), up to a constant. */
function gaussianEvidence({
  x,
  y,
}: Design): (members: number[], sigma: number, tau: number) => number {
  const columns = [...x[0].map((_, j) => x.map((row) => row[j])), y].map((column) => {
    const mean = column.reduce((a, b) => a + b) / column.length;
    return Float64Array.from(column, (value) => value - mean);
  });
  const gram = columns.map((a) => columns.map((b) => dot(a, b)));
  return (members, sigma, tau) => {
    const places = [...members, columns.length - 1];
    const k = members.length;
    const a = places.map((i, r) =>
      places.map((j) => gram[i][j] / sigma ** 2 + +(i === j && r < k) / tau ** 2),
    );
    // Eliminating the coefficients gives the determinant, and leaves the quadratic form in the corner.
    let logMass = -(y.length - 1) * Math.log(sigma) - k * Math.log(tau);
    for (let r = 0; r < k; r++) {
      logMass -= Math.log(a[r][r]) / 2;
      for (let i = r + 1; i <= k; i++)
        for (let j = r + 1; j <= k; j++) a[i][j] -= (a[i][r] * a[r][j]) / a[r][r];
    }
    return logMass - a[k][k] / 2;
  };
}

const binomial = (k: number, p: number, w: number): number =>
  k * Math.log(w) + (p - k) * Math.log1p(-w);
const grid = (from: number, to: number, length: number): number[] =>
  Array.from({ length }, (_, k) => from + ((k + 0.5) * (to - from)) / length);

/** With a known noise, inclusion rate and slab. */
function linear(
  { defineModel, dist, tf }: Library,
  design: Design,
  w: number,
  tau: number,
): Selection {
  const p = design.x[0].length;
  const model = defineModel<object>((m) => {
    const b = m.param("b", { shape: [p], prior: dist.spikeAndSlab(w, dist.normal(0, tau)) });
    m.observe(dist.normal(tf.add(m.param("a"), tf.dot(design.x, b)), 1), design.y);
  });
  const evidence = gaussianEvidence(design);
  const exact = (): Float64Array =>
    enumerate(p, (members) => evidence(members, 1, tau) + binomial(members.length, p, w));
  return { source: { model, data: {} }, exact };
}

/** With all three unknown. The rate's prior is uniform, so a model of k variables has a prior of k! (p − k)!. */
function hierarchical({ defineModel, dist, tf }: Library, design: Design): Selection {
  const p = design.x[0].length;
  const model = defineModel<object>((m) => {
    const w = m.param("w", { prior: dist.beta(1, 1) });
    const tau = m.param("tau", { prior: dist.logNormal(0, 1) });
    const sigma = m.param("sigma", { prior: dist.logNormal(0, 1) });
    const b = m.param("b", { shape: [p], prior: dist.spikeAndSlab(w, dist.normal(0, tau)) });
    m.observe(dist.normal(tf.add(m.param("a"), tf.dot(design.x, b)), sigma), design.y);
  });
  const evidence = gaussianEvidence(design);
  const logFactorial = (k: number): number => (k > 1 ? Math.log(k) + logFactorial(k - 1) : 0);
  const logMass = (members: number[]): number =>
    logFactorial(members.length) +
    logFactorial(p - members.length) +
    logSumExp(
      grid(-0.7, 0.9, 20).flatMap((s) =>
        grid(-5, 4, 20).map(
          (t) => evidence(members, Math.exp(s), Math.exp(t)) - (s * s + t * t) / 2,
        ),
      ),
    );
  return { source: { model, data: {} }, exact: () => enumerate(p, logMass) };
}

/** For two predictors and no intercept, by the midpoint rule over a range that holds the posterior. */
function byQuadrature(
  { x, y }: Design,
  w: number,
  [from, to]: number[],
  logSlab: (b: number) => number,
  logLikelihood: (predictor: number, outcome: number) => number,
): Float64Array {
  const points = grid(from, to, 120);
  const logWeight = (b: number): number =>
    b === 0 ? 0 : logSlab(b) + Math.log((to - from) / points.length);
  return enumerate(2, (members) => {
    const [first, second] = [0, 1].map((j) => (members.includes(j) ? points : [0]));
    const level = (b: number, c: number): number =>
      y.reduce(
        (sum, each, i) => sum + logLikelihood(b * x[i][0] + c * x[i][1], each),
        logWeight(b) + logWeight(c),
      );
    return (
      binomial(members.length, 2, w) +
      logSumExp(first.flatMap((b) => second.map((c) => level(b, c))))
    );
  });
}

const TWELVE = [0.6, 0, 0, -0.45, 0, 0.3, 0, 0, 0.2, 0, 0, -0.25];

export const SELECTIONS: Record<string, (library: Library) => Selection> = {
  "12 correlated, uncentred predictors": (library) =>
    linear(library, simulate({ rows: 60, effects: TWELVE, correlation: 0.8, offset: 50 }), 0.3, 1),

  "8 predictors that nearly repeat one another": (library) =>
    linear(
      library,
      simulate({ rows: 100, effects: [0, 1, 0, 0, 0, 0, 0.5, 0], correlation: 0.99 }),
      0.1,
      2,
    ),

  "a pair that matters only together": (library) =>
    linear(library, simulate({ rows: 100, effects: [2.5, -2.5, 0, 0], correlation: 0.98 }), 0.1, 3),

  "an unknown inclusion rate, slab scale and noise": (library) =>
    hierarchical(
      library,
      simulate({ rows: 50, effects: TWELVE.slice(0, 7), correlation: 0.6, offset: 5 }),
    ),

  "a logistic regression with a Laplace slab"({ defineModel, dist, tf }) {
    const outcome = (predictor: number, random: Random): number =>
      +(random.uniform() < 1 / (1 + Math.exp(-predictor)));
    const design = simulate({ rows: 40, effects: [0.9, 0], correlation: 0.7, outcome });
    const model = defineModel<object>((m) => {
      const b = m.param("b", { shape: [2], prior: dist.spikeAndSlab(0.4, dist.laplace(0, 1)) });
      m.observe(dist.bernoulliLogit(tf.dot(design.x, b)), design.y);
    });
    const exact = (): Float64Array =>
      byQuadrature(
        design,
        0.4,
        [-4, 4],
        (b) => -Math.abs(b) - Math.LN2,
        (eta, y) => y * eta - Math.log1p(Math.exp(eta)),
      );
    return { source: { model, data: {} }, exact };
  },

  "a Poisson regression with a slab of one sign"({ defineModel, dist, tf }) {
    const outcome = (predictor: number, random: Random): number => {
      let count = 0;
      for (let time = random.exponential(); time < Math.exp(predictor); count++)
        time += random.exponential();
      return count;
    };
    const design = simulate({ rows: 40, effects: [0.3, 0.1], correlation: 0.5, outcome });
    const model = defineModel<object>((m) => {
      const b = m.param("b", { shape: [2], prior: dist.spikeAndSlab(0.5, dist.exponential(2)) });
      m.observe(dist.poissonLog(tf.dot(design.x, b)), design.y);
    });
    const exact = (): Float64Array =>
      byQuadrature(
        design,
        0.5,
        [0, 1.5],
        (b) => Math.LN2 - 2 * b,
        (eta, y) => y * eta - Math.exp(eta),
      );
    return { source: { model, data: {} }, exact };
  },
};

/** The largest error of an inclusion probability of `b`, as it is and in Monte Carlo standard errors. */
export function worstError(
  { variables }: carom.Summary,
  exact: number[],
): { error: number; score: number } {
  const found = variables.filter(({ name }) => name.startsWith("b["));
  const errors = exact.map((p, j) => Math.abs((found[j].inclusion as number) - p));
  const scores = errors.map((error, j) => error / (found[j].mcseInclusion as number));
  return { error: Math.max(...errors), score: Math.max(...scores) };
}

/** The places of the five real effects among this many predictors. */
export const realAmong = (predictors: number): number[] =>
  [0.03, 0.2, 0.45, 0.7, 0.97].map((share) => Math.floor(share * predictors));

/** 200 rows, with an unknown noise and inclusion rate. */
export function wide(
  { defineModel, dist, tf }: Library,
  predictors: number,
  seed = 1,
): Selection["source"] {
  const effects = new Array<number>(predictors).fill(0);
  for (const [k, j] of realAmong(predictors).entries()) effects[j] = [1, -1, 0.8, -0.8, 1.5][k];
  const design = simulate({ rows: 200, effects, correlation: 0.5, offset: 2 }, seed);
  const model = defineModel<object>((m) => {
    const w = m.param("w", { prior: dist.beta(1, predictors / 5) });
    const sigma = m.param("sigma", { prior: dist.exponential(1) });
    const a = m.param("a", { prior: dist.normal(0, 20) });
    const b = m.param("b", { shape: [predictors], prior: dist.spikeAndSlab(w, dist.normal(0, 1)) });
    m.observe(dist.normal(tf.add(a, tf.dot(design.x, b)), sigma), design.y);
  });
  return { model, data: {} };
}
