import { describe, expect, test, vi } from "vitest";
import { compile } from "../index.ts";
import { tf, trace } from "./index.ts";

/** The value and the derivative of a function of one number. */
function at(x, f) {
  const program = compile(trace((next) => ({ value: f(next([])) })).graph);
  program.input[0] = x;
  program.run();
  return program.outputs.map((output) => output[0] + 0);
}

describe("precision", () => {
  test("data and literals keep 64 bits", () => {
    const times = [1.7e9 + 0.25, 1.7e9 + 1.5];
    expect(at(2, (x) => tf.sum(tf.mul(x, tf.sub(times, 1.7e9))))).toEqual([3.5, 1.75]);
    expect(at(1, (x) => tf.mul(x, 0.1))).toEqual([0.1, 0.1]);
    expect(at(1, (x) => tf.sum(tf.mul(x, Float64Array.of(0.1))))).toEqual([0.1, 0.1]);
  });

  test("a buffer may be used again once a tensor is made from it", () => {
    const buffer = new Float64Array(2);
    const f = (x) => tf.addN([1, 2].map((k) => tf.sum(tf.mul(x, buffer.fill(k, 1)))));
    expect(at(1, f)).toEqual([3, 3]);
  });

  test("any operation works on data, in 64 bits", () => {
    const f = (x) => tf.mul(x, tf.topk([0.1, 0.3, 0.2], 1).values.sum()).add(tf.eye(3).sum());
    expect(at(1, f)).toEqual([3.3, 0.3]);
    expect(at(1, (x) => tf.mul(x, tf.linspace(0, 0.2, 3).arraySync()[1]))).toEqual([0.1, 0.1]);
  });

  test("a tensor from outside the trace works, with a warning", () => {
    vi.spyOn(console, "warn").mockImplementationOnce(() => {});
    const outside = tf.scalar(0.1);
    const { warnings } = trace((next) => ({ value: tf.mul(next([]), outside) }));
    expect(warnings.map((warning) => warning.code)).toEqual(["float32-tensor"]);
    expect(at(1, (x) => tf.mul(x, outside))[1]).toBe(Math.fround(0.1));
    expect(trace((next) => ({ value: tf.mul(next([]), 0.1) })).warnings).toEqual([]);
  });

  test("logistic functions keep their tails", () => {
    expect(at(-800, tf.logSigmoid)).toEqual([-800, 1]);
    for (const part of at(40, tf.logSigmoid))
      expect(Math.abs(part) / Math.exp(-40)).toBeCloseTo(1, 12);
    expect(at(40, tf.sigmoid)[1] / Math.exp(-40)).toBeCloseTo(1, 12);
  });

  test("erf has double precision", () => {
    expect(at(0.5, tf.erf)[0]).toBeCloseTo(0.5204998778130465, 15);
    expect(at(-3, tf.erf)[0]).toBeCloseTo(-0.9999779095030014, 14);
  });
});

describe("gradients that TensorFlow.js gets wrong", () => {
  test("the branch not taken leaks no NaN", () => {
    expect(at(-1, (x) => tf.where(tf.greater(x, 0), tf.sqrt(x), 0))).toEqual([0, 0]);
    expect(at(-1, (x) => tf.sum(tf.where(tf.greater(x, [0, 1]), tf.log(x), x)))).toEqual([-2, 2]);
  });

  test("a dose of 0 under a power adds nothing", () => {
    expect(at(0.5, (p) => tf.sum(tf.pow([0, 4], p)))).toEqual([2, 2 * Math.log(4)]);
    expect(at(1, (x) => tf.sum(tf.pow(tf.div([0, 4], x), 0.5)))).toEqual([2, -1]);
  });

  test("tied maxima share one gradient", () => {
    expect(at(3, (x) => tf.max(tf.stack([x, x])))).toEqual([3, 1]);
  });

  test("a value that ignores its input has gradient 0", () => {
    expect(at(3, () => tf.scalar(7))).toEqual([7, 0]);
  });

  test("an empty vector sums to 0", () => {
    expect(at(3, (x) => tf.add(x, tf.sum(tf.mul(x, []))))).toEqual([3, 1]);
  });
});

describe("errors", () => {
  test.each([
    ["TopK", (x) => tf.topk(tf.stack([x, x]), 1).values.sum()],
    ["ArgMax", (x) => tf.argMax(tf.stack([x, x]))],
    ["Cumprod", (x) => tf.cumprod(tf.stack([x, x])).sum()],
    ["GatherV2", (x) => tf.gather([1, 2], tf.cast(tf.stack([x]), "int32")).sum()],
    ["tf.where", (x) => (x.dataSync()[0] > 0 ? x : tf.neg(x))],
    ["tf.exp", (x) => tf.scalar(Math.exp(x))],
  ])("the message names %s", (name, f) => {
    expect(() => at(1, f)).toThrow(
      expect.objectContaining({
        code: "unsupported-operation",
        message: expect.stringContaining(name),
      }),
    );
  });

  test("an index out of range is refused", () => {
    expect(() => at(1, (x) => tf.gather(tf.stack([x, x]), [2]).sum())).toThrow(/not in \[0, 1\]/);
  });
});

test("TensorFlow.js is left as it was found, even after a throw", () => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  tf.scalar(1);
  tf.env().set("TENSORLIKE_CHECK_SHAPE_CONSISTENCY", false);
  const snapshot = () => ({
    backend: tf.getBackend(),
    backends: tf.engine().backendNames(),
    flags: { ...tf.env().getFlags() },
    tensors: tf.memory().numTensors,
    gradients: ["Max", "Diag"].map(tf.getGradient),
    bytes: Float32Array.BYTES_PER_ELEMENT,
  });
  const before = snapshot();
  at(1, tf.exp);
  expect(() => at(1, (x) => tf.exp(x).mul([[1, 2], [3]]))).toThrow(/should have 2 elements/);
  expect(snapshot()).toEqual(before);
  expect(tf.grad(tf.square)(tf.scalar(0.1)).dataSync()[0]).toBe(Math.fround(0.2));
});
