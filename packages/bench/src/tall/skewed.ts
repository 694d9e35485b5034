// Simulated regressions with a predictor that is non-zero in twelve rows, so that the posterior is far from
// Gaussian, and their moments by quadrature. The likelihoods here share no code with subsampling.

import { special } from "@carom/autodiff";
import { Random } from "@carom/core";
import { essMean } from "@carom/diagnostics";
import type * as carom from "carom";
import { integrate, type Slice } from "../exact/quadrature.ts";
import type { Reference } from "../match.ts";

const known = new Map<number, number>();

/** A grid asks for the same few values again and again. */
function logGamma(x: number): number {
  if (!known.has(x)) known.set(x, special.logGamma(x));
  return known.get(x) as number;
}

const PRIOR_SD = 2.5;

type Library = Pick<typeof carom, "defineModel" | "dist" | "tf">;
type Tensor = carom.tf.Tensor;
type Distribution = ReturnType<Library["dist"]["poisson"]>;

interface Row {
  x: number;
  /** The trials or the exposure. */
  size: number;
  y: number;
}

export type Columns = Record<keyof Row, number[]>;

export interface Skewed {
  model: carom.Model<Columns>;
  data: Columns;
  reference(): Reference[];
}

interface Recipe {
  rows: number;
  /** The outcomes of the twelve rows, and a draw for any other. */
  rare: number[];
  draw(random: Random, size: number): number;
  /** Each has a log-normal(1, 1) prior. */
  positive: string[];
  distribution(library: Library, eta: Tensor, size: number[], positive: Tensor[]): Distribution;
  logLikelihood(row: Row, eta: number, positive: number[]): number;
}

function poissonDraw(random: Random, mean: number): number {
  let count = 0;
  for (let time = random.exponential(); time < mean; time += random.exponential()) count++;
  return count;
}

function binomialDraw(random: Random, trials: number, p: number): number {
  return Array.from({ length: trials }).filter(() => random.uniform() < p).length;
}

const twelve = (first: number[], rest: number): number[] =>
  Array.from({ length: 12 }, (_, i) => first[i] ?? rest);

const RECIPES: Record<string, Recipe> = {
  logistic: {
    rows: 20_000,
    rare: twelve([], 1),
    draw: (random) => binomialDraw(random, 1, 0.3),
    positive: [],
    distribution: ({ dist }, eta) => dist.bernoulliLogit(eta),
    logLikelihood: ({ y }, eta) => y * eta - Math.log1p(Math.exp(eta)),
  },
  binomial: {
    rows: 400,
    rare: twelve([1], 0),
    draw: (random, size) => binomialDraw(random, size, 0.01),
    positive: [],
    distribution: ({ dist, tf }, eta, size) => dist.binomial(size, tf.sigmoid(eta)),
    logLikelihood: ({ y, size }, eta) => y * eta - size * Math.log1p(Math.exp(eta)),
  },
  poisson: {
    rows: 5000,
    rare: twelve([1], 0),
    draw: (random, size) => poissonDraw(random, 0.5 * size),
    positive: [],
    distribution: ({ dist, tf }, eta, size) => dist.poisson(tf.mul(size, tf.exp(eta))),
    logLikelihood: ({ y, size }, eta) => y * eta - size * Math.exp(eta),
  },
  negativeBinomial: {
    rows: 1000,
    rare: twelve([2], 0),
    draw: (random, size) => poissonDraw(random, size * random.exponential()),
    positive: ["dispersion"],
    distribution: ({ dist, tf }, eta, size, [phi]) =>
      dist.negativeBinomial(tf.exp(tf.add(eta, tf.log(size))), phi),
    logLikelihood({ y, size }, eta, [phi]) {
      const mean = size * Math.exp(eta);
      const ways = logGamma(y + phi) - logGamma(phi);
      return ways + y * Math.log(mean / (mean + phi)) + phi * Math.log(phi / (mean + phi));
    },
  },
  studentT: {
    rows: 3000,
    rare: [0, 0, 0, 0, 1, 1, 1, 2, 4, 5, 5, 9],
    draw: (random) => Math.round((1.5 * random.normal()) / Math.sqrt(random.exponential())),
    positive: ["nu", "sigma"],
    distribution: ({ dist }, eta, _, [nu, sigma]) => dist.studentT(nu, eta, sigma),
    logLikelihood: ({ y }, eta, [nu, sigma]) =>
      logGamma((nu + 1) / 2) -
      logGamma(nu / 2) -
      Math.log(sigma * Math.sqrt(nu)) -
      ((nu + 1) / 2) * Math.log1p(((y - eta) / sigma) ** 2 / nu),
  },
};

export const SKEWED = Object.keys(RECIPES);

function referenceOf({ positive, logLikelihood }: Recipe, rows: Row[]): Reference[] {
  const usesSize = !positive.includes("sigma");
  const kinds = new Map<string, [Row, number]>();
  for (const row of rows) {
    const key = [row.x, row.y, usesSize && row.size].join();
    kinds.set(key, [row, 1 + (kinds.get(key)?.[1] ?? 0)]);
  }
  const sliceAt = ([a, b, ...logs]: number[]): Slice => {
    const values = logs.map(Math.exp);
    let logDensity = -(a * a + b * b) / (2 * PRIOR_SD ** 2);
    for (const log of logs) logDensity -= (log - 1) ** 2 / 2;
    for (const [row, count] of kinds.values())
      logDensity += count * logLikelihood(row, a + b * row.x, values);
    const moments: Slice["moments"] = { a: [a, 0], b: [b, 0] };
    for (const [k, name] of positive.entries()) moments[name] = [values[k], 0];
    return { logDensity, moments };
  };
  const box = [
    positive.length > 0 ? [-0.6, 0.6] : [-7, 1],
    [-16, 16],
    ...positive.map(() => [-1, 1.5]),
  ];
  return integrate(sliceAt, box, [81, 27, 15][positive.length], 3);
}

export function skewed(name: string, library: Library): Skewed {
  const { defineModel, dist, tf } = library;
  const recipe = RECIPES[name];
  const random = new Random(1, name);
  const rows = Array.from({ length: recipe.rows }, (_, i): Row => {
    const size = 1 + (i % 3);
    const rare = recipe.rare[(i - 5) / 31];
    return { x: +(rare !== undefined), size, y: rare ?? recipe.draw(random, size) };
  });
  const column = (key: keyof Row): number[] => rows.map((row) => row[key]);
  const model = defineModel<Columns>((m, { x, size, y }) => {
    const [a, b] = ["a", "b"].map((each) => m.param(each, { prior: dist.normal(0, PRIOR_SD) }));
    const positive = recipe.positive.map((each) => m.param(each, { prior: dist.logNormal(1, 1) }));
    m.observe(recipe.distribution(library, tf.add(a, tf.mul(b, x)), size, positive), y);
  });
  const data = { x: column("x"), size: column("size"), y: column("y") };
  return { model, data, reference: () => referenceOf(recipe, rows) };
}

/** The largest error of any variable's mean or variance, in Monte Carlo standard errors. */
export function worstScore(fit: Pick<carom.Fit, "draws">, reference: Reference[]): number {
  const scores = reference.flatMap(({ name, mean, sd }) =>
    [(x: number) => x - mean, (x: number) => (x - mean) ** 2 - sd * sd].map((error) => {
      const chains = fit.draws(name).map((chain) => Array.from(chain, error));
      const all = chains.flat();
      const centre = all.reduce((a, b) => a + b) / all.length;
      const variance = all.reduce((sum, each) => sum + (each - centre) ** 2, 0) / all.length;
      return Math.abs(centre) / Math.sqrt(variance / essMean(chains));
    }),
  );
  return Math.max(...scores);
}
