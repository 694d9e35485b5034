import { describe, expect, test } from "vitest";
import { compile } from "../compile/compile.ts";
import { interpret } from "../interpret.ts";
import { countingFaults } from "../special/faults.ts";
import { ode, scan, tf, trace } from "./index.ts";

const TIMES = [0.5, 2, 2, 7, 13];

/** Each has a point, a system and its closed form, in the parameters a and b. */
const SYSTEMS = {
  "an oscillator, over three periods": {
    point: [1.5, 0.8],
    slope: (a) => (_, y) => [tf.gather(y, 1), tf.gather(y, 0).mul(a.square()).neg()],
    initial: (_, b) => tf.stack([b, 0]),
    exact: (a, b, t) => [
      b.mul(tf.cos(a.mul(t))),
      b
        .mul(a)
        .mul(tf.sin(a.mul(t)))
        .neg(),
    ],
  },
  "a rate that varies with time": {
    point: [1.3, 0.7],
    slope: (a) => (t, y) => y.mul(tf.cos(a.mul(t))),
    initial: (_, b) => [b],
    exact: (a, b, t) => [b.mul(tf.exp(tf.sin(a.mul(t)).div(a)))],
  },
  "logistic growth": {
    point: [0.9, 0.05],
    slope: (a) => (_, y) => y.mul(a).mul(tf.sub(1, y)),
    initial: (_, b) => [b],
    exact: (a, b, t) => [tf.sigmoid(a.mul(t).add(tf.log(b.div(tf.sub(1, b)))))],
  },
  "a solution at rest, whose derivatives are not": {
    point: [4, 0],
    slope: (a) => (_, y) => [tf.gather(y, 1).mul(a), tf.gather(y, 0).mul(a).neg()],
    initial: (_, b) => tf.stack([b, 0]),
    exact: (a, b, t) => [b.mul(tf.cos(a.mul(t))), b.mul(tf.sin(a.mul(t))).neg()],
  },
  "a loop in the slope": {
    point: [0.6, 2],
    slope: (a) => (_, y) =>
      scan((s) => s.mul(a), y, 2)
        .sum(0)
        .neg(),
    initial: (_, b) => [b],
    exact: (a, b, t) => [b.mul(tf.exp(a.add(a.square()).mul(t).neg()))],
  },
};

function evaluate(make, point, backEnd) {
  const { graph } = trace((next) => {
    const path = make(next([]), next([]));
    return {
      value: tf.sum(path.mul(tf.cos(tf.range(0, path.size)).reshape(path.shape))),
      extras: [path],
    };
  });
  if (backEnd === "plain")
    return interpret(graph, Float64Array.from(point)).flatMap((output) => [...output]);
  const { input, outputs, run } = compile(graph, backEnd);
  input.set(point);
  run();
  return outputs.flatMap((output) => [...output]);
}

const errorOf = (found, exact) =>
  Math.max(...found.map((x, i) => Math.abs(x - exact[i]) / (1 + Math.abs(exact[i]))));

describe.each(Object.keys(SYSTEMS))("%s", (name) => {
  const { point, slope, initial, exact } = SYSTEMS[name];
  const solved = (tolerance, backEnd) => {
    const options = { relativeTolerance: tolerance, absoluteTolerance: tolerance };
    return evaluate((a, b) => ode(slope(a), initial(a, b), TIMES, options), point, backEnd);
  };

  test("has values and gradients within 100 times the tolerance, and errors that fall with it", () => {
    const truth = evaluate((a, b) => tf.stack(exact(a, b, tf.tensor(TIMES)), 1), point);
    const tolerances = [1e-4, 1e-6, 1e-8, 1e-10];
    const errors = tolerances.map((tolerance) => errorOf(solved(tolerance), truth));
    for (const [k, error] of errors.entries()) {
      expect(error).toBeLessThan(100 * tolerances[k]);
      if (k > 0) expect(error).toBeLessThan(errors[k - 1] / 5);
    }
  });

  test("is the same in every back end", () => {
    const plain = solved(1e-4, "plain");
    for (const backEnd of ["js", "wasm"])
      expect(errorOf(solved(1e-4, backEnd), plain)).toBeLessThan(1e-11);
  });
});

test("the start and the times may be parameters", () => {
  const times = (b) => b.mul([1, 2]);
  const found = evaluate(
    (a, b) => ode((t, y) => y.mul(t).neg(), [1], times(b), { start: a }),
    [0.3, 1.1],
  );
  const exact = evaluate(
    (a, b) => tf.exp(a.square().sub(times(b).square()).div(2)).reshape([2, 1]),
    [0.3, 1.1],
  );
  expect(errorOf(found, exact)).toBeLessThan(1e-4);
});

test("it may be a step of a scan, as between doses", () => {
  const doses = [1, 0, 2];
  const dosed = (decay) => (a, b) =>
    scan((y, dose) => decay(y.add(dose), a), b.reshape([1]), doses);
  const found = evaluate(
    dosed((y, a) => ode((_, z) => z.mul(a).neg(), y, [1.5]).reshape([1])),
    [0.7, 3],
  );
  const exact = evaluate(
    dosed((y, a) => y.mul(tf.exp(a.mul(-1.5)))),
    [0.7, 3],
  );
  expect(errorOf(found, exact)).toBeLessThan(1e-4);
});

test("a slope that switches at a fixed time is no discontinuity", () => {
  const make = (a) => ode((t, y) => tf.where(tf.less(t, 1), a, 0).sub(y), [0], [3]);
  expect(trace((next) => ({ value: make(next([])).sum() })).hasSteps).toBe(false);
  expect(evaluate(make, [2, 0]).at(-1)).toBeCloseTo(2 * (1 - Math.exp(-1)) * Math.exp(-2), 4);
});

test.each([
  ["notFinite", (a) => ode((_, y) => y.square().mul(a), [1], [0.5, 2])],
  ["notFinite", (a) => ode((_, y) => tf.sqrt(y.sub(a).sub(1)), [1], [1])],
  ["stiff", (a) => ode((t, y) => tf.cos(t).sub(y).mul(a).mul(1e6), [1], [1, 10])],
  ["tooManySteps", (a) => ode((t) => [tf.cos(t.mul(a).mul(50))], [1], [100], { maxSteps: 200 })],
  ["slowedByStiffness", (a) => ode((t, y) => tf.cos(t).sub(y).mul(a).mul(1e3), [1], [1, 10])],
])("a solve is counted as %s, and is NaN unless it was only slow: %#", (fault, make) => {
  const faults = {};
  const values = countingFaults(faults, () => evaluate(make, [1, 0]));
  expect(faults).toEqual({ [fault]: 1 });
  expect(Number.isNaN(values[3])).toBe(fault !== "slowedByStiffness");
});

test("outside a model it gives values, or says why not", () => {
  expect(ode((_, y) => y.neg(), [2], [0, 1]).arraySync()).toEqual([
    [2],
    [expect.closeTo(2 / Math.E, 5)],
  ]);
  expect(() => ode((_, y) => y.mul(-1e6), [1], [1], { maxSteps: 200 })).toThrow(
    /the system is stiff/,
  );
});

test.each([
  [() => ode((_, y) => y, [1], [2, 1]), /times\[1\] is 1, and times\[0\] is 2/],
  [() => ode((_, y) => y, [1], [2], { start: 3 }), /times\[0\] is 2, and the start is 3/],
  [() => ode((_, y) => y, 1, [2]), /the initial state must be a vector/],
  [() => ode((t) => t, [1, 2], [2]), /a slope of the state's shape \[2\], not \[\]/],
  [() => ode((_, y) => y, [1], [2], { relativeTolerance: 0 }), /relativeTolerance must be/],
  [() => ode((_, y) => y, [1], [2], { rtol: 1e-3 }), /rtol/],
])("misuse is named: %#", (make, message) => {
  expect(make).toThrow(message);
});
