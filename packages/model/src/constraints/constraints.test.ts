// Each transform's range, inverse and Jacobian, at random points.

import { compile } from "@carom/autodiff";
import { tf, trace } from "@carom/autodiff/trace";
import { Random } from "@carom/core";
import { determinant, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { declareParameter } from "../parameter.ts";

const increasing = (x) => x.every((value, i) => i === 0 || value > x[i - 1]);
const sum = (x) => x.reduce((a, b) => a + b);
const all = (x) => x;

// The last of each case picks the elements that the density is a density of.
test.each([
  [{ shape: [2], lower: [1, -3] }, (x) => x[0] > 1 && x[1] > -3, all],
  [{ shape: [2], upper: -2 }, (x) => Math.max(...x) < -2, all],
  [{ shape: [3], lower: 1, upper: 4 }, (x) => x.every((each) => each > 1 && each < 4), all],
  [{ shape: [4], constraint: "ordered" }, increasing, all],
  [{ shape: [1], constraint: "ordered" }, increasing, all],
  [{ shape: [2, 2], constraint: "ordered" }, (x) => x[0] < x[1] && x[2] < x[3], all],
  [{ shape: [3], constraint: "positiveOrdered" }, (x) => increasing([0, ...x]), all],
  [{ shape: [3], constraint: "ordered", upper: 1 }, (x) => increasing([...x, 1]), all],
  [{ shape: [3], constraint: "ordered", lower: 1, upper: 4 }, (x) => increasing([1, ...x, 4]), all],
  [{ shape: [4], constraint: "simplex" }, (x) => Math.abs(sum(x) - 1) < 1e-14, (x) => x.slice(1)],
  [
    { shape: [2, 3], constraint: "simplex" },
    (x) => Math.abs(sum(x.slice(3)) - 1) < 1e-14,
    (x) => x.filter((_, i) => i % 3),
  ],
  [
    { shape: [4, 4], constraint: "choleskyCorrelation" },
    (x) => x[0] === 1 && x[1] === 0 && Math.abs(Math.hypot(...x.slice(12)) - 1) < 1e-14,
    (x) => x.filter((_, at) => at % 4 < at >> 2),
  ],
])("%j", (options, isAllowed, free) => {
  const { graph } = trace((next) => {
    const { transform } = declareParameter("a", options);
    const { value, logJacobian } = transform.constrain(next(transform.freeShape));
    return { value: tf.sum(logJacobian), extras: [value, transform.unconstrain(value)] };
  });
  const program = compile(graph);
  const run = (point) => {
    program.input.set(point);
    program.run();
    return program.outputs.map((output) => [...output]);
  };
  const random = new Random(1, "constraints");
  for (let k = 0; k < 10; k++) {
    const point = [...random.fillNormal(new Float64Array(graph.inputSize))];
    const [[logJacobian], gradient, value, back] = run(point);
    expect(isAllowed(value)).toBe(true);
    expect(back).toEqual(point.map((x) => expect.closeTo(x, 8)));
    const slopes = point.map((x, i) => {
      const [up, down] = [1e-6, -1e-6].map((step) => run(point.with(i, x + step)));
      expect(gradient[i]).toBeCloseTo((up[0][0] - down[0][0]) / 2e-6, 6);
      return free(up[2].map((entry, j) => (entry - down[2][j]) / 2e-6));
    });
    expect(logJacobian).toBeCloseTo(Math.log(Math.abs(determinant(new Matrix(slopes)))), 5);
  }
});
