// A graph restricted to a line, in stages on both fast back ends, against the plain gradient.

import { dot, Random } from "@carom/core";
import { describe, expect, test } from "vitest";
import { interpret, machineFor, restrictToLine } from "./index.ts";
import { tf, trace } from "./trace/index.ts";

const [ROWS, COLUMNS] = [61, 15];
const random = new Random(1, "line");
const normals = (length) => random.fillNormal(new Float64Array(length));
const design = Array.from({ length: ROWS }, () => [...normals(COLUMNS)]);
const likelihood = (eta) => tf.sum(tf.softplus(eta));

describe.each(["wasm", "js"])("%s", (backEnd) => {
  test.each([
    ["a regression", 2, (b, a) => likelihood(tf.dot(design, b).add(a))],
    [
      "one with a prior",
      2,
      (b, a) => likelihood(tf.dot(design, b)).sub(b.div(a.exp()).square().sum()),
    ],
    ["a transposed design", 2, (b) => likelihood(tf.dot(b, tf.transpose(design)))],
    ["shifted coefficients", 2, (b) => likelihood(tf.dot(design, tf.sub(design[0], b)))],
    [
      "scaled and summed ones",
      1,
      (b, a) => likelihood(tf.dot(design, b.cumsum().mul(design[1]).div(9).add(a))),
    ],
    ["two designs", 4, (b) => tf.dot(design, b).mul(tf.dot(design.toReversed(), b).sin()).sum()],
    ["coefficients that are not affine", 0, (b, a) => likelihood(tf.dot(design, b.mul(a)))],
    ["ones that divide", 0, (b) => likelihood(tf.dot(design, tf.div(1, b.add(9))))],
    ["no data", 0, (b, a) => b.cos().sum().mul(a)],
  ])("%s: %d products are spared", (_, products, f) => {
    const { graph } = trace((next) => ({ value: f(next([COLUMNS]), next([])) }));
    const d = graph.inputSize;
    const { fixed, shared, spared, graph: restricted } = restrictToLine(graph);
    expect(spared).toBe(products * ROWS * COLUMNS);
    const machine = machineFor(restricted, backEnd);
    const aim = machine.program(fixed);
    const along = machine.program([0, 1, ...shared], fixed);
    const complete = machine.program([2], [...fixed, ...shared]);
    for (let line = 0; line < 3; line++) {
      const [x, v] = [normals(d), normals(d)];
      machine.input.set([...x, ...v]);
      aim.run();
      for (const time of [0, 0.4, -1.1]) {
        machine.input[2 * d] = time;
        along.run();
        const found = [along.outputs[0][0], along.outputs[1][0]];
        complete.run();
        const [value, gradient] = interpret(
          graph,
          x.map((entry, i) => entry + time * v[i]),
        );
        const expected = [value[0], dot(v, gradient), ...gradient];
        expect([...found, ...complete.outputs[0]]).toEqual(
          expected.map((each) => expect.closeTo(each, 9)),
        );
      }
    }
  });
});
