// Finding a regression in a model, and its split gradient against the traced model's own.

import { expect, test } from "vitest";
import { tf } from "../packages/autodiff/src/trace/index.ts";
import { addScaled, dot, Random } from "../packages/core/src/index.ts";
import { defineModel, dist } from "../packages/model/src/index.ts";
import {
  findMode,
  findRegression,
  isRegression,
  Rest,
  Terms,
} from "../packages/subsample/src/index.ts";
import { CompiledTarget, Preconditioned, SPEC } from "../packages/targets/src/index.ts";

const norm = (vector) => Math.sqrt(dot(vector, vector));
const distance = (a, b) => norm(a.map((entry, i) => entry - b[i]));

const ROWS = 150;
const simulated = new Random(1, "data");
const column = (entry) => Array.from({ length: ROWS }, (_, i) => entry(i));
const x = column(() => simulated.normal());
const year = column(() => 2000 + 10 * simulated.uniform());
const rare = column((i) => +(i % 50 === 0));
const group = column((i) => i % 3);
const size = column((i) => 1 + (i % 4));
const yes = column((i) => +(simulated.normal() < x[i]));
const counts = column((i) =>
  Math.floor(size[i] * Math.exp(x[i] / 2) * 2 * simulated.exponential()),
);
const real = column((i) => x[i] + simulated.normal() / Math.sqrt(simulated.exponential()));

const free = (m, name, shape) => m.param(name, { shape, prior: dist.normal(0, 3) });
const positive = (m, name, bounds) => m.param(name, { prior: dist.gamma(3, 1), ...bounds });
const matrix = () => tf.stack([x, rare], 1);
const linear = (m) => tf.add(free(m, "a"), tf.dot(matrix(), free(m, "b", [2])));
const specOf = (body) => defineModel(body)[SPEC]();

const MODELS = {
  "a factor: weighted Bernoulli terms": (m) =>
    m.factor(tf.mul(tf.div(size, 3), dist.bernoulliLogit(linear(m)).logProb(yes))),
  "a factor: binomial terms": (m) => m.factor(dist.binomialLogit(size, linear(m)).logProb(yes)),
  "a factor: a logistic likelihood by hand, summed": (m) => {
    const eta = linear(m);
    m.factor(tf.sum(tf.sub(tf.mul(yes, eta), tf.log(tf.add(1, tf.exp(eta))))));
  },
  "a factor: weighted Poisson terms": (m) =>
    m.factor(tf.mul(tf.div(size, 3), dist.poissonLog(linear(m)).logProb(counts))),
  "an uncentred predictor, with heavy-tailed priors": (m) => {
    const b = m.param("b", { shape: [2], prior: dist.studentT(3, 0, 1) });
    const a = m.param("a");
    m.factor(dist.cauchy(0, 2).logProb(tf.add(a, tf.dot(b, [0, 2005]))));
    m.observe(dist.bernoulliLogit(tf.add(a, tf.dot(tf.stack([x, year], 1), b))), yes);
  },
  "a sigmoid that is written out, and a sum along an axis": (m) => {
    const eta = tf.sum(tf.mul(matrix(), free(m, "b", [2])), 1);
    m.observe(dist.binomial(size, tf.div(1, tf.add(1, tf.exp(tf.neg(eta))))), yes);
  },
  "effects by group, a scaled slope and an exposure": (m) => {
    const slope = tf.div(tf.mul(tf.sub(free(m, "b"), 1), x), 4);
    const eta = tf.sub(tf.gather(free(m, "a", [3]), group), tf.mul(slope, size));
    m.observe(dist.poisson(tf.mul(size, tf.exp(eta))), counts);
  },
  "a dispersion that is a reciprocal, and a second observation": (m) => {
    const alpha = positive(m, "alpha");
    const eta = tf.add(linear(m), tf.log(size));
    m.observe(dist.negativeBinomial(tf.exp(eta), tf.div(1, alpha)), counts);
    m.observe(dist.normal(alpha, 1), [0.5, 0.7]);
  },
  "a bounded scale, and degrees of freedom above 1": (m) => {
    const [nu, sigma] = [positive(m, "nu", { lower: 1 }), positive(m, "sigma", { upper: 4 })];
    m.observe(dist.studentT(nu, linear(m), sigma), real);
  },
  "fixed degrees of freedom, and a row vector of coefficients": (m) => {
    const eta = tf.matMul(free(m, "b", [1, 2]), tf.tensor([x, rare])).reshape([-1]);
    m.observe(dist.studentT(4, eta, positive(m, "sigma")), real);
  },
};

test.each(Object.keys(MODELS))(
  "with %s, the terms sum to the gradient and keep to their bounds",
  (name) => {
    const spec = specOf(MODELS[name]);
    const regression = findRegression(spec);
    expect(isRegression(regression, spec)).toBe(true);
    const d = spec.graph.inputSize;
    const { expansion, isConverged } = findMode(new Rest(spec, regression), [new Float64Array(d)]);
    expect(isConverged).toBe(true);
    const terms = new Terms(expansion);
    const whole = new Preconditioned(new CompiledTarget(spec), expansion.centre, expansion.scale);
    const [here, sum, term, expected] = [0, 1, 2, 3].map(() => new Float64Array(d));
    // What is data in a factor is not kept.
    if (!name.startsWith("a factor"))
      expect(terms.approximate(new Float64Array(d), term)).toBeCloseTo(whole.logDensity(here), 7);

    const random = new Random(1, name);
    for (let k = 0; k < 30; k++) {
      const z = random.fillNormal(new Float64Array(d)).map((entry) => entry * (1 + (k % 3)));
      const move = random
        .fillNormal(new Float64Array(d))
        .map((entry) => entry / 2 ** ((k % 5) - 1));
      const there = z.slice();
      let cover = { total: Infinity };
      // Nothing may be known of a large ball.
      for (let tries = 0; tries < 8 && !(cover.total < Infinity); tries++) {
        addScaled(move, -0.5, move, move);
        addScaled(z, 1, move, there);
        cover = terms.cover(z, norm(move), norm(there), here);
      }
      const { spread, total } = cover;
      terms.common(there, sum);
      addScaled(here, -1, move, here);
      expect(distance(sum, here)).toBeLessThanOrEqual(spread + 1e-9);
      // Each row's stretch of the unit interval is as long as its share of the bound.
      let excess = 0;
      for (let used = 0; used < total * (1 - 1e-13); ) {
        const bound = terms.row({ uniform: () => used / total + 1e-13 }, there, term);
        excess = Math.max(excess, norm(term) - bound);
        addScaled(sum, 1, term, sum);
        used += bound;
      }
      expect(excess).toBeLessThan(1e-9);
      whole.gradient(there, expected);
      expect(distance(sum, expected)).toBeLessThan(1e-7 * (1 + norm(expected)));
    }
  },
);

test.each([
  [(m) => m.observe(dist.gamma(2, tf.exp(linear(m))), size), "it is dist.gamma"],
  [(m) => m.observe(dist.poisson(tf.softplus(linear(m))), counts), "not the exponential"],
  [(m) => m.observe(dist.bernoulli(tf.exp(tf.neg(tf.exp(linear(m))))), yes), "not the sigmoid"],
  [(m) => m.observe(dist.poissonLog(tf.tanh(linear(m))), counts), '"a", "b": it goes through tanh'],
  [
    (m) => m.observe(dist.poissonLog(linear(m).mul(free(m, "c"))), counts),
    "a product of parameters",
  ],
  [(m) => m.observe(dist.poissonLog(positive(m, "c").mul(x)), counts), "a parameter with bounds"],
  [(m) => m.observe(dist.poissonLog(free(m, "c", [ROWS])), counts), '"c" element by element'],
  [(m) => m.observe(dist.studentT(3, 0, tf.exp(linear(m))), real), "scale differs from row to row"],
  [
    (m) => m.observe(dist.truncated(dist.studentT(3, linear(m), 1), { lower: -1e3 }), real),
    "dist.truncated",
  ],
  [(m) => m.factor(tf.neg(tf.square(linear(m)))), "m.factor number 1 is in the way"],
  [
    (m) => m.factor(tf.sub(tf.mul(yes, free(m, "c")), tf.softplus(linear(m)))),
    "not those of a logistic",
  ],
  [(m) => m.factor(tf.softplus(linear(m))), "not those of a logistic"],
  [(m) => free(m, "c"), "no m.observe"],
  [
    (m) => {
      m.observe(dist.poissonLog(linear(m)), counts);
      m.factor(tf.floor(free(m, "c")));
    },
    "discontinuity",
  ],
])("what is in the way is named: %#", (body, words) => {
  expect(() => findRegression(specOf(body))).toThrow(words);
});

test("a regression that reaches outside its arrays is not valid", () => {
  const spec = specOf(MODELS["effects by group, a scaled slope and an exposure"]);
  const regression = findRegression(spec);
  const [first, ...others] = regression.predictors;
  const beyond = { ...first, groups: { ...first.groups, values: new Int32Array(ROWS).fill(9) } };
  for (const change of [
    { rows: ROWS + 1 },
    { family: "toString" },
    { family: "studentT" },
    { predictors: [beyond, ...others] },
    { weights: new Float64Array(1) },
  ])
    expect(isRegression({ ...regression, ...change }, spec)).toBe(false);
});
