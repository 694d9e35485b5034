// Every supported operation, on random inputs, against TensorFlow.js's own CPU kernels (run in
// float64), against finite differences, and against the plain back end.

import { Random } from "@carom/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, interpret } from "../index.ts";
import { privateCpuBackend } from "./cpu.ts";
import { withBackend } from "./engine.ts";
import { tf, trace } from "./index.ts";

const size = (shape) => shape.reduce((a, b) => a * b, 1);
const data = (shape) =>
  tf.tensor(
    Array.from({ length: size(shape) }, (_, i) => Math.sin(i * i + 1)),
    shape,
  );

/** Weighs each element differently, so that one in the wrong place changes the total. */
const weighed = (y) => tf.sum(tf.mul(tf.cast(y, "float32"), data(y.shape)));

function eager(shapes, point, body) {
  return withBackend("cpu", privateCpuBackend(), {}, () => {
    let used = 0;
    const inputs = shapes.map((shape) => {
      used += size(shape);
      return tf.tensor(point.slice(used - size(shape), used), shape);
    });
    return body(inputs);
  });
}

function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  const scale = 1 + Math.max(...Array.from(expected, Math.abs));
  const errors = Array.from(expected, (value, i) => Math.abs(actual[i] - value));
  expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance * scale);
}

/** `ownGradient` is false where TensorFlow.js has no gradient, or a wrong one, to compare with. */
function check(shapes, f, seed, { ownGradient = true, tolerance = 1e-12 } = {}) {
  let outputShape = [];
  const { graph } = trace((next) => {
    const y = f(...shapes.map(next));
    outputShape = y.shape;
    return { value: weighed(y), extras: [y] };
  });
  const random = new Random(seed, "point");
  const point = random.fillNormal(new Float64Array(graph.inputSize));
  const program = compile(graph);
  const run = (at) => {
    program.input.set(at);
    program.run();
    return program.outputs.map((output) => output.slice());
  };
  run(point.map((x) => x + 1)); // Nothing may be left over from an earlier run.
  const [value, gradient, output] = run(point);

  eager(shapes, point, (inputs) => {
    const y = f(...inputs);
    expect(outputShape).toEqual(y.shape);
    expectClose(output, y.dataSync(), tolerance);
    if (!ownGradient) return;
    const own = tf.grads((...xs) => weighed(f(...xs)))(inputs);
    expectClose(
      gradient,
      own.flatMap((part) => [...part.dataSync()]),
      tolerance,
    );
  });

  const plain = interpret(graph, point);
  expectClose(
    [...value, ...gradient, ...output],
    plain.flatMap((part) => [...part]),
    1e-12,
  );

  const script = compile(graph, "js");
  script.input.set(point);
  script.run();
  for (const [k, part] of plain.entries()) expectClose(script.outputs[k], part, 1e-12);

  const at = (i, step) => run(point.map((x, k) => (k === i ? x + step : x)))[0][0];
  const differences = point.map((_, i) => (at(i, 1e-6) - at(i, -1e-6)) / 2e-6);
  expectClose(gradient, differences, 1e-6 * (1 + Math.abs(value[0])));
}

function property(arbitrary, body, numRuns = 12) {
  fc.assert(fc.property(arbitrary, fc.nat(), body), { seed: 1, numRuns });
}

const anyShape = (minLength = 0) =>
  fc.array(fc.integer({ min: 1, max: 4 }), { minLength, maxLength: 3 });
const withAxis = anyShape(1).chain((shape) =>
  fc.tuple(fc.constant(shape), fc.integer({ min: -shape.length, max: shape.length - 1 })),
);
const broadcastable = (count) =>
  anyShape().chain((shape) => {
    const reduced = fc
      .tuple(fc.nat(shape.length), fc.tuple(...shape.map(() => fc.boolean())))
      .map(([drop, ones]) => shape.map((n, k) => (ones[k] ? 1 : n)).slice(drop));
    return fc.tuple(...Array.from({ length: count }, () => reduced));
  });

const positive = (x) => tf.add(tf.square(x), 0.3);
const small = (x) => tf.mul(tf.tanh(x), 0.9);
const mendedGradient = { ownGradient: false };

describe("element-wise functions", () => {
  const anywhere = `abs asinh atan ceil cos cosh elu exp expm1 floor leakyRelu logSigmoid neg relu
    relu6 round sigmoid sign sin sinh softplus square tanh step onesLike zerosLike clone`;
  const cases = [
    ...anywhere.split(/\s+/).map((name) => [name, (x) => tf[name](x)]),
    ..."log log1p sqrt rsqrt reciprocal"
      .split(" ")
      .map((name) => [name, (x) => tf[name](positive(x))]),
    ..."acos asin atanh tan".split(" ").map((name) => [name, (x) => tf[name](small(x))]),
    ["acosh", (x) => tf.acosh(tf.add(positive(x), 1))],
    ["clipByValue", (x) => tf.clipByValue(x, -0.5, 0.7)],
    ["erf", (x) => tf.erf(x), { tolerance: 2e-7 }], // TensorFlow.js's erf has seven digits.
    ["cast", (x) => tf.mul(x, tf.cast(tf.mul(x, 3), "int32")), mendedGradient],
    ...["isNaN", "isInf", "isFinite"].map((name) => [
      name,
      (x) => tf[name](tf.div(tf.log(x), tf.floor(x))),
      mendedGradient,
    ]),
  ];
  test.each(cases)("%s", (_, f, options) => {
    property(anyShape(), (shape, seed) => check([shape], f, seed, options));
  });
});

describe("with broadcasting", () => {
  const comparisons = "less lessEqual greater greaterEqual equal notEqual".split(" ");
  const cases = [
    ..."add sub mul atan2".split(" ").map((name) => [name, tf[name]]),
    ["div", (a, b) => tf.div(a, positive(b))],
    ["mod", (a, b) => tf.mod(a, positive(b))],
    ["pow", (a, b) => tf.pow(positive(a), b)],
    ["floorDiv", (a, b) => tf.floorDiv(a, positive(b)), mendedGradient],
    ..."maximum minimum squaredDifference"
      .split(" ")
      .map((name) => [name, tf[name], mendedGradient]),
    ...comparisons.map((name) => [
      name,
      (a, b) => tf[name](tf.round(a), tf.round(b)),
      mendedGradient,
    ]),
    ..."logicalAnd logicalOr logicalXor"
      .split(" ")
      .map((name) => [
        name,
        (a, b) => tf[name](a.greater(0), b.less(0).logicalNot()),
        mendedGradient,
      ]),
  ];
  test.each(cases)("%s", (_, f, options) => {
    property(broadcastable(2), (shapes, seed) => check(shapes, f, seed, options));
  });

  test("where", () => {
    const f = (a, b, c) => tf.where(tf.greater(a, 0), tf.exp(b), c);
    property(broadcastable(3), (shapes, seed) => check(shapes, f, seed, mendedGradient), 40);
  });
});

describe("along axes", () => {
  test.each(["sum", "mean", "max", "min", "prod", "logSumExp", "any", "all"])("%s", (name) => {
    const withAxes = anyShape(1).chain((shape) => {
      const some = fc.subarray([...shape.keys()], { minLength: 1 });
      return fc.tuple(
        fc.constant(shape),
        fc.oneof(some, fc.constant(null), fc.constant(-1)),
        fc.boolean(),
      );
    });
    const logical = name === "any" || name === "all";
    const options = { ownGradient: !logical && name !== "prod" };
    property(
      withAxes,
      ([shape, axes, keep], seed) =>
        check([shape], (x) => tf[name](logical ? x.greater(0) : x, axes, keep), seed, options),
      40,
    );
  });

  test.each(["softmax", "logSoftmax"])("%s", (name) => {
    property(anyShape(1), (shape, seed) => check([shape], (x) => tf[name](x), seed));
  });

  test("cumsum", () => {
    property(
      fc.tuple(withAxis, fc.boolean(), fc.boolean()),
      ([[shape, axis], exclusive, reverse], seed) => {
        const along = (axis + shape.length) % shape.length;
        check([shape], (x) => tf.cumsum(x, along, exclusive, reverse), seed, mendedGradient);
      },
      40,
    );
  });

  const picks = (n) => [n - 1, 0, n - 1];
  test.each([
    ["gather", (x, axis) => tf.gather(x, picks(x.shape.at(axis)), axis), mendedGradient],
    ["reverse", (x, axis) => tf.reverse(x, axis)],
    ["concat", (x, axis) => tf.concat([x, data(x.shape), tf.exp(x)], axis)],
    ["stack", (x, axis) => tf.stack([x, tf.sin(x)], Math.abs(axis))],
    ["unstack", (x, axis) => tf.unstack(x, axis).at(-1), mendedGradient],
    ["split", (x, axis) => tf.addN(tf.split(x, x.shape.at(axis), axis)), mendedGradient],
    ["expandDims", (x, axis) => tf.squeeze(tf.expandDims(x, axis))],
    [
      "slice",
      (x) =>
        tf.slice(
          x,
          x.shape.map((n) => n >> 1),
        ),
    ],
    ["stridedSlice", (x) => tf.stridedSlice(x, [0], [x.shape[0]], [2]), mendedGradient],
    [
      "transpose",
      (x) =>
        tf.transpose(
          x,
          [...x.shape.keys()].map((k) => (k + 1) % x.rank),
        ),
    ],
    ["reshape", (x) => tf.reshape(x, [-1, x.shape[0]])],
    [
      "tile",
      (x) =>
        tf.tile(
          x,
          x.shape.map((_, k) => k + 1),
        ),
    ],
    [
      "pad",
      (x) =>
        tf.pad(
          x,
          x.shape.map((_, k) => [k, 1]),
          2.5,
        ),
    ],
    ["diag", (x) => tf.diag(x), mendedGradient],
    ["gatherND", (x) => tf.gatherND(x, [[0], [x.shape[0] - 1]]), mendedGradient],
    [
      "unsortedSegmentSum",
      (x) =>
        tf.unsortedSegmentSum(
          x.flatten(),
          Array.from({ length: x.size }, (_, i) => i % 3),
          4,
        ),
    ],
    ["norm", (x, axis) => tf.norm(x, 2, axis)],
    ["moments", (x, axis) => tf.moments(x, axis).variance],
  ])("%s", (_, f, options) => {
    property(
      withAxis,
      ([shape, axis], seed) => check([shape], (x) => f(x, axis), seed, options),
      25,
    );
  });
});

describe("products", () => {
  const side = fc.constantFrom(1, 2, 5, 14);

  test("matMul, transposed or not, of parameters or data", () => {
    property(
      fc.tuple(side, side, side, fc.boolean(), fc.boolean(), fc.nat(2)),
      ([rows, depth, columns, flipA, flipB, which], seed) => {
        const a = flipA ? [depth, rows] : [rows, depth];
        const b = flipB ? [columns, depth] : [depth, columns];
        const product = (x, y) => tf.matMul(x, y, flipA, flipB);
        if (which === 0) check([a, b], product, seed);
        if (which === 1) check([a], (x) => product(x, data(b)), seed);
        if (which === 2) check([b], (y) => product(data(a), y), seed);
      },
      150,
    );
  });

  test.each([
    [
      [3, 2, 4],
      [3, 4, 2],
    ],
    [
      [3, 2, 4],
      [4, 1],
    ],
    [
      [3, 1, 1],
      [1, 1],
    ],
    [
      [1, 4],
      [2, 4, 3],
    ],
    [
      [2, 2, 2, 3],
      [2, 2, 3, 2],
    ],
  ])("matMul in batches: %j by %j", (a, b) => {
    check([a, b], tf.matMul, 1, mendedGradient);
    check([b], (y) => tf.matMul(data(a), y), 1, mendedGradient);
  });

  test("dot and outerProduct", () => {
    check([[4], [4]], tf.dot, 1);
    check([[3, 4], [4]], tf.dot, 2);
    check([[3], [3, 4]], tf.dot, 3);
    check([[3], [4]], tf.outerProduct, 4);
  });
});

test("random programs, whose values are shared across loops and stages", () => {
  const steps = [
    (a, b) => tf.add(a, b),
    (a, b) => tf.mul(tf.tanh(a), b),
    (a, b) => tf.div(a, positive(b)),
    (a, b) => tf.sub(a, tf.mean(b)),
    (a) => tf.softplus(tf.neg(a)),
    (a) => tf.sigmoid(a),
    (a) => tf.logSumExp(a),
    (a) => tf.mul(a, data([5])),
    (a) => tf.reverse(tf.broadcastTo(a, [5])),
    (a) => tf.cumsum(tf.broadcastTo(a, [5])),
    (a) => tf.dot(data([5, 5]), tf.broadcastTo(a, [5])),
    (a) => tf.slice(tf.broadcastTo(a, [5]), 3, 1).squeeze(),
    (a, b) => tf.concat([a, b].map((x, k) => tf.slice(tf.broadcastTo(x, [5]), 1, 2 + k))),
  ];
  const program = fc.array(fc.tuple(fc.nat(steps.length - 1), fc.nat(), fc.nat()), {
    minLength: 4,
    maxLength: 14,
  });
  property(
    program,
    (lines, seed) => {
      const f = (...inputs) => {
        const values = [...inputs];
        for (const [step, a, b] of lines) {
          values.push(tf.sin(steps[step](values[a % values.length], values[b % values.length])));
        }
        return values.reduce((total, value) => tf.add(total, value));
      };
      check([[5], []], f, seed);
    },
    150,
  );
});

test("a long recursion, which is split over many functions and loops", () => {
  const scalars = (x) => tf.unstack(x).reduce((state, next) => tf.add(tf.sin(state), next));
  check([[300]], scalars, 1);
  const slices = (x) => tf.addN(Array.from({ length: 300 }, (_, t) => tf.sin(tf.slice(x, t, 2))));
  check([[301]], slices, 2);
});
