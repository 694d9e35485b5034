// Enclosures against the plain back end, at many points of many cells.

import { Random } from "@carom/core";
import { afterEach, expect, test } from "vitest";
import { compile } from "../compile/compile.ts";
import { operationCount } from "../graph.ts";
import { interpret } from "../interpret.ts";
import { operations } from "../operations.ts";
import { cholesky, solve, tf, trace } from "../trace/index.ts";
import { Algebra } from "./forms.ts";
import { encloseGradient } from "./index.ts";
import { rules } from "./rules.ts";

const random = new Random(1, "enclosures");
const normals = (length) => random.fillNormal(new Float64Array(length));
const pick = (list) => list[Math.floor(random.uniform() * list.length)];
const scale = (low, high) => 10 ** (low + (high - low) * random.uniform());
const PLACES = [-1, -0.7, -0.3, 0, 0.2, 0.6, 1];

const original = { ...rules };
afterEach(() => Object.assign(rules, original));

const POSITIVE = [
  "log",
  "sqrt",
  "logGamma",
  "digamma",
  "digammaRise",
  "stirlingError",
  "stirlingSlope",
  "log1mexp",
  "logBeta",
  "logGammaBelow",
  "logGammaAbove",
];

function argument(op, k) {
  if (/^(asin|acos|atanh)$/.test(op)) return Math.tanh(2 * random.normal());
  if (op === "acosh") return 1 + scale(-3, 2);
  if (op === "log1p") return scale(-3, 2) - 1;
  if (POSITIVE.includes(op) || (op === "logBetaBelow" && k < 2)) return scale(-2, 2);
  if (op === "pow" && k === 1)
    return pick([-2, -1, 0, 1, 2, 3, 4, 0.5, 1.5, 2.5, -0.5, 2 * random.normal()]);
  return random.uniform() < 0.1 ? pick([0, 1, -1]) : random.normal() * scale(-2, 1.7);
}

/** Feeds a rule random forms across its domain. `fixed` marks the arguments that hold still. */
function tryRule(op, fixed) {
  const [count, arity] = [1500, operations[op].arity];
  const algebra = new Algebra();
  const part = (k, j) => algebra.builder.input((3 * k + j) * count, count);
  const args = [0, 1, 2]
    .slice(0, arity)
    .map((k) =>
      fixed[k] ? algebra.fixed(part(k, 0)) : { c: part(k, 0), l: part(k, 1), r: part(k, 2) },
    );
  const form = rules[op](algebra, ...args);
  const outputs = [form.c, form.l, form.r].map((id) => algebra.builder.broadcast(id, count));
  const program = compile(algebra.builder.finish(3 * arity * count, outputs));
  const cases = Array.from({ length: count }, (_, i) =>
    args.map((_, k) => {
      const c = argument(op, k);
      const width =
        fixed[k] || random.uniform() < 0.1 ? 0 : scale(-4, 0.3) * pick([1, Math.abs(c)]);
      const parts = [c, width * random.normal(), width * pick([0, 0.01, 1])];
      for (const j of [0, 1, 2]) program.input[(3 * k + j) * count + i] = parts[j];
      return parts;
    }),
  );
  program.run();
  const found = { outside: 0, bounded: 0 };
  cases.forEach((forms, i) => {
    const [c, l, r] = program.outputs.map((values) => values[i]);
    if (!Number.isFinite(c + l + r)) return;
    found.bounded += 1 / count;
    for (const s of [...PLACES, ...PLACES]) {
      const at = forms.map((each) => each[0] + each[1] * s + each[2] * pick([-1, 1, 0.4]));
      const value = operations[op].apply(...at);
      const rounding = 1e-10 * (1 + Math.abs(c) + Math.abs(l) + r);
      const isOutOfDomain = /Below|Above/.test(op) && Number.isNaN(value);
      if (!isOutOfDomain && !(Math.abs(value - c - l * s) <= r + rounding)) found.outside++;
    }
  });
  return found;
}

test.each(Object.keys(operations))("the rule for %s holds across its domain", (op) => {
  const { arity } = operations[op];
  for (const fixed of arity === 1 ? [[]] : [[], [true], [false, true]]) {
    const { outside, bounded } = tryRule(op, fixed);
    expect(outside).toBe(0);
    expect(bounded).toBeGreaterThan(0.3);
  }
});

const data = (shape) => tf.tensor([...normals(shape.reduce((a, b) => a * b))], shape);
const wide = (a) => tf.broadcastTo(a, [4]);
const definite = (a, b) => tf.outerProduct(wide(a), wide(a)).add(tf.diag(tf.exp(wide(b))));
const STEPS = [
  (a, b) => tf.add(a, b),
  (a, b) => tf.mul(a, b),
  (a, b) => tf.div(a, tf.softplus(b)),
  (a, b) => tf.maximum(a, b),
  (a, b) => tf.where(tf.less(a, b), tf.square(a), tf.sin(b)),
  (a, b) => tf.pow(tf.sigmoid(a), b),
  (a) => tf.exp(tf.neg(tf.square(a))),
  (a) => tf.log1p(tf.abs(a)),
  (a) => tf.tanh(tf.mul(a, data([4]))),
  (a) => tf.logSumExp(wide(a)),
  (a) => tf.softmax(wide(a)),
  (a) => tf.prod(tf.add(2, tf.cos(wide(a)))),
  (a) => tf.cumsum(wide(a), 0, true, true),
  (a) => tf.min(wide(a).reshape([2, 2]), 0).tile([2]),
  (a) => tf.gather(wide(a), [3, 3, 0, 1]),
  (a) => tf.dot(data([4, 4]), wide(a)),
  (a) =>
    tf
      .matMul(wide(a).reshape([2, 2]), data([2, 2]), pick([true, false]), pick([true, false]))
      .reshape([4]),
  (a) =>
    tf
      .matMul(data([2, 2]), wide(a).reshape([2, 2]), pick([true, false]), pick([true, false]))
      .reshape([4]),
  (a, b) => tf.matMul(wide(a).reshape([2, 2]), wide(b).reshape([2, 2])).reshape([4]),
  (a, b) => cholesky(definite(a, b)).sum(1),
  (a, b) => solve(cholesky(definite(a, b)), wide(b).reshape([4, 1])).reshape([4]),
];

function randomGraph() {
  return trace((next) => {
    const values = [next([4]), next([])];
    for (let line = 0; line < 4; line++) values.push(pick(STEPS)(values.at(-1), pick(values)));
    return { value: tf.addN(values.slice(2).map((value) => tf.sum(tf.sin(value)))) };
  }).graph;
}

/** The enclosure through a matrix, as a function of a centre and a move. */
function enclosureOf(graph, matrix, hasSteps = false) {
  const d = graph.inputSize;
  const { enclosure, weighing } = encloseGradient(graph, { hasSteps }, true);
  const columns = Array.from({ length: d }, (_, j) =>
    Float64Array.from({ length: d }, (_, i) => matrix[i * d + j]),
  );
  const images = columns.map((column) =>
    interpret(weighing, column).flatMap((values) => [...values]),
  );
  const weights = images[0].map((_, k) => Math.hypot(...images.map((image) => image[k])));
  const program = compile(enclosure);
  const along = (vector, index) =>
    Float64Array.from({ length: d }, (_, i) =>
      vector.reduce((sum, entry, j) => sum + entry * matrix[index(i, j)], 0),
    );
  return (centre, move) => {
    program.input.set([...centre, ...move, ...new Float64Array(d), ...matrix, ...weights]);
    program.run();
    const [g, l, [remainder]] = program.outputs;
    const errors = PLACES.map((s) => {
      const x = along(
        centre.map((entry, i) => entry + s * move[i]),
        (i, j) => i * d + j,
      );
      const gradient = along(interpret(graph, x)[1], (i, j) => j * d + i);
      return Math.hypot(...gradient.map((entry, i) => entry - g[i] - s * l[i]));
    });
    return {
      remainder: remainder + 0 * Math.hypot(...g, ...l),
      error: Math.max(...errors),
      size: Math.hypot(...g),
    };
  };
}

function tryGraphs(count) {
  const found = { outside: 0, bounded: 0 };
  for (let n = 0; n < count; n++) {
    const enclose = enclosureOf(
      randomGraph(),
      normals(25).map((entry) => entry / 2),
    );
    for (let cell = 0; cell < 12; cell++) {
      const length = scale(-4, 0);
      const { remainder, error, size } = enclose(
        normals(5),
        normals(5).map((entry) => entry * length),
      );
      if (!Number.isFinite(remainder)) continue;
      found.bounded += 1 / count / 12;
      if (!(error <= remainder + 1e-9 * (1 + size))) found.outside++;
    }
  }
  return found;
}

test("on random graphs, lines and cells, no gradient leaves its enclosure", () => {
  const { outside, bounded } = tryGraphs(150);
  expect(outside).toBe(0);
  expect(bounded).toBeGreaterThan(0.6);
});

test.each(["sin", "cos", "exp", "sigmoid", "mul", "div", "logBeta"])(
  "a rule for %s with 0.7 of its remainder fails",
  (op) => {
    rules[op] = (algebra, ...args) => {
      const form = original[op](algebra, ...args);
      return { ...form, r: algebra.times(form.r, algebra.number(0.7)) };
    };
    expect(tryRule(op, []).outside).toBeGreaterThan(0);
  },
);

test("a rule with no remainder fails on random graphs", () => {
  rules.cos = (algebra, a) => ({ ...original.cos(algebra, a), r: algebra.zero });
  expect(tryGraphs(40).outside).toBeGreaterThan(0);
});

const EYE = [1, 0, 0, 1];
const graphOf = (f) => trace((next) => ({ value: f(next([2])) })).graph;

test("the slack of a smooth density falls with the square of the cell, and a Gaussian has none", () => {
  const enclose = enclosureOf(
    graphOf((x) =>
      tf
        .softplus(tf.dot(data([9, 2]), x))
        .sum()
        .add(tf.log1p(x.square()).sum()),
    ),
    EYE,
  );
  const [long, short] = [1e-2, 1e-3].map((h) => enclose([0.3, -1], [h, 2 * h]).remainder);
  expect(long / short).toBeCloseTo(100, -1);
  const gaussian = graphOf((x) =>
    tf
      .dot(data([9, 2]), x)
      .square()
      .sum(),
  );
  expect(enclosureOf(gaussian, EYE)([1, 2], [30, 40]).remainder).toBe(0);
});

test("a cell that may hold a step has no bound", () => {
  const enclose = enclosureOf(
    graphOf((x) => tf.floor(x).sum().sub(x.square().sum())),
    EYE,
    true,
  );
  expect(enclose([0.5, 0.5], [0.4, 0.4]).remainder).toBe(0);
  expect(enclose([0.5, 0.5], [0.4, 0.6]).remainder).toBe(Infinity);
});

test("the enclosure's size is in proportion to the graph's", () => {
  const [few, many] = [50, 5000].map((rows) => {
    const graph = graphOf((x) => tf.softplus(tf.dot(data([rows, 2]), x)).sum());
    return (
      operationCount(encloseGradient(graph, { hasSteps: false }, true).enclosure) /
      operationCount(graph)
    );
  });
  expect(many).toBeLessThan(Math.min(5, 1.1 * few));
});
