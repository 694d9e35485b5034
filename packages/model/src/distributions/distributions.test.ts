import { compile } from "@carom/autodiff";
import { tf, trace } from "@carom/autodiff/trace";
import { describe, expect, test, vi } from "vitest";
import { dist, linalg } from "../index.ts";
import { cases } from "./fixtures/reference.json";

vi.spyOn(console, "warn").mockImplementation(() => {}); // TensorFlow.js's banner

/** Compiles a function of tensors, to give its value and gradient at the flattened arguments. */
function compiled(args, f) {
  const shapeOf = (arg) => (Array.isArray(arg) ? [arg.length, ...shapeOf(arg[0])] : []);
  const { graph } = trace((next) => ({
    value: tf.sum(f(...args.map((arg) => next(shapeOf(arg))))),
  }));
  const program = compile(graph);
  return (point = args.flat(2)) => {
    program.input.set(point);
    program.run();
    return { value: program.outputs[0][0], gradient: [...program.outputs[1]] };
  };
}

function expectRelative(actual, expected, tolerance) {
  if (actual === expected) return;
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected));
}

/** The value of f, once its gradient has been checked against central differences. */
function checked(args, f) {
  const run = compiled(args, f);
  const point = args.flat(2);
  const { value, gradient } = run();
  point.forEach((x, i) => {
    const step = 1e-6 * (Math.abs(x) || 1);
    const [up, down] = [step, -step].map((by) => run(point.with(i, x + by)).value);
    const noise = (1e-13 * Math.abs(value)) / step;
    const slope = (up - down) / (2 * step);
    expect(Math.abs(gradient[i] - slope), `derivative ${i}`).toBeLessThanOrEqual(
      1e-5 * Math.abs(slope) + 100 * noise,
    );
  });
  return value;
}

const symmetric = (matrix) => tf.div(tf.add(matrix, tf.transpose(matrix)), 2);
const ON_SIMPLEX = (p) => tf.div(p, tf.sum(p));
const isDiscrete = (name) => /^(bern|binom|poisson|negative|categ|ordered)/.test(name);

describe("against SciPy and mpmath, with gradients in every continuous argument", () => {
  test.each(cases)("$name $args at $x", ({ name, args, x, cdf, ...expected }) => {
    for (const [method, value] of Object.entries(expected)) {
      const f = (at, ...tensors) => {
        const given = tensors.map((tensor) => (tensor.rank === 2 ? symmetric(tensor) : tensor));
        if (name.startsWith("binomial")) given[0] = args[0];
        if (name === "categorical") given[0] = ON_SIMPLEX(given[0]);
        return dist[name](...given)[method](
          isDiscrete(name) ? x : name === "dirichlet" ? ON_SIMPLEX(at) : at,
        );
      };
      expectRelative(checked([x, ...args], f), value, 1e-11);
      // Outside a model the result is an ordinary float32 tensor.
      expectRelative(
        dist[name](...args)
          [method](x)
          .dataSync()[0],
        Math.fround(value),
        2e-7,
      );
    }
  });
});

describe("draws", () => {
  const N = 20_000;
  const expectShare = (draws, holds, p) => {
    const share = draws.filter(holds).length / draws.length;
    expect(Math.abs(share - p)).toBeLessThanOrEqual(4 * Math.sqrt((p * (1 - p)) / draws.length));
  };
  const expectMean = (values, exact) => {
    const mean = values.reduce((a, b) => a + b) / values.length;
    const error = Math.sqrt(values.reduce((sum, x) => sum + (x - mean) ** 2, 0)) / values.length;
    expect(Math.abs(mean - exact)).toBeLessThan(4 * error);
  };

  test.each(cases.filter((each) => "logProb" in each && !Array.isArray(each.x)))(
    "$name $args below $x",
    ({ name, args, x, cdf, logCdf, logProb }) => {
      const draws = dist[name](...args).draw({ shape: [N], seed: 1 });
      if (isDiscrete(name)) expectShare(draws, (draw) => draw === x, Math.exp(logProb));
      if (cdf ?? logCdf) expectShare(draws, (draw) => draw <= x, cdf ?? Math.exp(logCdf));
    },
  );

  test("vectors", () => {
    const pairs = (distribution, f) => {
      const draws = distribution.draw({ shape: [N, 2], seed: 1 });
      return Array.from({ length: N }, (_, n) => f(draws[2 * n], draws[2 * n + 1]));
    };
    const matrix = [
      [2, 0.6],
      [0.6, 1],
    ];
    expectMean(
      pairs(dist.multivariateNormal([1, -1], matrix), (a, b) => a * b),
      -0.4,
    );
    expectMean(
      pairs(dist.multivariateStudentT(6, [1, -1], matrix), (a, b) => a * b),
      -0.1,
    );
    expectMean(
      pairs(dist.dirichlet([0.001, 0.003]), (a) => a),
      0.25,
    );
  });

  test("each correlation of LKJ(eta) in K dimensions has variance 1 / (2 eta + K − 1)", () => {
    const correlations = Array.from({ length: 2000 }, (_, seed) => {
      const l = dist.lkjCholesky(1.5).draw({ shape: [3, 3], seed });
      return l[3] * l[6] + l[4] * l[7];
    });
    expectMean(
      correlations.map((r) => r * r),
      1 / 5,
    );
  });

  test("mixed, truncated and censored", () => {
    const draw = (distribution) => distribution.draw({ shape: [N], seed: 1 });
    expectShare(
      draw(dist.mixture([0.3, 0.7], [dist.normal(-9, 1), dist.gamma(2, 1)])),
      (x) => x < 0,
      0.3,
    );
    expectShare(draw(dist.truncated(dist.exponential(1), { lower: 2 })), (x) => x > 3, 1 / Math.E);
    expectShare(draw(dist.censored(dist.exponential(1), { upper: 1 })), (x) => x === 1, 1 / Math.E);
  });
});

describe("far tails", () => {
  const TINY = Math.exp(-40);
  test.each([
    ["bernoulliLogit", (z) => dist.bernoulliLogit(z).logProb(1), -800, -800, 1],
    ["bernoulliLogit", (z) => dist.bernoulliLogit(z).logProb(1), -40, -40, 1],
    ["bernoulliLogit", (z) => dist.bernoulliLogit(z).logProb(1), 40, -TINY, TINY],
    ["bernoulliLogit", (z) => dist.bernoulliLogit(z).logProb(0), -40, -TINY, -TINY],
    ["binomialLogit", (z) => dist.binomialLogit(5, z).logProb(5), 40, -5 * TINY, 5 * TINY],
    ["binomialLogit", (z) => dist.binomialLogit(5, z).logProb(0), 800, -4000, -5],
    [
      "categoricalLogit",
      (z) => dist.categoricalLogit(tf.stack([z, 0])).logProb(0),
      40,
      -TINY,
      TINY,
    ],
    ["categoricalLogit", (z) => dist.categoricalLogit(tf.stack([z, 0])).logProb(1), 800, -800, -1],
    ["orderedLogistic", (z) => dist.orderedLogistic(z, [0, Math.LN2]).logProb(1), 800, -800, -1],
    ["orderedLogistic", (z) => dist.orderedLogistic(z, [0, 1]).logProb(0), -40, -TINY, -TINY],
    ["poissonLog", (z) => dist.poissonLog(z).logProb(0), -40, -TINY, -TINY],
    ["poissonLog", (z) => dist.poissonLog(z).logProb(1), -800, -800, 1],
    ["logistic", (z) => dist.logistic(0, 1).logProb(z), 800, -800, -1],
    ["poisson", (rate) => dist.poisson(rate).logProb(0), 0, 0, -1],
    ["bernoulli", (p) => dist.bernoulli(p).logProb(1), 1, 0, 1],
    [
      "negativeBinomial",
      (mean) => dist.negativeBinomial(mean, 1e15).logProb(1),
      2,
      Math.LN2 - 2,
      -0.5,
    ],
    [
      "studentT",
      (z) => dist.studentT(1e15, 0, 1).logProb(z),
      2,
      -2 - Math.log(2 * Math.PI) / 2,
      -2,
    ],
    [
      "mixture",
      (z) => dist.mixture([0.5, 0.5], [dist.exponential(1), dist.exponential(2)]).logProb(z),
      900,
      -900 - Math.LN2,
      -1,
    ],
    [
      "mixture",
      (z) => dist.mixture([0.5, 0.5], [dist.exponential(1), dist.laplace(0, 1)]).logProb(z),
      -1,
      -1 - 2 * Math.LN2,
      1,
    ],
    [
      "truncated",
      (z) => dist.truncated(dist.laplace(z, 1), { lower: 900, upper: 1800 }).logProb(901),
      0,
      -1,
      0,
    ],
  ])("%s, case %#", (_, f, at, value, slope) => {
    const found = compiled([at], f)();
    expectRelative(found.value, value, 1e-12);
    expectRelative(found.gradient[0], slope, 1e-12);
  });
});

describe("normalisation", () => {
  /** The midpoint rule's integral of a density. */
  const total = (distribution, from, to, n = 20_000) => {
    const points = Array.from({ length: n }, (_, i) => from + ((i + 0.5) * (to - from)) / n);
    return (compiled([0], () => tf.exp(distribution.logProb(points)))().value * (to - from)) / n;
  };

  test.each([{ lower: 0.5 }, { upper: 2 }, { lower: 0.5, upper: 2 }, { lower: 30, upper: 32 }])(
    "truncated to %j",
    (bounds) => {
      const cut = dist.truncated(dist.gamma(3, 2), bounds);
      expect(total(cut, 0, 40)).toBeCloseTo(1, 5);
      const x = (bounds.lower ?? 0) + 1;
      expect(Math.exp(cut.logCdf(x).dataSync()[0])).toBeCloseTo(total(cut, x - 1, x), 5);
      expect(Math.exp(cut.logSurvival(x).dataSync()[0])).toBeCloseTo(1 - total(cut, x - 1, x), 5);
    },
  );

  test("truncation and censoring are differentiable in arguments and bounds", () => {
    checked([1, 2, 0.5, 3], (mean, sd, lower, upper) =>
      dist.truncated(dist.normal(mean, sd), { lower, upper }).logProb([1, 2]),
    );
    checked([2, 3], (a, b) => dist.truncated(dist.gamma(a, b), { lower: 0, upper: 3 }).logProb(1));
    const value = checked([2], (rate) =>
      dist.censored(dist.exponential(rate), { upper: [3, 3] }).logProb([1, 3]),
    );
    expect(value).toBeCloseTo(Math.LN2 - 2 - 6, 12);
  });

  test("LKJ: a scaled beta in two dimensions, and 2/π² for eta = 1 in three", () => {
    const two = checked([0.6, 2.5], (r, eta) =>
      dist
        .lkjCholesky(eta)
        .logProb(tf.stack([1, 0, r, tf.sqrt(tf.sub(1, tf.square(r)))]).reshape([2, 2])),
    );
    expect(two).toBeCloseTo(dist.beta(2.5, 2.5).logProb(0.8).dataSync()[0] - Math.LN2, 6);
    const three = dist.lkjCholesky(1).logProb([
      [1, 0, 0],
      [0.6, 0.8, 0],
      [0, 0, 1],
    ]);
    expect(three.dataSync()[0]).toBeCloseTo(Math.log((2 / Math.PI ** 2) * 0.8), 6);
  });
});

test("outside its support a density is zero, and with a bad argument NaN", () => {
  const at = (x, f) => compiled([x], f)().value;
  for (const name of ["gamma", "inverseGamma", "logNormal", "weibull", "beta"]) {
    expect(
      at(-1, (x) => dist[name](2, 2).logProb(x)),
      name,
    ).toBe(-Infinity);
    expect(
      at(0, (x) => dist[name](2, 2).logProb(x)),
      name,
    ).toBe(-Infinity);
    expect(
      at(-1, (x) => dist[name](2, 2).logCdf(x)),
      name,
    ).toBe(-Infinity);
    expect(at(-1, (x) => dist[name](2, 2).logSurvival(x)) + 0, name).toBe(0);
    expect(
      at(-1, (b) => dist[name](2, b).logProb(0.5)),
      name,
    ).toBeNaN();
  }
  expect(at(0.5, (p) => dist.binomial(3, p).logProb(4))).toBe(-Infinity);
  expect(at(1.5, (p) => dist.bernoulli(p).logProb(1))).toBeNaN();
  expect(at(-1, (rate) => dist.poisson(rate).logProb(0))).toBeNaN();
  expect(at(0.9, (p) => dist.categorical(tf.stack([p, 0.5])).logProb(0))).toBeNaN();
});

test("arguments and values broadcast, and vectors come in rows", () => {
  expect(dist.normal([[0], [1]], [1, 2, 3]).logProb(0).shape).toEqual([2, 3]);
  const rows = [
    [1, 2],
    [0, -1],
    [3, 3],
  ];
  const together = dist
    .multivariateNormal(
      [0, 1],
      [
        [2, 1],
        [1, 2],
      ],
    )
    .logProb(rows)
    .arraySync();
  expect(together).toEqual(
    rows.map((row) =>
      dist
        .multivariateNormal(
          [0, 1],
          [
            [2, 1],
            [1, 2],
          ],
        )
        .logProb(row)
        .arraySync(),
    ),
  );
  const picked = dist.categoricalLogit(rows).logProb([1, 0, 1]).arraySync();
  expect(picked).toEqual(
    rows.map((row, k) => dist.categoricalLogit(row).logProb([1, 0, 1][k]).arraySync()),
  );
});

test("TensorFlow.js can differentiate a distribution eagerly too", () => {
  const slope = tf.grad((shape) => dist.gamma(shape, 1).logProb(1))(tf.scalar(1));
  expect(slope.dataSync()[0]).toBeCloseTo(0.5772157, 5);
});

describe("linalg", () => {
  const matrix = [
    [4, 2, 0.6],
    [2, 5, 1],
    [0.6, 1, 3],
  ];
  const weights = [
    [1, 2, 3],
    [-4, 5, 6],
    [7, 8, -9],
  ];

  test("values", () => {
    const lower = linalg.cholesky(matrix);
    expect(tf.matMul(lower, lower, false, true).sub(matrix).abs().max().arraySync()).toBeLessThan(
      1e-6,
    );
    expect(linalg.logDet(matrix).arraySync()).toBeCloseTo(Math.log(44.6), 6);
    expect(
      linalg
        .solveTriangular(
          [
            [2, 0],
            [1, 4],
          ],
          [2, 9],
        )
        .arraySync(),
    ).toEqual([1, 2]);
    expect(
      linalg
        .solveTriangular(
          [
            [2, 1],
            [0, 4],
          ],
          [[4], [8]],
        )
        .arraySync(),
    ).toEqual([[1], [2]]);
  });

  test("gradients", () => {
    const lower = (a) => linalg.cholesky(symmetric(a));
    checked([matrix], (a) => tf.mul(lower(a), weights));
    checked([matrix], (a) => linalg.logDet(symmetric(a)));
    checked([matrix, weights], (a, b) => tf.sin(linalg.solveTriangular(lower(a), b)));
    checked([matrix, weights[0]], (a, b) =>
      tf.sin(linalg.solveTriangular(lower(a).transpose(), b)),
    );
  });

  test("a matrix of the wrong kind is never misread", () => {
    expect(() =>
      linalg.cholesky([
        [1, 2],
        [2, 1],
      ]),
    ).toThrow("not positive definite");
    expect(() =>
      linalg.logDet([
        [2, 0],
        [1, 2],
      ]),
    ).toThrow("not symmetric");
    expect(() => linalg.solveTriangular(matrix, [1, 2, 3])).toThrow("not triangular");
    expect(compiled([matrix], (a) => linalg.solveTriangular(a, [1, 2, 3]))().value).toBeNaN();
  });
});
