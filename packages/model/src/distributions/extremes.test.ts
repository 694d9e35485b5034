// Every log density, tail and gradient, over the whole range of each argument, against mpmath.

import { compile } from "@carom/autodiff";
import { tf, trace } from "@carom/autodiff/trace";
import { expect, test } from "vitest";
import { dist } from "../index.ts";
import { cases } from "./fixtures/extremes.json";

const COUNTS = {
  bernoulli: [1],
  bernoulliLogit: [1],
  binomial: [0, 2],
  binomialLogit: [0, 2],
  poisson: [1],
  poissonLog: [1],
  negativeBinomial: [2],
  categoricalLogit: [1],
  orderedLogistic: [2],
};
const BUILT = {
  dirichlet: (a, b, c, x) =>
    dist.dirichlet(tf.stack([a, b, c])).logProb(tf.stack([x, x, tf.sub(1, tf.mul(x, 2))])),
  multivariateStudentT: (df, x) =>
    dist.multivariateStudentT(df, 0, tf.eye(2)).logProb(tf.stack([x, 0])),
  lkjCholesky: (eta, r) =>
    dist
      .lkjCholesky(eta)
      .logProb(tf.stack([1, 0, r, tf.sqrt(tf.sub(1, tf.square(r)))]).reshape([2, 2])),
  categoricalLogit: (z, k) => dist.categoricalLogit(tf.stack([z, 0, 0])).logProb(k),
  orderedLogistic: (z, cut, k) => dist.orderedLogistic(z, tf.stack([0, cut])).logProb(k),
};

/** The result and its gradient, with the inputs at these places as parameters and the rest as data. */
function evaluate(name, method, point, free) {
  const f = BUILT[name] ?? ((...args) => dist[name](...args.slice(0, -1))[method](args.at(-1)));
  const { graph } = trace((next) => ({
    value: f(...point.map((x, j) => (free.includes(j) ? next([]) : x))),
  }));
  const program = compile(graph, "js");
  program.input.set(free.map((j) => point[j]));
  program.run();
  return [program.outputs[0][0], ...program.outputs[1]];
}

const subjects = [...new Set(cases.map(([name, method]) => `${name}.${method}`))];

// A derivative is judged in the log of its argument, which is how a sampler sees it.
test.each(subjects)("%s", (subject) => {
  const faults = [];
  for (const [name, method, point, value, gradient, slack] of cases) {
    if (`${name}.${method}` !== subject) continue;
    const free = [...point.keys()].filter((j) => !COUNTS[name]?.includes(j));
    const tolerance = method === "logProb" ? 1e-8 : 1e-6;
    const judge = (found, expected, k, unit, share) => {
      const allowed = share * (Math.abs(expected) + unit) + 300 * slack[k];
      if (!(Math.abs(found - expected) <= allowed))
        faults.push(`${point}: ${k} is ${found}, not ${expected}`);
    };
    const [found, ...slopes] = evaluate(name, method, point, free);
    judge(found, value, 0, 1, 1e-10);
    for (const [k, j] of free.entries())
      judge(slopes[k], gradient[k], k + 1, 1 / (Math.abs(point[j]) || 1), tolerance);
    // With its shapes as data, a distribution may take a plainer formula.
    judge(evaluate(name, method, point, free.slice(-1))[0], value, 0, 1, 1e-10);
  }
  expect(faults).toEqual([]);
});

function at(u, f) {
  const program = compile(trace((next) => ({ value: tf.sum(f(next([]))) })).graph);
  program.input[0] = u;
  program.run();
  return [program.outputs[0][0], program.outputs[1][0]];
}

const twice = (p) => tf.gather(tf.stack([p, 0.5]), [0, 0]);
test.each([
  ["1 − sigmoid", (u) => dist.bernoulli(tf.sigmoid(u)).logProb(0), 900, -900, -1],
  ["a sigmoid", (u) => dist.binomial(3, tf.sigmoid(u)).logProb(3), -900, -2700, 3],
  ["gathered chances", (u) => dist.bernoulli(twice(tf.sigmoid(u))).logProb([0, 0]), 60, -120, -2],
  [
    "1 / (1 + e⁻ᵘ)",
    (u) => dist.bernoulli(tf.div(1, tf.exp(u.neg()).add(1))).logProb(0),
    60,
    -60,
    -1,
  ],
  ["eᵘ / (1 + eᵘ)", (u) => dist.bernoulli(tf.div(u.exp(), u.exp().add(1))).logProb(0), 60, -60, -1],
  ["a softmax", (u) => dist.categorical(tf.softmax(tf.stack([u, 0]))).logProb(1), 900, -900, -1],
  ["1 − exp(−hazard)", (u) => dist.bernoulli(tf.sub(1, tf.exp(u.neg()))).logProb(0), 90, -90, -1],
  [
    "a rate with an exposure",
    (u) => dist.poisson(tf.mul(u.exp(), [1, 0])).logProb([2, 0]),
    -900,
    -1800 - Math.LN2,
    2,
  ],
  [
    "a gamma variable",
    (u) => dist.gamma(1, 1).logProb(u.exp()).add(tf.log(u.exp())),
    -900,
    -900,
    1,
  ],
  [
    "a bounded one",
    (u) => tf.log(tf.sub(1, tf.sigmoid(u).mul(0.7).add(0.3))),
    60,
    Math.log(0.7) - 60,
    -1,
  ],
])("the log of %s keeps its digits", (_, f, u, value, slope) => {
  expect(at(u, f)).toEqual([expect.closeTo(value, 10), expect.closeTo(slope, 10)]);
});

test("a tail with 1e16 degrees of freedom is the normal's", () => {
  expect(at(1e16, (df) => dist.studentT(df, 0, 1).logCdf(-2.5))[0]).toBeCloseTo(
    -5.081648277278691,
    10,
  );
});
