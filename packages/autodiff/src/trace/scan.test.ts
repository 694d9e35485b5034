import { pack, Random, unpack } from "@carom/core";
import { describe, expect, test } from "vitest";
import { compile } from "../compile/compile.ts";
import { interpret } from "../interpret.ts";
import { validateGraph } from "../validate.ts";
import { scan, tf, trace } from "./index.ts";

/** The same loop, unrolled, so that TensorFlow.js's own tape differentiates it. */
function unrolled(step, initial, inputs) {
  const isOne = (form) =>
    form instanceof tf.Tensor || Array.isArray(form) || typeof form === "number";
  const each = (form, change) =>
    isOne(form)
      ? change(form)
      : Object.fromEntries(Object.entries(form).map(([key, value]) => [key, change(value, key)]));
  const tensor = (value) => (value instanceof tf.Tensor ? value : tf.tensor(value));
  const columns = each(typeof inputs === "number" ? tf.range(0, inputs) : inputs, tensor);
  const states = [];
  let state = each(initial, tensor);
  for (let t = 0; t < (isOne(columns) ? columns : Object.values(columns)[0]).shape[0]; t++) {
    state = each(
      step(
        state,
        each(columns, (column) => tf.gather(column, t)),
      ),
      tensor,
    );
    states.push(state);
  }
  return each(state, (_, key) => tf.stack(states.map((one) => (key ? one[key] : one))));
}

const DATA = [0.3, -1.2, 0.8, 2, -0.4];
const weighed = (x) => tf.sum(tf.sin(tf.mul(x, tf.range(1, x.size + 1).reshape(x.shape))));

const CASES = {
  "a number, from data": (loop, next) => {
    const [a, b] = [next([]), next([])];
    return weighed(loop((s, x) => tf.tanh(s.mul(a).add(x)).mul(b.exp()), b, DATA));
  },
  "inputs that are parameters, and a count": (loop, next) => {
    const [shocks, a] = [next([6, 3]), next([3])];
    const walk = loop((s, x) => s.mul(a).add(x), [1, 2, 3], shocks);
    return weighed(walk).add(weighed(loop((s, t) => tf.cos(s.mul(t)).add(a), a, 4)));
  },
  "states that swap, stand still or are constant": (loop, next) => {
    const [p, q] = [next([3]), next([3])];
    const { a, b, c, d } = loop(
      ({ a, b, c }) => ({ a: b, b: a.add(c.mul(b)), c, d: 2 }),
      { a: p, b: [0, 1, 2], c: q, d: 0 },
      5,
    );
    return tf.addN([a, b, c, d].map(weighed));
  },
  "a state that only another's steps use": (loop, next) => {
    const rate = next([]);
    const step = ({ hidden, shown }, { x, on }) => ({
      hidden: hidden.mul(rate).add(x),
      shown: tf.where(on, shown.add(hidden), shown),
    });
    return weighed(
      loop(step, { hidden: 1, shown: 0 }, { x: DATA, on: [true, false, true, true, false] }).shown,
    );
  },
  "matrices, and a long state": (loop, next) => {
    const [move, first] = [next([11, 11]), next([11])];
    const square = loop((s) => tf.tanh(tf.matMul(s, move.slice([0, 0], [2, 2]))), tf.eye(2), 3);
    return weighed(loop((s, x) => tf.softmax(tf.dot(move, s).add(x)), first, DATA)).add(
      weighed(square),
    );
  },
  "loops within loops": (loop, next) => {
    const [a, rows] = [next([]), next([3, 4])];
    const step = (s, row) => {
      const inner = loop(
        (u, x) => tf.mean(loop((w) => tf.sin(w.mul(a).add(s)), u.add(x), 2)),
        s,
        row,
      );
      return tf.sum(inner).mul(a);
    };
    return weighed(loop(step, 0.5, rows));
  },
  "one step": (loop, next) => weighed(loop((s, x) => s.mul(x), next([2]), next([1, 2]))),
  "an index from the input": (loop, next) => {
    const table = next([2, 3]);
    const step = (s, k) => s.mul(tf.gather(table, tf.cast(k, "int32"), 1));
    return weighed(loop(step, [1, 1], [2, 0, 1, 2]));
  },
};

describe.each(Object.keys(CASES))("scan with %s", (name) => {
  const [looped, flat] = [scan, unrolled].map((loop) =>
    trace((next) => ({ value: CASES[name](loop, next) })),
  );
  const point = new Random(1, name)
    .fillNormal(new Float64Array(flat.graph.inputSize))
    .map((x) => x / 2);
  const expected = interpret(flat.graph, point).flatMap((output) => [...output]);

  test.each(["plain", "js", "wasm"])("has the unrolled value and gradient, in %s", (backEnd) => {
    const graph = unpack(pack(looped.graph));
    const program = backEnd === "plain" ? undefined : compile(graph, backEnd);
    // Twice, since nothing may be left over from an earlier run.
    for (const at of [point.map((x) => x + 1), point]) {
      program?.input.set(at);
      program?.run();
    }
    const found = (program?.outputs ?? interpret(graph, point)).flatMap((output) => [...output]);
    expect(found.length).toBe(expected.length);
    for (const [i, value] of found.entries()) expect(value).toBeCloseTo(expected[i], 10);
    expect(looped.hasSteps).toBe(false);
  });
});

const traced = (make) => trace((next) => ({ value: tf.sum(make(next([]))) }));

test("the graph is the same for any number of steps, and the step is traced once", () => {
  let calls = 0;
  const [short, long] = [100, 100_000].map((n) => {
    const step = (a) => (s, t) => {
      calls++;
      return s.mul(a).add(t);
    };
    return traced((a) => scan(step(a), 0, n)).graph.nodes;
  });
  expect(calls).toBe(2);
  expect(long.map(({ kind }) => kind)).toEqual(short.map(({ kind }) => kind));
  expect(long.filter(({ kind }) => kind === "gather")).toEqual([]);
});

test("a branch on a state is a discontinuity, and one on data is not", () => {
  const stepsIn = (test) =>
    traced((a) => scan((s, x) => tf.where(test(s, x), s.add(a), x), 0, DATA)).hasSteps;
  expect(stepsIn((s) => tf.greater(s, 0))).toBe(true);
  expect(stepsIn((_, x) => tf.greater(x, 0))).toBe(false);
});

test("outside a model it gives values", () => {
  const { total } = scan(({ total }, x) => ({ total: total.add(x) }), { total: 1 }, [1, 2, 3]);
  expect(total.arraySync()).toEqual([2, 4, 7]);
  expect(scan((s) => s, [1, 2], 0).shape).toEqual([0, 2]);
});

test.each([
  [
    (a) => scan((s) => tf.stack([s, s]), a, 3),
    /the state must keep its shape \[\], but the step gave it \[2\]/,
  ],
  [
    (a) => scan(() => {}, a, 3),
    /must return the next state, which is one value, but it returned undefined/,
  ],
  [
    (a) => scan(({ x }) => ({ y: x }), { x: a }, 3).x,
    /an object with "x", but it returned an object with "y"/,
  ],
  [
    (a) => scan((s) => s, a, { x: [1, 2], y: [1] }),
    /the input's "y" has 1 rows, but the input's "x" has 2/,
  ],
  [(a) => scan((s) => s, a, 2.5), /a count of steps must be a whole number/],
  [
    (a) => scan((s) => s, { x: { y: a } }, 2),
    /the state's "x" must be a number, an array or a tensor/,
  ],
  [
    (a) => scan((s, k) => tf.gather([1, 2], tf.cast(k, "int32")).add(s), a, 3),
    /The index 2, in scan's input/,
  ],
  [(a) => tf.grad((b) => scan((s) => s.mul(b), 1, 3).sum())(a), /can't be used inside tf.grad/],
  [
    (a) => {
      let kept = a;
      scan((s) => (kept = s.add(a)), a, 3);
      return kept;
    },
    /was used outside it/,
  ],
])("misuse is named: %#", (make, message) => {
  expect(() => traced(make)).toThrow(message);
});

test.each([{ steps: 4 }, { carried: 2 }, { stops: 1 }, { widths: Int32Array.of(2, 1) }])(
  "a loop with %j in place of its own is refused",
  (change) => {
    const { graph } = traced((a) => scan((s) => s.mul(a), 1, 3));
    const nodes = graph.nodes.map((node) => (node.kind === "loop" ? { ...node, ...change } : node));
    expect(() => validateGraph({ ...graph, nodes })).toThrow(/malformed/);
  },
);
